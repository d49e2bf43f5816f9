/* Runs a workload twice: once for its times, and once under ptrace to count its system calls. */
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/ptrace.h>
#include <sys/wait.h>
#include <unistd.h>

#include "perf.h"

/* Longer than any rest that a chip needs, so that no step pays for the one before. */
#define PAUSE_MS 2

static struct shared {
	struct cost cost;
	volatile long system_calls;
} *shared;

static void add_step(const struct workload *workload, int step, struct cost *sum)
{
	int64_t woken = wake_ups(), cpu = cpu_us(), start = now_us();
	long system_calls = shared->system_calls;

	workload->run(step);
	/* A workload in the background makes one sleep of its own. */
	sum->system_calls += shared->system_calls - system_calls - workload->in_background;
	sum->call_us += now_us() - start;
	sum->cpu_us += cpu_us() - cpu;
	sum->wake_ups += wake_ups() - woken - workload->in_background;
	sum->wire_us += look(workload->scattered ? "busy_ns" : "span_ns") / 1e3;
	sum->frames += look("frames");
	sum->bytes += look("bytes");
}

static struct cost run_steps(const struct workload *workload, const char *spec)
{
	struct cost sum = { 0 };
	double n = workload->steps;

	context("%s, %s", workload->name, here->name);
	renew_socket();
	if (spec)
		OK(zlg_open(spec, &panel));
	workload->prepare();
	for (int step = 0; step < workload->steps; step++) {
		if (workload->before)
			workload->before(step);
		sleep_ms(PAUSE_MS);
		check_no_violation();
		order("clear");
		add_step(workload, step, &sum);
	}
	zlg_close(panel);
	check_no_violation();
	return (struct cost){ sum.frames / n, sum.bytes / n,        sum.wire_us / n, sum.call_us / n,
			      sum.cpu_us / n, sum.system_calls / n, sum.wake_ups / n };
}

/* Waits for `child` to end, counting the system calls of its threads if they are traced. */
static void follow(pid_t child)
{
	for (;;) {
		struct __ptrace_syscall_info call;
		int status;
		pid_t thread = waitpid(-1, &status, __WALL);

		CHECK(thread > 0);
		if (!WIFSTOPPED(status)) {
			OK(status);
			if (thread == child)
				return;
			continue;
		}
		if (WSTOPSIG(status) == SIGSTOP)
			ptrace(PTRACE_SETOPTIONS, thread, 0, PTRACE_O_TRACESYSGOOD | PTRACE_O_TRACECLONE);
		else if (ptrace(PTRACE_GET_SYSCALL_INFO, thread, sizeof(call), &call) > 0)
			shared->system_calls += call.op == PTRACE_SYSCALL_INFO_ENTRY;
		ptrace(PTRACE_SYSCALL, thread, 0, 0);
	}
}

static struct cost run_in_child(const struct workload *workload, const char *spec, bool traced)
{
	pid_t child;

	fflush(stdout);
	child = fork();
	CHECK(child >= 0);
	if (child == 0) {
		if (traced) {
			OK(ptrace(PTRACE_TRACEME, 0, 0, 0));
			raise(SIGSTOP);
		}
		shared->cost = run_steps(workload, spec);
		_exit(0);
	}
	follow(child);
	sleep_ms(PAUSE_MS);
	return shared->cost;
}

struct cost measure(const struct workload *workload, const char *spec)
{
	struct cost cost;

	shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	CHECK(shared != MAP_FAILED);
	cost = run_in_child(workload, spec, false);
	cost.system_calls = run_in_child(workload, spec, true).system_calls;
	munmap(shared, sizeof(*shared));
	return cost;
}
