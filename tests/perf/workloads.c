#include "perf.h"

#define KEY 5
#define PERIOD_MS 1000

/* These two have no digit in common, so no shift helps. */
const char *eight_changed(int step)
{
	return step % 2 ? "12345670" : "89898989";
}

const char *one_changed(int step)
{
	return step % 2 ? "12345670" : "12345679";
}

static const char *unchanged(int step)
{
	(void)step;
	return "12345670";
}

static const char *counted(int step)
{
	return format("%*d", DIGITS, step);
}

static void change_eight(int step)
{
	OK(zlg_text(panel, eight_changed(step)));
}

static void change_one(int step)
{
	OK(zlg_text(panel, one_changed(step)));
}

static void change_none(int step)
{
	OK(zlg_text(panel, unchanged(step)));
}

static void count(int step)
{
	OK(zlg_number(panel, 0, DIGITS, step, 0, 0));
}

/* Past the first write, which sends every setting and tries whether bursts hold. */
static void warm_up(void)
{
	for (int step = 0; step < 4; step++)
		change_eight(step);
}

static void start_counter(void)
{
	warm_up();
	count(1);
}

/* Each period that is measured then has one step in its middle. */
static void start_refresh(void)
{
	warm_up();
	sleep_ms(PERIOD_MS * 3 / 2);
}

static void start_scroll(void)
{
	warm_up();
	OK(zlg_scroll(panel, "012345678901234567890123456789", PERIOD_MS, 0));
	sleep_ms(PERIOD_MS * 3 / 2);
}

static void wait_a_period(int step)
{
	(void)step;
	sleep_ms(PERIOD_MS);
}

static void watch_keys(void)
{
	warm_up();
	CHECK(zlg_key_fd(panel) >= 0);
	sleep_ms(100);
}

/* The uneven wait puts each press at another point between two polls. */
static void release_key(int step)
{
	zlg_key_event event;

	order("release %d", KEY);
	while (zlg_read_key(panel, &event, 100 + 3 * step) == 1)
		;
}

static void press_key(int step)
{
	zlg_key_event event;

	(void)step;
	order("press %d", KEY);
	CHECK_INT(zlg_read_key(panel, &event, 1000), 1);
	CHECK_INT(event.key, KEY);
}

static void wait_ten_seconds(int step)
{
	(void)step;
	sleep_ms(10000);
}

static double least_for_eight(void)
{
	return least_digits_us(DIGITS);
}

static double least_for_one(void)
{
	return least_digits_us(1);
}

static double nothing(void)
{
	return 0;
}

/* Of a thousand steps, 90 carry into the tens and 9 into the hundreds too. */
static double least_for_counter(void)
{
	return (901 * least_digits_us(1) + 90 * least_digits_us(2) + 9 * least_digits_us(3)) / 1000;
}

static double least_for_scroll(void)
{
	return is(ZLG7289) ? least_frame_us(1) + least_digits_us(1) : least_for_eight();
}

#define QUIET "refresh=off"

const struct workload workloads[WORKLOAD_COUNT] = {
	[EIGHT_DIGITS] = { "eight digits", QUIET, .steps = STEPS, .prepare = warm_up,
			   .run = change_eight, .shows = eight_changed, .limit_us = least_for_eight },
	[ONE_DIGIT] = { "one digit", QUIET, .steps = STEPS, .prepare = warm_up, .run = change_one,
			.shows = one_changed, .limit_us = least_for_one },
	[NO_CHANGE] = { "no change", QUIET, .steps = STEPS, .prepare = warm_up, .run = change_none,
			.shows = unchanged, .limit_us = nothing },
	[COUNTER] = { "counter", QUIET, .steps = 1000, .prepare = start_counter, .run = count,
		      .shows = counted, .limit_us = least_for_counter },
	{ "scroll step", QUIET, .in_background = true, .steps = 10, .prepare = start_scroll,
	  .run = wait_a_period, .limit_us = least_for_scroll },
	{ "refresh", "refresh=1", .in_background = true, .steps = 5, .prepare = start_refresh,
	  .run = wait_a_period, .limit_us = least_for_eight },
	{ "key, INT", QUIET, .wires_int = true, .scattered = true, .steps = 10,
	  .prepare = watch_keys, .before = release_key, .run = press_key },
	{ "key, polled", QUIET, .scattered = true, .steps = 10, .prepare = watch_keys,
	  .before = release_key, .run = press_key },
	{ "10 s idle, INT", QUIET, .wires_int = true, .scattered = true, .in_background = true,
	  .steps = 1, .prepare = watch_keys, .run = wait_ten_seconds },
	{ "10 s idle, polled", QUIET, .scattered = true, .in_background = true, .steps = 1,
	  .prepare = watch_keys, .run = wait_ten_seconds },
};
