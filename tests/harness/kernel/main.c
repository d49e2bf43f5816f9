/* Runs, in the guest, the tests that its arguments choose. */
#include <stdio.h>
#include <stdlib.h>

#include "suite.h"

#define BUSES (THREE_WIRE | I2C | SHARED_GPIO)
/* Longer than any chip's start-up, in case the test before left it in reset. */
#define START_UP_MS 150

/* The guest with no GPIO character device runs these besides its own. */
static const char *const ALSO_ON_SYSFS[] = {
	"text_reaches_every_digit",
	"opening_and_closing_change_nothing_shown",
	"reset_pulses_the_pin_and_waits_for_the_chip",
	"a_press_arrives_with_every_field_set",
	"two_taps_of_one_key_are_two_presses",
	"a_key_that_follows_another_with_no_gap_is_reported",
	"a_chip_is_busy_for_another_process",
	"a_failed_open_lets_go_of_what_it_took",
	"a_daemon_keeps_its_keys",
	"a_child_that_lingers_and_exits_disturbs_nothing",
	"every_descriptor_is_close_on_exec",
};

static unsigned way;
static bool uses_several, only_sysfs;

const char *spec_with(const char *options)
{
	const char *int_line = way & INT ? format(",int=%s_int", here->name) : "";
	const char *spec = format("%s%s%s%s", here->spec, int_line, way & MIN ? ",timing=min" : "", options);

	return only_sysfs ? without_line_names(spec) : spec;
}

static unsigned with_defaults(unsigned where)
{
	where |= where & EVERY_CHIP ? 0 : EVERY_CHIP;
	where |= where & BUSES ? 0 : THREE_WIRE | I2C;
	where |= where & (POLLED | INT) ? 0 : POLLED;
	return where | (where & (MIN | TYPICAL) ? 0 : MIN);
}

static void for_slots_in_use(void (*act)(void))
{
	const struct slot *own = here;

	for (here = slots; here < slots + SLOT_COUNT; here++)
		if (here == own || uses_several)
			act();
	here = own;
}

static void check_slots(void)
{
	for_slots_in_use(check_no_violation);
}

static bool runs_on_sysfs(const struct test *test)
{
	for (int i = 0; i < COUNT(ALSO_ON_SYSFS); i++)
		if (!strcmp(test->name, ALSO_ON_SYSFS[i]))
			return is(GPIO) || (is(PLAIN_I2C) && way & INT);
	return test->where & SYSFS;
}

static bool is_for_this_guest(const struct test *test, const char *abi)
{
	if (only_sysfs)
		return runs_on_sysfs(test);
	if (test->where & SYSFS)
		return false;
	/* The ABI makes no difference to a case that has no line, so v1 and v2 share those out. */
	return !abi || is(GPIO | SHARED_GPIO) || way & INT || (here - slots) % 2 != !strcmp(abi, "v1");
}

static void run_on_slot(const struct test *test, char **filter)
{
	static const unsigned ways[] = { POLLED | MIN, POLLED | TYPICAL, INT | MIN, INT | TYPICAL };
	const char *abi = getenv("BENCH_GPIO_ABI");

	only_sysfs = abi && !strcmp(abi, "sysfs");
	for (int i = 0; i < COUNT(ways); i++) {
		const char *variant;

		way = ways[i];
		if ((here->traits | way) & ~with_defaults(test->where) || !is_for_this_guest(test, abi))
			continue;
		variant = format("%s,%s,%s,%s", here->name, way & INT ? "int" : "polled",
				 way & MIN ? "min" : "typical", abi ? abi : "any");
		if (!is_chosen(test, variant, filter))
			continue;
		variant = strdupa(variant);
		uses_several = test->where & SEVERAL;
		for_slots_in_use(renew_slot);
		sleep_ms(START_UP_MS);
		run_test(test, variant, check_slots);
	}
}

int main(int argc, char **argv)
{
	(void)argc;
	for (const struct test *test = tests; test; test = test->next)
		for (here = slots; here < slots + SLOT_COUNT; here++)
			run_on_slot(test, argv + 1);
	return report();
}
