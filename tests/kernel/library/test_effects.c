/* Blink, blank, brightness and the lamp test, in the chip or in software. */
#include "suite.h"

static void wait_until_shown(const char *text)
{
	for (int waited = 0; waited < 3000 && strcmp(shown(), text); waited += 50)
		sleep_ms(50);
	CHECK_SHOWN(text);
}

TEST(blink_is_left_to_a_chip_that_has_it, ZLG7289 | LATCHING)
{
	int last;

	open_showing("", "1234");
	last = zlg_digits(panel) - 1;
	OK(zlg_set_blink(panel, 1, last, 1));
	OK(zlg_set_blink(panel, 2, last - 2, 0));
	CHECK_INT(look("blink"), 1 << 1 | 1 << last);
	CHECK_SHOWN("1234");
}

TEST(blink_runs_in_software_at_the_times_given, FZH216 | ZLG7289)
{
	open_showing("", "1234");
	OK(zlg_set_blink_time(panel, 600, 200));
	OK(zlg_set_blink(panel, 1, 2, 1));
	wait_until_shown("1  4");
	sleep_ms(300);
	CHECK_SHOWN("1234");
	sleep_ms(400);
	CHECK_SHOWN("1234");
	sleep_ms(125);
	CHECK_SHOWN("1  4");
}

TEST(closing_in_mid_blink_leaves_the_content_lit, FZH216)
{
	open_showing("", "1234");
	OK(zlg_set_blink(panel, 0, 4, 1));
	wait_until_shown("");
	close_panel();
	CHECK_SHOWN("1234");
}

TEST(blink_times_round_to_the_chips_units, LATCHING)
{
	open_showing("", "1234");
	OK(zlg_set_blink_time(panel, 790, 210));
	CHECK_INT(look("flash_time"), is(ZLG7290) ? 0x30 : 0xd1);
}

TEST(closing_hands_a_timed_blink_back_to_the_chip, ZLG7289)
{
	open_showing("", "1234");
	OK(zlg_set_blink(panel, 1, 1, 1));
	OK(zlg_set_blink_time(panel, 200, 200));
	CHECK_INT(look("blink"), 0);
	wait_until_shown("1 34");
	close_panel();
	CHECK_INT(look("blink"), 1 << 1);
	CHECK_SHOWN("1234");
}

TEST(blank_hides_digits_and_keeps_their_content, 0)
{
	open_showing("", "1234");
	OK(zlg_set_blank(panel, 1, 2, 1));
	CHECK_SHOWN("1  4");
	CHECK_TEXT(wanted_text(), "1234");
	OK(zlg_set_blank(panel, 1, 2, 0));
	CHECK_SHOWN("1234");
}

TEST(blanking_every_digit_is_dark, 0)
{
	open_showing("", "12345678");
	OK(zlg_set_blank(panel, 0, zlg_digits(panel), 1));
	CHECK_SHOWN("");
	OK(zlg_set_blank(panel, 0, zlg_digits(panel), 0));
	CHECK_SHOWN("12345678");
}

TEST(blank_stays_with_its_position_through_a_shift, 0)
{
	open_showing("", "1234");
	OK(zlg_set_blank(panel, 1, 1, 1));
	OK(zlg_shift(panel, 1, 0));
	CHECK_SHOWN("  234");
}

TEST(brightness_0_is_dark_and_1_is_lit, 0)
{
	open_showing("", "1234");
	OK(zlg_set_brightness(panel, 0));
	CHECK_SHOWN("");
	OK(zlg_set_brightness(panel, 1));
	CHECK_SHOWN("1234");
}

TEST(brightness_climbs_through_all_eight_levels, FZH216)
{
	int level = 0;

	open_showing("", "1234");
	for (int percent = 1; percent <= 100; percent++) {
		OK(zlg_set_brightness(panel, percent));
		CHECK_RANGE(look("level"), level, level + (percent > 1));
		level = look("level");
	}
	CHECK_INT(level, 7);
}

TEST(the_lamp_test_lights_everything_and_gives_the_content_back, 0)
{
	open_showing("", "1234");
	OK(zlg_set_blank(panel, 1, 1, 1));
	OK(zlg_test(panel, 1));
	for (int address = 0; address < zlg_digits(panel); address++)
		CHECK_INT(lit(address) & 0xff, 0xff);
	OK(zlg_test(panel, 0));
	CHECK_SHOWN("1 34");
}
