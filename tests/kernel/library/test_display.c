/* Digits, on every chip and bus. */
#include "suite.h"

TEST(text_reaches_every_digit, EVERY_WAY)
{
	const char *text = is(ZLG72128) ? "0123.45678.9-1." : "0123.4567.";

	open_panel("");
	CHECK_INT(zlg_digits(panel), is(ZLG72128) ? 12 : 8);
	OK(zlg_text(panel, text));
	CHECK_SHOWN(text);
}

TEST(download_decodes_in_all_five_modes, EVERY_WAY)
{
	open_panel("");
	OK(zlg_download(panel, ZLG_DECODE_BCD, 0, 0, 10));
	OK(zlg_download(panel, ZLG_DECODE_HEX, 1, 1, 10));
	OK(zlg_download(panel, ZLG_RAW_7289, 2, 0, 0x30));
	OK(zlg_download(panel, ZLG_DECODE_ALPHA, 3, 0, 15));
	OK(zlg_download(panel, ZLG_RAW, 7, 1, 0x5b));
	CHECK_SHOWN("-A.1F   2.");
}

TEST(each_segment_has_its_own_bit, 0)
{
	open_panel("");
	OK(zlg_write(panel, 0, BYTES(1, 2, 4, 8, 16, 32, 64, 128)));
	for (int address = 0; address < 8; address++)
		CHECK_INT(lit(address), 1 << address);
}

TEST(set_segment_changes_one_led, 0)
{
	open_showing("", "18");
	OK(zlg_set_segment(panel, 0, 0, 1));
	OK(zlg_set_segment(panel, 1, 6, 0));
	CHECK_SHOWN("70");
}

TEST(a_shift_moves_and_a_rotation_wraps, 0)
{
	open_showing(",digits=8", "12345678");
	OK(zlg_shift(panel, 2, 0));
	CHECK_SHOWN("  123456");
	OK(zlg_shift(panel, -3, ZLG_WRAP));
	CHECK_SHOWN("23456  1");
}

TEST(opening_and_closing_change_nothing_shown, POLLED | INT)
{
	open_showing("", "12.34");
	order("watch 1");
	close_panel();
	open_panel(is(FZH216) ? "" : format(",reset=%s_rst", here->name));
	close_panel();
	CHECK_INT(look("changes"), 0);
	CHECK_SHOWN("12.34");
}

TEST(the_first_display_call_owns_the_whole_display, 0)
{
	open_showing("", "88888888");
	OK(zlg_set_blink(panel, 0, 2, 1));
	OK(zlg_set_blank(panel, 2, 2, 1));
	OK(zlg_set_brightness(panel, 10));
	OK(zlg_test(panel, 1));
	close_panel();
	open_panel("");
	OK(zlg_download(panel, ZLG_DECODE_HEX, 2, 0, 5));
	CHECK_SHOWN("  5");
	CHECK_INT(look("blink"), 0);
	CHECK(!is(FZH216) || look("level") == 7);
}

TEST(clear_ends_content_blink_and_blank, 0)
{
	open_showing("", "1234");
	OK(zlg_set_blink(panel, 0, 1, 1));
	OK(zlg_set_blank(panel, 1, 1, 1));
	OK(zlg_clear(panel));
	CHECK_SHOWN("");
	OK(zlg_text(panel, "56"));
	CHECK_SHOWN("56");
	CHECK_INT(look("blink"), 0);
}

TEST(reset_without_a_pin_clears, MIN | TYPICAL)
{
	open_showing("", "1234");
	order("glitch");
	OK(zlg_reset(panel));
	CHECK_SHOWN("");
	CHECK_INT(look("blink"), 0);
}

TEST(reset_pulses_the_pin_and_waits_for_the_chip, ZLG7289 | LATCHING)
{
	open_showing(format(",reset=%s_rst", here->name), "1234");
	OK(zlg_reset(panel));
	CHECK_SHOWN("");
	OK(zlg_text(panel, "56"));
	CHECK_SHOWN("56");
	CHECK_INT(look("resets"), 1);
}

TEST(a_slower_crystal_stretches_the_timing, ZLG7289B)
{
	open_showing(",crystal=4", "1");
	OK(zlg_text(panel, "2"));
	CHECK_SHOWN("2");
	/* A frame of two bytes takes 190 us at 16 MHz. */
	CHECK(look("span_ns") >= 4 * 190000);
}

TEST(a_line_can_be_named_by_chip_and_offset, ZLG7289A | GPIO)
{
	OK(zlg_open("zlg7289a,cs=gpiochip0:0,clk=/dev/gpiochip0:1,dio=zlgbench:2", &panel));
	OK(zlg_text(panel, "42"));
	CHECK_SHOWN("42");
}

TEST(a_bus_can_be_named_by_its_path, ZLG7290 | FZH216 | SPI4 | PLAIN_I2C)
{
	OK(zlg_open(format(is(SPI) ? "fzh216,spi=%s" : "zlg7290,i2c=%s", here->node), &panel));
	OK(zlg_text(panel, "42"));
	CHECK_SHOWN("42");
}
