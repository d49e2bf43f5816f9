/* Keys that are held while something else happens: another key, the start, a fault or a reset. */
#include "suite.h"

/* Time for a latching chip's first repeat, and not for its second. */
#define FIRST_REPEAT_MS 2100

TEST(a_key_that_follows_another_with_no_gap_is_reported, ZLG7289 | POLLED | INT)
{
	open_panel("");
	watch_keys();
	order("press 3");
	CHECK_KEY(3, ZLG_KEY_PRESS);
	order("press 9");
	sleep_ms(TAP_MS);
	order("release 3");
	CHECK_KEY(3, ZLG_KEY_RELEASE);
	CHECK_KEY(9, ZLG_KEY_PRESS);
	order("release 9");
	CHECK_KEY(9, ZLG_KEY_RELEASE);
	CHECK_NO_KEY();
}

TEST(a_function_key_down_at_the_start_is_only_a_modifier, LATCHING | POLLED | INT)
{
	int f0 = first_function_key();

	open_panel("");
	order("press %d", f0);
	watch_keys();
	tap(2);
	CHECK_INT(CHECK_KEY(2, ZLG_KEY_PRESS).modifiers, 1);
	order("release %d", f0);
	CHECK_NO_KEY();
	tap(f0);
	CHECK_KEY(f0, ZLG_KEY_PRESS);
	CHECK_KEY(f0, ZLG_KEY_RELEASE);
}

TEST(a_key_held_at_the_start_is_pressed_before_it_repeats, POLLED | INT)
{
	open_panel("");
	order("press 4");
	watch_keys();
	sleep_ms(FIRST_REPEAT_MS);
	CHECK_KEY(4, ZLG_KEY_PRESS);
	CHECK_INT(CHECK_KEY(4, ZLG_KEY_REPEAT).repeat, 1);
}

/* When polling, the first read is of SystemReg alone, and takes no key. */
TEST(a_key_whose_read_was_lost_is_pressed_before_it_repeats, LATCHING | PLAIN_I2C | INT)
{
	open_panel("");
	watch_keys();
	order("lie 1");
	order("press 4");
	sleep_ms(FIRST_REPEAT_MS);
	CHECK_KEY(4, ZLG_KEY_PRESS);
	CHECK_INT(CHECK_KEY(4, ZLG_KEY_REPEAT).repeat, 1);
}

TEST(a_press_that_a_repeat_overwrote_is_reported, LATCHING | I2C | POLLED | INT)
{
	zlg_key_event event;

	open_panel("");
	watch_keys();
	order("fail 10000");
	order("press 4");
	sleep_ms(FIRST_REPEAT_MS);
	CHECK(zlg_read_key(panel, &event, 0) < 0);
	order("fail 0");
	sleep_ms(600);
	CHECK_KEY(4, ZLG_KEY_PRESS);
	CHECK_KEY(4, ZLG_KEY_REPEAT);
}

TEST(a_false_00_in_function_key_changes_no_key, LATCHING | I2C | POLLED | INT)
{
	open_panel("");
	watch_keys();
	order("zeros 1");
	tap(5);
	CHECK_INT(CHECK_KEY(5, ZLG_KEY_PRESS).modifiers, 0);
	CHECK_NO_KEY();
}

TEST(all_eight_function_keys_can_be_down, LATCHING | POLLED | INT)
{
	open_panel("");
	watch_keys();
	for (int number = 0; number < 8; number++) {
		order("press %d", first_function_key() + number);
		CHECK_KEY(first_function_key() + number, ZLG_KEY_PRESS);
	}
	tap(5);
	CHECK_INT(CHECK_KEY(5, ZLG_KEY_PRESS).modifiers, 0xff);
}

/* Holds a key on the chip under test. It shares the reset line of another, which has the timer. */
static void hold_key_on_shared_reset_line(void)
{
	const char *held = strdupa(spec_with(",reset=7289a_shared_rst"));
	const struct slot *timed = slot_named("7289a_shared");

	OK(zlg_open(format("%s,reset=7289a_shared_rst,reset_every=1 + %s", timed->spec, held), &panel));
	watch_keys();
	order("press %d", is(LATCHING) ? first_function_key() : 5);
	ON_SLOT(timed->name, start_counting());
}

static int64_t shared_resets(void)
{
	int64_t resets;

	ON_SLOT("7289a_shared", resets = look("resets"));
	return resets;
}

#define SHARES_RESET (SEVERAL | ZLG7289B | LATCHING | GPIO | PLAIN_I2C | POLLED | INT)

TEST(a_shared_reset_line_waits_for_a_key_on_any_of_its_chips, SHARES_RESET)
{
	hold_key_on_shared_reset_line();
	sleep_ms(2500);
	CHECK_INT(shared_resets(), 0);
	order("release %d", is(LATCHING) ? first_function_key() : 5);
	sleep_ms(300);
	CHECK_INT(shared_resets(), 1);
}

TEST(a_shared_reset_line_waits_no_longer_than_5_s, SHARES_RESET)
{
	hold_key_on_shared_reset_line();
	sleep_ms(5800);
	CHECK_INT(shared_resets(), 0);
	sleep_ms(600);
	CHECK_INT(shared_resets(), 1);
}
