/* The benchmark: what libzlg costs on the bench, beside two baselines. */
#ifndef PERF_H
#define PERF_H

#include <stdio.h>

#include "clock.h"
#include "kernel/slots.h"

#define DIGITS 8
/* Enough that a timer tick, which adds 8 us to a step now and then, hardly moves the mean. */
#define STEPS 50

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
	/* What the chip must show after a step. */
	const char *(*shows)(int step);
	/* The least time on the wire that the datasheet allows. */
	double (*limit_us)(void);
};

/* workloads.c */
enum { EIGHT_DIGITS, ONE_DIGIT, NO_CHANGE, COUNTER, WORKLOAD_COUNT = 10 };
extern const struct workload workloads[WORKLOAD_COUNT];
const char *eight_changed(int step);
const char *one_changed(int step);

/* measure.c: runs a workload on the slot `here`, with `panel` opened by `spec` unless NULL. */
struct cost measure(const struct workload *workload, const char *spec);
struct cost measure_library(const struct workload *workload, const char *timing);
void check_shown(const char *text);

/* bare.c: the least that a driver can do, for EIGHT_DIGITS and ONE_DIGIT. */
extern const struct workload bare_loop[];
void bare_open(void);
/* Sends one frame, whose bytes are in the wire's order from their high bit on. */
void bare_send(uint8_t *bytes, int count);

/* usual.c: the driver that most projects have. */
extern const struct workload usual_driver;

/* limit.c: for the slot `here`, by the datasheet's minima. */
double least_frame_us(int bytes);
double least_digits_us(int count);

/* rows.c: every chip on every bus, and both timings. */
enum { ROW_COUNT = 14, TIMING_COUNT = 2 };
extern const struct row {
	const char *name, *slot;
} rows[ROW_COUNT];
extern const char *const timings[TIMING_COUNT];
/* Prints a cell, and marks it if it misses its target. */
void print_against(double value, int decimals, double target);

/* scaling.c: for a panel of sixteen chips. */
extern const struct workload panel_workloads[2];
struct cost measure_sixteen(const struct workload *workload);

/* batch.c: a batch that does not wait, and its targets. */
void commit_number(int number);
enum { MOST_COMMIT_CPU_US = 25, MOST_COMMIT_US = 100 };

/* waiting.c: reports each call's mean time, always in the same order. */
void time_waiting_calls(void (*report)(const char *name, double us));

/* Each of these is in the file of its name. */
void print_wire(void);
void print_batch(void);
void print_priority(void);
void print_polling(void);
void print_scaling(void);
void print_matrix(void);
void print_font(void);
void print_service(void);
void print_baseline(void);
void print_details(const struct row *row);

#endif
