/* What a batch that does not wait costs its caller, and how much of it reaches the bus. */
#include <sys/param.h>

#include "kernel/suite.h"
#include "perf.h"

#define MOST_UPDATES 50
/* Longer than a write and the pause between two, so the panel's thread is idle again. */
#define IDLE_MS 50

struct run {
	double mean_cpu_us, worst_cpu_us, worst_return_us, updates_a_second;
};

void commit_number(int number)
{
	OK(zlg_begin(panel));
	OK(zlg_number(panel, 0, DIGITS, number, 0, 0));
	OK(zlg_commit(panel, 0));
}

static int shown_digit(void)
{
	return *field(look_all(), "text") - '0';
}

/*
 * The bench counts frames, and an update can be several. So each number repeats a digit that the
 * chip is not showing: every update then rewrites all eight, and shows as a change of the first.
 */
static struct run run_batches(int count, int period_ms)
{
	int digit = 0, shown = shown_digit(), updates = 0;
	int64_t start = now_ns();
	struct run run = { 0 };

	for (int step = 1; step <= count; step++) {
		int64_t wall, cpu;
		int before = shown;

		do
			digit = digit % 9 + 1;
		while (digit == shown);
		wall = now_ns();
		cpu = read_ns(CLOCK_THREAD_CPUTIME_ID);
		commit_number(digit * 11111111);
		cpu = read_ns(CLOCK_THREAD_CPUTIME_ID) - cpu;
		wall = now_ns() - wall;
		run.mean_cpu_us += cpu / 1e3 / count;
		run.worst_cpu_us = MAX(run.worst_cpu_us, cpu / 1e3);
		run.worst_return_us = MAX(run.worst_return_us, wall / 1e3);
		sleep_until(start + SECOND_NS * step * period_ms / 1000);
		shown = shown_digit();
		updates += shown != before;
	}
	run.updates_a_second = updates * 1e9 / (now_ns() - start);
	/* No earlier number is like this one, so a lost last commit would show. */
	commit_number(12345670);
	sleep_ms(IDLE_MS);
	check_shown("12345670");
	return run;
}

static void print_row(const struct row *row)
{
	struct run apart, rapid;

	here = slot_named(row->slot);
	context("batches, %s", here->name);
	renew_slot();
	OK(zlg_open(format("%s,digits=%d,refresh=off", here->spec, DIGITS), &panel));
	OK(zlg_text(panel, "89898989"));
	sleep_ms(IDLE_MS);
	allocations = 0;
	/* The first batch pages the code in from the host, so only its allocations count. */
	run_batches(1, IDLE_MS);
	apart = run_batches(STEPS, IDLE_MS);
	rapid = run_batches(1000, 1);

	printf("| %s |", row->name);
	print_against(apart.mean_cpu_us, 1, MOST_COMMIT_CPU_US);
	print_against(rapid.mean_cpu_us, 1, MOST_COMMIT_CPU_US);
	print_against(MAX(apart.worst_cpu_us, rapid.worst_cpu_us), 1, MOST_COMMIT_CPU_US);
	print_against(allocations, 0, 0);
	if (is(I2C))
		print_against(MAX(apart.worst_return_us, rapid.worst_return_us), 0, MOST_COMMIT_US);
	else
		printf(" |");
	print_against(rapid.updates_a_second, 1, MOST_UPDATES);
	puts("");
	zlg_close(panel);
	panel = NULL;
	check_no_violation();
}

void print_batch(void)
{
	printf("\n### A batch that does not wait\n\n"
	       "| µs | Mean CPU, bus idle | Mean CPU at 1 kHz | Worst CPU | Allocations | Worst return "
	       "| Updates a second at 1 kHz |\n|---|--:|--:|--:|--:|--:|--:|\n"
	       "| Target, at most | %d | %d | %d | 0 | %d | %d |\n",
	       MOST_COMMIT_CPU_US, MOST_COMMIT_CPU_US, MOST_COMMIT_CPU_US, MOST_COMMIT_US,
	       MOST_UPDATES);
	for (int i = 0; i < ROW_COUNT; i++)
		print_row(&rows[i]);
}
