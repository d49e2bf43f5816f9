/* Runs a workload, and averages what its steps cost. */
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "perf.h"

/* Longer than any rest that a chip needs, so that no step pays for the one before. */
#define PAUSE_MS 2

static void do_nothing(int step)
{
	(void)step;
}

static struct cost cost_of_step(void (*run)(int step), int step, bool scattered)
{
	int64_t woken, cpu, start;
	struct cost cost;
	const char *all;

	order("clear");
	woken = wake_ups();
	cpu = cpu_us();
	start = now_us();
	run(step);
	cost.call_us = now_us() - start;
	cost.cpu_us = cpu_us() - cpu;
	cost.wake_ups = wake_ups() - woken;
	all = look_all();
	cost.system_calls = atof(field(all, "system_calls"));
	cost.wire_us = atof(field(all, scattered ? "busy_ns" : "span_ns")) / 1e3;
	cost.frames = atof(field(all, "frames"));
	cost.bytes = atof(field(all, "bytes"));
	return cost;
}

void check_shown(const char *text)
{
	CHECK_TEXT(format("%.*s", DIGITS, field(look_all(), "text")), text);
}

static void run_steps(const struct workload *workload, const char *spec, struct cost *mean)
{
	/* Those of the measuring itself, and the one sleep of a workload in the background. */
	double own_calls = cost_of_step(do_nothing, 0, false).system_calls + workload->in_background;
	double steps = workload->steps;

	context("%s, %s", workload->name, here->name);
	/* The chip may still be resting from the workload before. */
	sleep_ms(PAUSE_MS);
	renew_slot();
	if (spec)
		OK(zlg_open(spec, &panel));
	workload->prepare();
	for (int step = 0; step < steps; step++) {
		struct cost cost;

		if (workload->before)
			workload->before(step);
		sleep_ms(PAUSE_MS);
		check_no_violation();
		cost = cost_of_step(workload->run, step, workload->scattered);
		if (workload->shows)
			check_shown(workload->shows(step));
		mean->frames += cost.frames / steps;
		mean->bytes += cost.bytes / steps;
		mean->wire_us += cost.wire_us / steps;
		mean->call_us += cost.call_us / steps;
		mean->cpu_us += cost.cpu_us / steps;
		mean->system_calls += (cost.system_calls - own_calls) / steps;
		mean->wake_ups += (cost.wake_ups - workload->in_background) / steps;
	}
	zlg_close(panel);
	check_no_violation();
}

/* In a process of its own, which takes whatever the workload opened with it. */
struct cost measure(const struct workload *workload, const char *spec)
{
	struct cost cost, *shared = mmap(NULL, sizeof(cost), PROT_READ | PROT_WRITE,
					 MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	int status;

	CHECK(shared != MAP_FAILED);
	fflush(stdout);
	if (fork() == 0) {
		run_steps(workload, spec, shared);
		_exit(0);
	}
	CHECK(wait(&status) > 0);
	OK(status);
	cost = *shared;
	munmap(shared, sizeof(cost));
	return cost;
}

struct cost measure_library(const struct workload *workload, const char *timing)
{
	const char *line = workload->wires_int ? format(",int=%s_int", here->name) : "";

	return measure(workload, format("%s,digits=%d,timing=%s,%s%s", here->spec, DIGITS, timing,
					workload->options, line));
}
