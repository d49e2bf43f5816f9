/* The calls that wait, against those of an older library. */
#include "perf.h"

#define MOST_SLOWER_US 30

static FILE *older;

static void print_call(const char *name, double us)
{
	double older_us;

	CHECK_INT(fscanf(older, "%lf", &older_us), 1);
	printf("| %s | %.1f | %.1f |", name, us, older_us);
	print_against(us - older_us, 1, MOST_SLOWER_US);
	puts("");
}

void print_baseline(void)
{
	static char times[8192];
	FILE *output = popen("\"$ZLG_OLDER_PROGRAM\"", "r");
	size_t length;

	/* It has to finish first, as both use the same chips and the same CPU. */
	CHECK(output);
	length = fread(times, 1, sizeof(times) - 1, output);
	if (pclose(output))
		FAIL("the baseline failed:\n%s", times);
	older = fmemopen(times, length, "r");
	CHECK(older);
	printf("\n### A call that waits, against the baseline\n\n"
	       "The target is a difference of at most %d µs.\n\n"
	       "| µs | `timing` | Workload | Call | Baseline | Difference |\n"
	       "|---|---|---|--:|--:|--:|\n", MOST_SLOWER_US);
	time_waiting_calls(print_call);
	fclose(older);
}
