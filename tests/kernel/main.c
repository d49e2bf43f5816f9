/* Runs, in the guest, the tests that its arguments choose. */
#include <stdio.h>
#include <stdlib.h>

#include "suite.h"

#define BUSES (THREE_WIRE | I2C | SHARED_GPIO)
/* Longer than any chip's start-up, in case the test before left it in reset. */
#define START_UP_MS 150

static unsigned way;
static bool uses_several;

const char *spec_with(const char *options)
{
	return format("%s%s%s%s", here->spec, way & INT ? format(",int=%s_int", here->name) : "",
		      way & MIN ? ",timing=min" : "", options);
}

static unsigned with_defaults(unsigned where)
{
	where |= where & EVERY_CHIP ? 0 : EVERY_CHIP;
	where |= where & BUSES ? 0 : THREE_WIRE | I2C;
	where |= where & (POLLED | INT) ? 0 : POLLED;
	return where | (where & (MIN | TYPICAL) ? 0 : MIN);
}

static void for_sockets_in_use(void (*act)(void))
{
	const struct socket *own = here;

	for (here = sockets; here < sockets + SOCKET_COUNT; here++)
		if (here == own || uses_several)
			act();
	here = own;
}

static void check_sockets(void)
{
	for_sockets_in_use(check_no_violation);
}

/* The GPIO ABI makes no difference to a case that has no line, so the two guests share those out. */
static bool is_for_other_guest(const char *abi)
{
	return !is(GPIO | SHARED_GPIO) && way & POLLED && (here - sockets) % 2 == !strcmp(abi, "v1");
}

static void run_on_socket(const struct test *test, char **filter)
{
	static const unsigned ways[] = { POLLED | MIN, POLLED | TYPICAL, INT | MIN, INT | TYPICAL };
	const char *abi = getenv("BENCH_GPIO_ABI");

	for (int i = 0; i < COUNT(ways); i++) {
		const char *variant;

		way = ways[i];
		if ((here->traits | way) & ~with_defaults(test->where) || (abi && is_for_other_guest(abi)))
			continue;
		variant = format("%s,%s,%s,%s", here->name, way & INT ? "int" : "polled",
				 way & MIN ? "min" : "typical", abi ? abi : "any");
		if (!is_chosen(test, variant, filter))
			continue;
		variant = strdupa(variant);
		uses_several = test->where & SEVERAL;
		for_sockets_in_use(renew_socket);
		sleep_ms(START_UP_MS);
		run_test(test, variant, check_sockets);
	}
}

int main(int argc, char **argv)
{
	(void)argc;
	for (const struct test *test = tests; test; test = test->next)
		for (here = sockets; here < sockets + SOCKET_COUNT; here++)
			run_on_socket(test, argv + 1);
	return report();
}
