/* Clicks, double clicks and holds, with INT and by polling. */
#include "suite.h"

#define HOLD_MS 600
#define DOUBLE_MS 400

TEST(a_key_that_reports_its_release_makes_every_gesture, POLLED | INT)
{
	int key = is(LATCHING) ? first_function_key() : 5;
	uint64_t pressed;

	open_panel(",refresh=off");
	OK(zlg_set_gestures(panel, HOLD_MS, DOUBLE_MS));
	tap(key);
	sleep_ms(DOUBLE_MS);
	CHECK_KEY(key, ZLG_KEY_PRESS);
	CHECK_KEY(key, ZLG_KEY_RELEASE);
	CHECK_KEY(key, ZLG_KEY_CLICK);

	tap(key);
	tap(key);
	CHECK_KEY(key, ZLG_KEY_PRESS);
	CHECK_KEY(key, ZLG_KEY_RELEASE);
	CHECK_KEY(key, ZLG_KEY_PRESS);
	CHECK_KEY(key, ZLG_KEY_DOUBLE_CLICK);
	CHECK_KEY(key, ZLG_KEY_RELEASE);

	order("press %d", key);
	pressed = CHECK_KEY(key, ZLG_KEY_PRESS).time_ns;
	sleep_ms(HOLD_MS);
	CHECK(CHECK_KEY(key, ZLG_KEY_HOLD).time_ns - pressed >= HOLD_MS * 1000000ull);
	order("release %d", key);
	CHECK_KEY(key, ZLG_KEY_RELEASE);
	CHECK_NO_KEY();
}

TEST(a_latched_keys_gesture_goes_by_repeats_that_are_off, LATCHING | POLLED | INT)
{
	open_panel(",repeat=off,refresh=off");
	OK(zlg_set_gestures(panel, HOLD_MS, 0));
	tap(1);
	order("press 2");
	CHECK_KEY(1, ZLG_KEY_PRESS);
	CHECK_KEY(1, ZLG_KEY_CLICK);
	CHECK_KEY(2, ZLG_KEY_PRESS);
	sleep_ms(2100);
	CHECK_KEY(2, ZLG_KEY_HOLD);
	order("release 2");

	tap(3);
	CHECK_KEY(3, ZLG_KEY_PRESS);
	CHECK_NO_KEY();
	sleep_ms(2100);
	CHECK_KEY(3, ZLG_KEY_CLICK);
	CHECK_NO_KEY();
}

static void check_no_hold_after_a_tap_with(const char *fault, const char *cure)
{
	int key = is(LATCHING) ? first_function_key() : 5;
	zlg_key_event event;
	int result;

	OK(zlg_set_gestures(panel, HOLD_MS, 0));
	order("press %d", key);
	CHECK_KEY(key, ZLG_KEY_PRESS);
	order("%s", fault);
	order("release %d", key);
	sleep_ms(3 * HOLD_MS);
	order("%s", cure);
	while ((result = zlg_read_key(panel, &event, 2 * HOLD_MS)))
		CHECK(result < 0 || event.action != ZLG_KEY_HOLD);
}

TEST(a_tap_is_no_hold_if_its_release_is_lost, POLLED | INT)
{
	open_panel(",refresh=off");
	check_no_hold_after_a_tap_with("unplug", "plug");
	check_no_hold_after_a_tap_with("fail 5", "ideal");
	check_no_hold_after_a_tap_with("fail 50", "ideal");
}

TEST(a_tap_is_no_hold_if_the_power_dips, LATCHING | I2C | POLLED | INT)
{
	open_panel(",refresh=off");
	check_no_hold_after_a_tap_with("plug", "ideal");
}

TEST(a_key_that_is_held_at_start_up_is_down_at_the_first_call, POLLED | INT)
{
	int key = is(LATCHING) ? first_function_key() : 5;

	order("press %d", key);
	sleep_ms(SETTLE_MS);
	open_panel("");
	CHECK_INT(zlg_is_key_down(panel, 0, key), 1);
	CHECK_INT(zlg_is_key_down(panel, 0, key + 1), 0);
	CHECK_INT(zlg_is_key_down(panel, 0, 1), is(LATCHING) ? ZLG_ERR_UNSUPPORTED : 0);
	REFUSED(zlg_is_key_down(panel, 0, 65));
	order("release %d", key);
	sleep_ms(SETTLE_MS);
	CHECK_NO_ALLOCATION(CHECK_INT(zlg_is_key_down(panel, 0, key), 0));
}

TEST(asking_for_a_key_in_a_loop_loses_no_tap, POLLED | INT)
{
	int key = is(LATCHING) ? first_function_key() : 6;

	open_panel("");
	watch_keys();
	for (int down = 1; down >= 0; down--) {
		order("%s 5", down ? "press" : "release");
		for (int64_t end = now_us() + 1000 * TAP_MS; now_us() < end;)
			OK(zlg_is_key_down(panel, 0, key));
	}
	CHECK_TAP(5);
	CHECK_NO_KEY();
}
