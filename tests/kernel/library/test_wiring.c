/* Boards that are not wired as the datasheets draw them. */
#include "suite.h"

#define EACH_CHIP (GPIO | PLAIN_I2C)
#define SCRAMBLED ",order=2:1:0:5:4:3"

TEST(order_puts_each_digit_at_its_address, EACH_CHIP)
{
	open_showing(SCRAMBLED, "123456");
	CHECK_SHOWN("321654");
}

TEST(order_can_be_the_reverse, EACH_CHIP)
{
	open_showing(",digits=4,order=reverse", "12.34");
	CHECK_SHOWN("432.1");
}

TEST(order_applies_to_shifts, EACH_CHIP)
{
	open_showing(SCRAMBLED, "123456");
	OK(zlg_shift(panel, 1, 0));
	CHECK_SHOWN("21 543");
}

TEST(order_applies_to_blank, EACH_CHIP)
{
	open_showing(SCRAMBLED, "123456");
	OK(zlg_set_blank(panel, 2, 2, 1));
	CHECK_SHOWN(" 2165");
}

TEST(order_applies_to_blink, ZLG7289 | LATCHING | EACH_CHIP)
{
	open_showing(SCRAMBLED, "123456");
	OK(zlg_set_blink(panel, 2, 2, 1));
	CHECK_INT(look("blink"), 1 << 0 | 1 << 5);
}

TEST(segments_moves_each_segment_to_its_output, EACH_CHIP)
{
	open_panel(",segments=bcdefgpa");
	OK(zlg_write(panel, 0, BYTES(1, 2, 4, 8, 16, 32, 64, 128)));
	for (int segment = 0; segment < 8; segment++)
		CHECK_INT(lit(segment), 1 << (segment + 7) % 8);
}

/* Upside down, a point sits before its digit, so the 3's point is the one after the 2. */
TEST(flip_keeps_a_point_in_the_middle, EACH_CHIP)
{
	open_showing(",digits=4,flip", "12.34");
	CHECK_INT(lit(3), 0x30);
	CHECK_INT(lit(2), 0x5b);
	CHECK_INT(lit(1), 0x79 | 0x80);
	CHECK_INT(lit(0), 0x74);
}

TEST(addresses_with_no_digit_are_left_out_of_the_scan, ZLG7289 | LATCHING | EACH_CHIP)
{
	open_showing(",digits=4", "1234");
	if (is(ZLG7289))
		CHECK_INT(look("blank"), 0xf0);
	else
		CHECK_INT(look("scan"), 4);
}

TEST(text_leaves_a_lone_led_alone, EACH_CHIP)
{
	open_panel(",digits=4,led.wifi=4.c");
	OK(zlg_set_led(panel, "wifi", 1));
	OK(zlg_text(panel, "1234"));
	CHECK_INT(lit(4), 0x04);
	OK(zlg_set_led(panel, "wifi", 0));
	CHECK_SHOWN("1234");
}

TEST(a_colon_in_text_lights_the_colon_led, EACH_CHIP)
{
	open_showing(",digits=4,led.colon=4.g", "12:34");
	CHECK_SHOWN("1234-");
	OK(zlg_text(panel, "1234"));
	CHECK_SHOWN("1234");
}

/* Mode n has 8 + n grids of 24 - n segments. */
TEST(every_led_is_reachable_in_all_nine_modes, FZH216)
{
	for (int mode = 0; mode <= 8; mode++) {
		int grids = 8 + mode, banks = mode == 8 ? 2 : 3;
		const char *addresses = "";
		uint8_t segments[48];

		context("mode %d", mode);
		for (int i = 0; i < banks * grids; i++)
			addresses = format("%s%s%d", addresses, i ? ":" : "", i / grids * 16 + i % grids);
		open_panel(format(",order=%s", addresses));
		/* A pattern that differs for each digit, then its inverse: every LED on and off. */
		for (int invert = 0; invert <= 0xff; invert += 0xff) {
			for (int i = 0; i < banks * grids; i++)
				segments[i] = (37 * i + 1) ^ invert;
			OK(zlg_write(panel, 0, segments, banks * grids));
			CHECK_INT(look("scan"), grids);
			for (int grid = 0; grid < grids; grid++) {
				uint32_t wanted = 0;

				for (int bank = 0; bank < banks; bank++)
					wanted |= segments[bank * grids + grid] << 8 * bank;
				CHECK_INT(lit(grid), wanted & ((1 << (24 - mode)) - 1));
			}
		}
		close_panel();
	}
}

TEST(anode_puts_segments_on_grids_and_digits_on_seg_lines, FZH216)
{
	open_panel(",anode,digits=24");
	OK(zlg_write(panel, 0, BYTES(0x06)));
	OK(zlg_write(panel, 23, BYTES(0x83)));
	for (int grid = 0; grid < 8; grid++)
		CHECK_INT(lit(grid), (0x06 >> grid & 1) | (0x83 >> grid & 1) << 23);
}
