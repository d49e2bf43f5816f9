// SPDX-License-Identifier: MIT OR GPL-2.0
/* FZH216: least significant bit first, one command per strobe, open-drain replies. */
#include "bench.h"

#define READ_KEYS 0x02
#define FIXED 0x04
#define ON 0x08

static int grids(struct slot *s)
{
	return min(8 + s->mode, 16);
}

static void reset(struct slot *s)
{
	int i;

	/* The RAM is undefined at power-on. */
	for (i = 0; i < 64; i++)
		s->mem[i] = 0x5a + 37 * i;
	s->written = s->mode = s->control = s->data_mode = s->pointer = 0;
}

static void check_ram_written(struct slot *s)
{
	int grid, bytes = s->mode >= 8 ? 3 : 7;

	for (grid = 0; grid < grids(s); grid++)
		if ((s->written >> 4 * grid & bytes) != bytes)
			return violation(s, "display switched on before grid %d was written", grid + 1);
}

static void run(struct slot *s, u8 command)
{
	switch (command >> 6) {
	case 0:
		if (min(command & 15, 8) != s->mode)
			s->control &= ~ON;
		s->mode = min(command & 15, 8);
		break;
	case 1:
		if (command & 0x09)
			violation(s, "forbidden data command %02x", command);
		s->data_mode = command;
		s->reading = command & READ_KEYS;
		break;
	case 2:
		s->control = command & 15;
		if (command & ON)
			check_ram_written(s);
		break;
	case 3:
		s->pointer = command & 63;
	}
}

static void store(struct slot *s, u8 data)
{
	if (s->command >> 6 != 3)
		return violation(s, "a second command in one strobe period");
	if (s->data_mode & READ_KEYS)
		return violation(s, "data written while the chip is in read mode");
	if (s->pointer > 63)
		return violation(s, "data written past address 3f");
	s->mem[s->pointer] = data;
	s->written |= BIT_ULL(s->pointer);
	s->pointer += !(s->data_mode & FIXED);
}

static void on_clock(struct slot *s, bool rising, u64 now)
{
	at_least(s, "clock pulse", now - (rising ? s->t_fall : s->t_rise), 400);
	if (!rising) {
		int key = 8 * (s->index - 1) + s->bit;

		if (s->reading && key == 0)
			at_least(s, "tWAIT before the reply", now - s->t_rise, US);
		if (s->reading)
			chip_drives(s, key < 32 && !(s->keys >> key & 1) ? 0 : RELEASED, now + 300);
		return;
	}
	at_least(s, "data setup", now - s->t_data, 100);
	s->shift = s->shift >> 1 | sense(s, PIN_DIO) << 7;
	s->bit = (s->bit + 1) % 8;
	if (s->bit)
		return;
	frame_byte(s, s->reading ? 'r' : 'w', s->shift);
	if (!s->index++)
		run(s, s->command = s->shift);
	else if (!s->reading)
		store(s, s->shift);
	else if (s->index > 5)
		violation(s, "more than four key bytes read");
}

static void on_select(struct slot *s, bool selected, u64 now)
{
	if (selected)
		at_least(s, "strobe high", now - s->t_deselect, US);
	else
		at_least(s, "last clock to strobe", now - s->t_rise, US);
	chip_drives(s, RELEASED, now);
}

/* KEYINT pulses low once per key scan for as long as a key is down. */
static void tick(struct slot *s)
{
	bool low = s->keys && s->level[PIN_INT];

	set_int(s, !low);
	if (s->keys)
		arm(s, low ? 500 * US : 14500 * US);
}

static void on_key(struct slot *s, int key, bool down)
{
	if (down && s->level[PIN_INT])
		tick(s);
}

static void view(struct slot *s, struct view *v)
{
	int i;

	*v = (struct view){ .digits = grids(s), .scan = grids(s), .on = !!(s->control & ON),
			    .level = s->control & 7 };
	for (i = 0; i < v->digits; i++)
		v->ram[i] = (s->mem[4 * i] | s->mem[4 * i + 1] << 8 | s->mem[4 * i + 2] << 16) &
			    (BIT(24 - s->mode) - 1);
}

const struct chip fzh216 = {
	.clk_idles_high = true, .pull_up = true, .power_on = reset, .select = on_select,
	.clock = on_clock, .key = on_key, .tick = tick, .view = view,
};
