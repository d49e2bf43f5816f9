/* Runs with an older library, and prints how long its calls take for ../baseline.c to read. */
#include "../perf.h"

static void print_call(const char *name, double us)
{
	(void)name;
	printf("%f\n", us);
}

int main(void)
{
	time_waiting_calls(print_call);
	return 0;
}
