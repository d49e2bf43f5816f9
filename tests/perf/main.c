/* Prints the benchmark's tables in Markdown: all, or the one named by the first argument. */
#include <stdio.h>

#include "perf.h"

static const struct row {
	const char *name, *socket;
	/* What a bare C loop that keeps the minima takes here, for eight digits and for one. */
	double bare_us[2];
} rows[] = {
	{ "ZLG7289, GPIO", "7289a_gpio", { 1842, 225 } },
	{ "ZLG7289, spidev", "7289a_spi4", { 1773, 215 } },
	{ "ZLG7290, I²C", "7290_i2c", { 3010, 905 } },
	{ "ZLG7290, SMBus", "7290_smbus", { 0 } },
	{ "ZLG72128B, I²C", "72128_i2c", { 910, 275 } },
	{ "ZLG72128B, SMBus", "72128_smbus", { 0 } },
	{ "ZLG72128B, GPIO", "72128_gpio", { 970, 224 } },
	{ "ZLG72128B, spidev", "72128_spi3", { 916, 215 } },
	{ "FZH216, GPIO", "fzh216_gpio", { 425, 52 } },
	{ "FZH216, spidev", "fzh216_spi3", { 312, 32 } },
};

static struct cost measure_library(const struct workload *workload, const char *timing)
{
	const char *line = workload->wires_int ? format(",int=%s_int", here->name) : "";

	return measure(workload, format("%s,digits=%d,timing=%s,%s%s", here->spec, DIGITS, timing,
					workload->options, line));
}

static void print_summary(void)
{
	puts("### Time on the wire at `timing=min`\n\n"
	     "| µs | Eight digits | Bare loop | Ratio | Limit | One digit | Bare loop | Ratio | Limit "
	     "| Usual driver |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
	for (const struct row *row = rows; row < rows + COUNT(rows); row++) {
		if (!row->bare_us[0])
			continue;
		here = socket_named(row->socket);
		printf("| %s |", row->name);
		for (int i = EIGHT_DIGITS; i <= ONE_DIGIT; i++) {
			double us = measure_library(&workloads[i], "min").wire_us;

			printf(" %.0f | %.0f | **%.2f** | %.0f |", us, row->bare_us[i],
			       us / row->bare_us[i], workloads[i].limit_us());
		}
		printf(" %.0f |\n", measure(&usual_driver, NULL).wire_us);
	}
	puts("");
}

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

static void print_workloads(const struct row *row)
{
	struct cost usual;

	here = socket_named(row->socket);
	printf("\n### %s\n\n"
	       "| Workload | Frames | Bytes | Wire | Limit | Call | CPU | System calls | Wake-ups |\n"
	       "|---|--:|--:|--:|--:|--:|--:|--:|--:|\n", row->name);
	usual = measure(&usual_driver, NULL);
	print_costs(&usual_driver, usual, usual);
	for (int i = 0; i < WORKLOAD_COUNT; i++)
		print_costs(&workloads[i], measure_library(&workloads[i], "min"),
			    measure_library(&workloads[i], "typical"));
}

int main(int argc, char **argv)
{
	const char *only = argc > 1 ? argv[1] : NULL;
	int tables = 0;

	if ((!only || !strcmp(only, "summary")) && ++tables)
		print_summary();
	if ((!only || !strcmp(only, "scaling")) && ++tables)
		print_scaling();
	for (int i = 0; i < COUNT(rows); i++)
		if ((!only || !strcmp(only, rows[i].socket)) && ++tables)
			print_workloads(&rows[i]);
	if (!tables)
		fprintf(stderr, "no table %s: try summary, scaling or a socket such as 7290_i2c\n", only);
	return !tables;
}
