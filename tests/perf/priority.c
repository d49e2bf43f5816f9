/* A real-time thread's commit, while a thread of lower priority keeps the panel's from running. */
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <sys/param.h>

#include "kernel/suite.h"
#include "perf.h"

#define HOG_NS 20000000
/* The panel's thread is stopped at every point of this much of its work. */
#define SWEEP_NS 120000
#define STEP_NS 200

static int delay;
static sem_t hog_may_start;
static atomic_bool has_committed;

static void set_priority(pthread_t thread, int priority)
{
	struct sched_param parameter = { .sched_priority = priority };

	OK(pthread_setschedparam(thread, priority ? SCHED_FIFO : SCHED_OTHER, &parameter));
}

static void *hog(void *unused)
{
	for (int number = 0; sem_wait(&hog_may_start) == 0; number++) {
		/* The main thread's timer is coarse, so it is this commit that moves against it. */
		for (int64_t end = now_ns() + delay; now_ns() < end;)
			;
		commit_number(number);
		sem_wait(&hog_may_start);
		for (int64_t end = now_ns() + HOG_NS; !has_committed && now_ns() < end;)
			;
	}
	return unused;
}

static void print_row(const char *name, bool has_hog)
{
	double worst_us = 0, worst_cpu_us = 0;

	for (delay = 0; delay < SWEEP_NS; delay += STEP_NS) {
		int64_t wall, cpu;

		sem_post(&hog_may_start);
		sleep_until(now_ns() + SWEEP_NS);
		has_committed = !has_hog;
		sem_post(&hog_may_start);
		wall = now_ns();
		cpu = read_ns(CLOCK_THREAD_CPUTIME_ID);
		commit_number(delay);
		worst_cpu_us = MAX(worst_cpu_us, (read_ns(CLOCK_THREAD_CPUTIME_ID) - cpu) / 1e3);
		worst_us = MAX(worst_us, (now_ns() - wall) / 1e3);
		has_committed = true;
		sleep_ms(50);
	}
	printf("| %s |", name);
	print_against(worst_cpu_us, 1, MOST_COMMIT_CPU_US);
	print_against(worst_us, 0, MOST_COMMIT_US);
	puts("");
}

void print_priority(void)
{
	pthread_t thread;

	printf("\n### A real-time commit\n\n| µs, at SCHED_FIFO 50 | Worst CPU | Worst return |\n"
	       "|---|--:|--:|\n| Target, at most | %d | %d |\n", MOST_COMMIT_CPU_US, MOST_COMMIT_US);
	here = slot_named("72128_i2c");
	renew_slot();
	OK(zlg_open(format("%s,digits=%d,refresh=off", here->spec, DIGITS), &panel));
	commit_number(0);
	sleep_ms(50);
	OK(sem_init(&hog_may_start, 0, 0));
	OK(pthread_create(&thread, NULL, hog, NULL));
	set_priority(thread, 10);
	set_priority(pthread_self(), 50);
	print_row("Alone", false);
	print_row("Beside a busy thread at SCHED_FIFO 10", true);
	set_priority(pthread_self(), 0);
	pthread_cancel(thread);
	pthread_join(thread, NULL);
	zlg_close(panel);
	panel = NULL;
	check_no_violation();
}
