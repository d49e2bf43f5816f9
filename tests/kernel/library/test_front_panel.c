/* Notices, scrolls in fields, colons, bars and blinking LEDs, as the chips hold them. */
#include "suite.h"

#define CLOCK_MODULE ",digits=4,led.colon=1.p"

TEST(a_notice_uncovers_the_changes_made_meanwhile, 0)
{
	open_showing(",digits=4,led.run=5.a", "1234");
	OK(zlg_set_blink(panel, 0, 1, 1));
	OK(zlg_notice(panel, "88", 1000, ZLG_RIGHT));
	OK(zlg_integer(panel, 0, 4, 5678, 0));
	OK(zlg_set_led(panel, "run", 1));
	sleep_ms(700);
	CHECK(!lit(0) && lit(3) == 0x7f && lit(5) == 0x01 && !look("blink"));
	OK(zlg_set_blink(panel, 0, 1, 0));
	sleep_ms(400);
	CHECK(lit(0) == 0x6d && lit(2) == 0x07);
}

TEST(a_long_notice_scrolls_once_and_then_stays_for_its_time, 0)
{
	open_showing(",digits=4", "0");
	OK(zlg_notice(panel, "123456", 1000, 0));
	CHECK_SHOWN("1234");
	sleep_ms(1500);
	CHECK_SHOWN("3456");
	sleep_ms(300);
	CHECK_SHOWN("0");
}

TEST(closing_uncovers_the_picture, 0)
{
	open_showing("", "1234");
	OK(zlg_notice(panel, "88", 60000, 0));
	close_panel();
	CHECK_SHOWN("1234");
}

TEST(a_raw_command_acts_under_a_notice, ZLG7289)
{
	open_showing("", "1234");
	OK(zlg_notice(panel, "88", 500, 0));
	OK(zlg_command(panel, 0, BYTES(0x83, 0x09)));
	CHECK_SHOWN("88");
	sleep_ms(600);
	CHECK_SHOWN("1239");
}

TEST(fields_scroll_at_once_and_end_one_by_one, 0)
{
	open_showing(",digits=8", "");
	OK(zlg_scroll_at(panel, 0, 3, "1234567", 400, 0));
	OK(zlg_scroll_at(panel, 5, 3, "9876543", 400, 0));
	OK(zlg_text_at(panel, 3, 2, "00", 0));
	sleep_ms(550);
	CHECK_SHOWN("23400876");
	OK(zlg_text_at(panel, 7, 1, "1", 0));
	sleep_ms(400);
	CHECK_SHOWN("34500871");
}

TEST(a_clock_modules_colon_follows_its_digits, 0)
{
	open_showing(CLOCK_MODULE, "9:05");
	CHECK_SHOWN(" 9.05");
	OK(zlg_text_at(panel, 2, 2, "35", 0));
	CHECK_SHOWN(" 9.35");
	OK(zlg_number(panel, 0, 4, 29.65, -1, 0));
	CHECK_SHOWN(" 29.7");
}

TEST(a_bar_lights_its_share_across_addresses, 0)
{
	open_showing(",digits=4,led.bar=7:6", "");
	OK(zlg_set_level(panel, "bar", 0.6));
	CHECK(lit(7) == 0xff && lit(6) == 0x03);
}

TEST(an_led_blinks_alone_until_it_is_set, 0)
{
	open_showing(",digits=4,led.alarm=3.p", "1234");
	OK(zlg_blink_led(panel, "alarm"));
	CHECK_SHOWN("1234.");
	sleep_ms(700);
	CHECK_SHOWN("1234");
	OK(zlg_set_led(panel, "alarm", 1));
	start_counting();
	sleep_ms(1200);
	CHECK_SHOWN("1234.");
	CHECK_INT(look("frames"), 0);
}

TEST(a_board_with_no_digits_has_its_leds_and_keys, 0)
{
	open_panel(",digits=0,led.run=2.b");
	CHECK_INT(zlg_text(panel, "1"), ZLG_ERR_ARGUMENT);
	OK(zlg_set_led(panel, "run", 1));
	CHECK_INT(lit(2), 0x02);
	close_panel();
	open_panel(",digits=0");
	OK(zlg_clear(panel));
	watch_keys();
	tap(3);
	CHECK_TAP(3);
}

TEST(a_reset_returns_to_the_specs_brightness, FZH216)
{
	open_showing(",brightness=14", "1");
	CHECK_INT(look("level"), 1);
	OK(zlg_set_brightness(panel, 100));
	OK(zlg_reset(panel));
	CHECK_INT(look("level"), 1);
}

TEST(a_scroll_goes_on_while_it_is_redrawn, 0)
{
	open_panel(",digits=4");
	for (int i = 0; i < 25; i++) {
		OK(zlg_begin(panel));
		CHECK_NO_ALLOCATION(OK(zlg_scroll_at(panel, 0, 2, "123456", 200, ZLG_CONTINUE)));
		CHECK_NO_ALLOCATION(OK(zlg_number_text(panel, 2, 2, "7.75", 1, 0)));
		OK(zlg_commit(panel, 0));
		sleep_ms(20);
	}
	CHECK_SHOWN("347.8");
}

TEST(a_notice_whose_end_could_not_be_sent_goes_at_a_commit_or_the_close, I2C)
{
	open_showing(",refresh=off", "1234");
	for (int closes = 0; closes <= 1; closes++) {
		OK(zlg_notice(panel, "88", 100, 0));
		order("fail 5");
		sleep_ms(500);
		CHECK_SHOWN("88");
		if (closes) {
			close_panel();
		} else {
			OK(zlg_begin(panel));
			OK(zlg_commit(panel, ZLG_WAIT));
		}
		CHECK_SHOWN("1234");
	}
}
