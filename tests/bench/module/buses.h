/* SPDX-License-Identifier: MIT OR GPL-2.0 */
/* What the SPI and I2C controllers share. */
#include "bench.h"

#define locked(statement) do { \
	spin_lock_irq(&board_lock); statement; spin_unlock_irq(&board_lock); } while (0)

static inline struct slot *find(bool i2c, int bus, int address)
{
	struct slot *s;

	for (s = slots; s < slots + slot_count; s++)
		if (s->wiring != GPIO && (s->wiring == I2C) == i2c &&
		    s->bus == bus && s->address == address)
			return s;
	return NULL;
}

static inline bool take(int *faults)
{
	return *faults > 0 && (*faults)--;
}
