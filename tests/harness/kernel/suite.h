/* What the kernel tests share. */
#ifndef SUITE_H
#define SUITE_H

#include "slots.h"

/*
 * A test runs once for each combination of the chips, buses and ways that it names. Naming no
 * chip means all, no bus all but SHARED_GPIO, and otherwise the defaults are POLLED and MIN.
 */
enum {
	POLLED = 1 << 11,
	INT = 1 << 12,
	MIN = 1 << 13,
	TYPICAL = 1 << 14,
	EVERY_WAY = POLLED | INT | MIN | TYPICAL,
	/* The test uses other slots besides, so all are renewed before it and checked after. */
	SEVERAL = 1 << 15,
	/* The test is only for the guest that has no GPIO character device. */
	SYSFS = 1 << 16,
	/* For a test that the slot makes no difference to. */
	ONCE = ZLG7289A | GPIO,
};

/* The spec of the slot and way under test, with `options` such as ",flip" added. */
const char *spec_with(const char *options);
void open_panel(const char *options);
/* Opens the panel, shows `text`, and zeroes the slot's counters. */
void open_showing(const char *options, const char *text);
/* Checks that the slot's spec with `options` is ZLG_ERR_SPEC, and that the chip is left alone. */
void check_spec_refused(const char *options);
void close_panel(void);
/* Zeroes the counters, once no violation is among them. */
void start_counting(void);

/* What is lit at a chip address, the chip's own blinking aside. */
uint32_t lit(int address);
/* What is lit, by chip address, as spell() gives it. */
const char *shown(void);
#define CHECK_SHOWN(text) CHECK_TEXT(shown(), text)
/* What is lit, by chip address or grid, in hex, less trailing zeros. Bit 0 is output a or SEG1. */
const char *lit_bits(void);
#define CHECK_BITS(hex) CHECK_TEXT(lit_bits(), hex)

/* What the order `stall` counts. */
#define EDGES_A_BYTE 16

#define TAP_MS 60
/* Long enough for any key to be noticed. */
#define SETTLE_MS 100
/* The default refresh period, and time for the frames. */
#define REFRESH_MS 5100

/* Makes the first key call, from which on keys are watched. */
void watch_keys(void);
void tap(int key);
int first_function_key(void);
zlg_key_event check_key(const char *file, int line, int key, int action);
#define CHECK_KEY(key, action) check_key(__FILE__, __LINE__, key, action)
#define CHECK_NO_KEY() check_key(__FILE__, __LINE__, -1, -1)
/* A press, and a release if the chip tells. */
#define CHECK_TAP(key) \
	(CHECK_KEY(key, ZLG_KEY_PRESS), is(LATCHING) ? (void)0 : (void)CHECK_KEY(key, ZLG_KEY_RELEASE))

/* heap.c: how often any thread has allocated, and how many blocks are not yet freed. */
extern _Atomic int allocations, live_blocks;
#define CHECK_NO_ALLOCATION(call)          \
	do {                               \
		allocations = 0;           \
		call;                      \
		CHECK_INT(allocations, 0); \
	} while (0)

void write_file(const char *path, const void *bytes, size_t count);

#endif
