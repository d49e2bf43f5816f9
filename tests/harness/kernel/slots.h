/* The bench's slots, and how to look at them and give them orders. See tests/bench/README.md. */
#ifndef SLOTS_H
#define SLOTS_H

#include "harness.h"

/* These continue the chips' bits in harness.h. */
enum {
	GPIO = 1 << 5,
	SPI3 = 1 << 6,
	SPI4 = 1 << 7,
	PLAIN_I2C = 1 << 8,
	SMBUS = 1 << 9,
	SHARED_GPIO = 1 << 10,
	SPI = SPI3 | SPI4,
	I2C = PLAIN_I2C | SMBUS,
	THREE_WIRE = GPIO | SPI,
};

struct slot {
	const char *name;
	/* One chip's bit and one bus's. */
	unsigned traits;
	const char *spec;
	/* The device that is opened for its bus. */
	const char *node;
};

#define SLOT_COUNT 17
extern const struct slot slots[SLOT_COUNT];
/* The slot that the functions below act on. */
extern const struct slot *here;

const struct slot *slot_named(const char *name);
/* Runs `statement` with `here` as the named slot, and then goes back. */
#define ON_SLOT(name, statement)               \
	do {                                   \
		const struct slot *own = here; \
		here = slot_named(name);       \
		statement;                     \
		here = own;                    \
	} while (0)
bool is(unsigned traits);
/* The offset of the slot's line "cs", "clk", "dio", "int" or "rst". */
int offset_of(const char *pin);
/* `spec` with the slot's lines as LABEL:OFFSET, since sysfs knows no names. */
const char *without_line_names(const char *spec);

__attribute__((format(printf, 1, 2))) void order(const char *format, ...);
int64_t look(const char *name);
/* Every name=value line, each after a newline, until the next look; and where one's value starts. */
const char *look_all(void);
const char *field(const char *all, const char *name);
/* How many frames in the log are just `bytes`, such as "w92 w7e". */
int count_frames(const char *bytes);

/* Powers the chip on afresh, with no fault pending and its counters at zero. */
void renew_slot(void);
void check_no_violation(void);

/* The CPU time of all our threads, and how often they have slept and been woken. */
int64_t cpu_us(void);
int64_t wake_ups(void);

#endif
