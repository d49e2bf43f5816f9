/* Sixteen slots as one panel, against the same sixteen as panels of one chip. */
#include "perf.h"

#define CHIPS 16
#define OPTIONS ",digits=8,timing=min,refresh=off"

static void change_all(int step)
{
	uint8_t segments[CHIPS * DIGITS];

	memset(segments, step % 2 ? 0x3f : 0x06, sizeof(segments));
	OK(zlg_write(panel, 0, segments, zlg_digits(panel)));
}

static void change_first(int step)
{
	OK(zlg_write(panel, 0, BYTES(step % 2 ? 0x3f : 0x06)));
}

static void warm_up(void)
{
	for (int step = 0; step < 4; step++)
		change_all(step);
}

const struct workload panel_workloads[] = {
	{ "every digit", .steps = 10, .prepare = warm_up, .run = change_all },
	{ "one digit of the first chip", .steps = 10, .prepare = warm_up, .run = change_first },
};

struct cost measure_sixteen(const struct workload *workload)
{
	const char *spec = "";
	struct cost cost;

	for (here = slots; here < slots + CHIPS; here++)
		spec = format("%s%s%s" OPTIONS, spec, *spec ? "+" : "", here->spec);
	here = slots;
	cost = measure(workload, spec);
	for (here = slots; here < slots + CHIPS; here++)
		check_no_violation();
	return cost;
}

/* The workload reaches the first `chips` of the sixteen. */
static void compare(const struct workload *workload, int chips)
{
	struct cost apart = { 0 }, joined;

	for (here = slots; here < slots + chips; here++) {
		struct cost cost = measure(workload, format("%s" OPTIONS, here->spec));

		apart.call_us += cost.call_us;
		apart.system_calls += cost.system_calls;
	}
	joined = measure_sixteen(workload);
	printf("| %s | %.0f | %.0f | %.2f | %.1f | %.1f |\n", workload->name, apart.call_us / chips,
	       joined.call_us / chips, joined.call_us / apart.call_us, apart.system_calls / chips,
	       joined.system_calls / chips);
}

void print_scaling(void)
{
	puts("\n### One chip against sixteen\n\n"
	     "| µs a chip, at `timing=min` | Call, alone | Call, of sixteen | Ratio | System calls, alone | Of sixteen |\n"
	     "|---|--:|--:|--:|--:|--:|");
	compare(&panel_workloads[0], CHIPS);
	compare(&panel_workloads[1], 1);
}
