/* The benchmark: what libzlg costs on the bench, beside two baselines. */
#ifndef PERF_H
#define PERF_H

#include "sockets.h"

#define DIGITS 8

/* What one operation costs on average. */
struct cost {
	double frames, bytes, wire_us, call_us, cpu_us, system_calls, wake_ups;
};

struct workload {
	const char *name, *options;
	bool wires_int;
	/* Its frames come far apart, so the gaps between them do not count as time on the wire. */
	bool scattered;
	/* It only sleeps while the library works, so there is no call to time. */
	bool in_background;
	int steps;
	/* `before` runs before each step, and neither it nor `prepare` is measured. */
	void (*prepare)(void), (*before)(int step), (*run)(int step);
	/* The least time on the wire that the datasheet allows. */
	double (*limit_us)(void);
};

/* workloads.c */
enum { EIGHT_DIGITS, ONE_DIGIT, WORKLOAD_COUNT = 10 };
extern const struct workload workloads[WORKLOAD_COUNT];

/* measure.c: runs a workload on the socket `here`, with `panel` opened by `spec` unless NULL. */
struct cost measure(const struct workload *workload, const char *spec);

/* usual.c: the driver that most projects have. */
extern const struct workload usual_driver;

/* limit.c: for the socket `here`, by the datasheet's minima. */
double least_frame_us(int bytes);
double least_digits_us(int count);

/* scaling.c */
void print_scaling(void);

#endif
