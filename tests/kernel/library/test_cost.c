/* What the library does not spend. Counts only: the benchmark in ../perf has the times. */
#include "suite.h"

TEST(unchanged_content_sends_nothing, 0)
{
	open_showing("", "1234");
	OK(zlg_text(panel, "1234"));
	OK(zlg_number(panel, 0, 4, 1234, 0, 0));
	OK(zlg_write(panel, 0, BYTES(0x06)));
	OK(zlg_set_blink(panel, 0, 4, 0));
	OK(zlg_set_blank(panel, 0, 4, 0));
	OK(zlg_set_brightness(panel, 100));
	CHECK_INT(look("frames"), 0);
}

TEST(one_changed_digit_is_one_frame, 0)
{
	open_showing("", "12345678");
	OK(zlg_text(panel, "12945678"));
	CHECK_INT(look("frames"), 1);
	CHECK_INT(look("bytes"), is(I2C) ? 3 : 2);
}

TEST(moved_content_uses_the_chips_own_shift, ZLG7289)
{
	open_showing("", "12345678");
	OK(zlg_text(panel, "23456789"));
	CHECK_SHOWN("23456789");
	CHECK_INT(look("bytes"), 3);
}

TEST(eight_changed_digits_are_one_burst, LATCHING | THREE_WIRE | PLAIN_I2C)
{
	open_showing("", "12345678");
	OK(zlg_text(panel, "87654321"));
	CHECK_INT(look("frames"), 1);
}

TEST(waiting_with_int_makes_no_traffic_and_no_wake_up, INT | MIN | TYPICAL)
{
	zlg_key_event event;
	int64_t before;

	open_showing(",refresh=off", "1234");
	watch_keys();
	tap(5);
	CHECK_TAP(5);
	sleep_ms(SETTLE_MS);
	start_counting();
	before = wake_ups();
	CHECK_INT(zlg_read_key(panel, &event, 10000), 0);
	/* The one is the timeout. */
	CHECK_INT(wake_ups() - before, 1);
	CHECK_INT(look("frames"), 0);
}

TEST(updating_the_display_allocates_nothing, 0)
{
	allocations = 0;
	open_showing(",digits=6,led.wifi=6.a", "1234");
	CHECK(allocations > 0);
	sleep_ms(SETTLE_MS);
	CHECK_NO_ALLOCATION(OK(zlg_text(panel, "21.5°C")));
	CHECK_NO_ALLOCATION(OK(zlg_text_at(panel, 1, 3, "Hi", ZLG_RIGHT)));
	CHECK_NO_ALLOCATION(OK(zlg_number(panel, 0, 6, -9.96, -1, 0)));
	CHECK_NO_ALLOCATION(OK(zlg_number(panel, 0, 6, 255, 0, ZLG_HEX)));
	CHECK_NO_ALLOCATION(OK(zlg_integer(panel, 0, 6, -42, 0)));
	CHECK_NO_ALLOCATION(OK(zlg_set_glyph(panel, "↑", 0x23)));
	CHECK_NO_ALLOCATION(OK(zlg_scroll_at(panel, 0, 3, "Käse ↑", 100, ZLG_WRAP)));
	CHECK_NO_ALLOCATION(OK(zlg_notice(panel, "SAVE", 100, 0)));
	CHECK_NO_ALLOCATION(OK(zlg_notice(panel, "Too long to fit", 100, 0)));
	CHECK_NO_ALLOCATION(OK(zlg_notice(panel, NULL, 0, 0)));
	CHECK_NO_ALLOCATION(OK(zlg_blink_led(panel, "wifi")));
	CHECK_NO_ALLOCATION(OK(zlg_set_level(panel, "wifi", 0.3)));
	CHECK_NO_ALLOCATION(OK(zlg_write(panel, 0, BYTES(1, 2))));
	CHECK_NO_ALLOCATION(OK(zlg_download(panel, ZLG_DECODE_HEX, 0, 1, 5)));
	CHECK_NO_ALLOCATION(OK(zlg_shift(panel, 1, ZLG_WRAP)));
	CHECK_NO_ALLOCATION(OK(zlg_set_segment(panel, 0, 7, 1)));
	CHECK_NO_ALLOCATION(OK(zlg_set_led(panel, "wifi", 1)));
	CHECK_NO_ALLOCATION(OK(zlg_set_blink(panel, 0, 1, 1)));
	CHECK_NO_ALLOCATION(OK(zlg_set_blank(panel, 1, 1, 1)));
	CHECK_NO_ALLOCATION(OK(zlg_set_brightness(panel, 50)));
	CHECK_NO_ALLOCATION(OK(zlg_clear(panel)));
}

TEST(scroll_steps_and_refreshes_allocate_nothing, 0)
{
	open_panel(",digits=4,refresh=1");
	OK(zlg_scroll(panel, "1234567", 300, 0));
	sleep_ms(SETTLE_MS);
	CHECK_NO_ALLOCATION(sleep_ms(2000));
	CHECK_SHOWN("4567");
}
