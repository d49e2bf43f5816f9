/* Clocks in nanoseconds. They are inline, so that a baseline pays for no call of ours. */
#ifndef CLOCK_H
#define CLOCK_H

#include <stdint.h>
#include <time.h>

#define SECOND_NS INT64_C(1000000000)

static inline int64_t read_ns(clockid_t clock)
{
	struct timespec time;

	clock_gettime(clock, &time);
	return time.tv_sec * SECOND_NS + time.tv_nsec;
}

static inline int64_t now_ns(void)
{
	return read_ns(CLOCK_MONOTONIC);
}

static inline void sleep_until(int64_t ns)
{
	struct timespec until = { ns / SECOND_NS, ns % SECOND_NS };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

#endif
