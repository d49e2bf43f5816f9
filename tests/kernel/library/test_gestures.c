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
