/* Every workload on one chip and bus. */
#include "perf.h"

static const char *figure(double value)
{
	const char *text = format("%.*f", value < 10, value);

	return strstr(text, ".0") ? format("%.0f", value) : text;
}

static void print_pair(double min, double typical)
{
	const char *first = figure(min), *second = figure(typical);

	printf(strcmp(first, second) ? " %s / %s |" : " %s |", first, second);
}

static void print_costs(const struct workload *workload, struct cost min, struct cost typical)
{
	printf("| %s |", workload->name);
	print_pair(min.frames, typical.frames);
	print_pair(min.bytes, typical.bytes);
	print_pair(min.wire_us, typical.wire_us);
	printf(" %s |", workload->limit_us ? figure(workload->limit_us()) : "");
	if (workload->in_background)
		printf(" |");
	else
		print_pair(min.call_us, typical.call_us);
	print_pair(min.cpu_us, typical.cpu_us);
	print_pair(min.system_calls, typical.system_calls);
	print_pair(min.wake_ups, typical.wake_ups);
	puts("");
}

void print_details(const struct row *row)
{
	struct cost usual;

	here = slot_named(row->slot);
	printf("\n### %s\n\n"
	       "| Workload | Frames | Bytes | Wire | Limit | Call | CPU | System calls | Wake-ups |\n"
	       "|---|--:|--:|--:|--:|--:|--:|--:|--:|\n", row->name);
	usual = measure(&usual_driver, NULL);
	print_costs(&usual_driver, usual, usual);
	for (int i = 0; i < WORKLOAD_COUNT; i++)
		print_costs(&workloads[i], measure_library(&workloads[i], "min"),
			    measure_library(&workloads[i], "typical"));
}
