// SPDX-License-Identifier: MIT OR GPL-2.0
/* The slots and their pins. */
#include <linux/module.h>

#include "bench.h"

struct slot slots[] = {
	{ "7289a_gpio", &zlg7289a, GPIO },
	{ "7289b_gpio", &zlg7289b, GPIO },
	{ "72128_gpio", &zlg72128, GPIO },
	{ "fzh216_gpio", &fzh216, GPIO },
	{ "7289b_spi3", &zlg7289b, SPI_SHARED_PIN, 0, 0 },
	{ "72128_spi3", &zlg72128, SPI_SHARED_PIN, 0, 1 },
	{ "fzh216_spi3", &fzh216, SPI_SHARED_PIN, 0, 2 },
	{ "7289a_spi4", &zlg7289a, SPI_RESISTOR, 1, 0 },
	{ "72128_spi4", &zlg72128, SPI_RESISTOR, 1, 1 },
	{ "fzh216_spi4", &fzh216, SPI_RESISTOR, 1, 2 },
	{ "7290_i2c", &zlg7290, I2C, 0, 0x38 },
	{ "72128_i2c", &zlg72128, I2C, 1, 0x30 },
	{ "72128_i2c20", &zlg72128, I2C, 1, 0x20 },
	{ "7290_smbus", &zlg7290, I2C, 2, 0x38 },
	{ "72128_smbus", &zlg72128, I2C, 2, 0x30 },
	{ "7289a_shared", &zlg7289a, GPIO, .partner = &slots[16] },
	{ "fzh216_shared", &fzh216, GPIO, .partner = &slots[15] },
};
const int slot_count = ARRAY_SIZE(slots);
DEFINE_SPINLOCK(board_lock);

void violation(struct slot *s, const char *format, ...)
{
	va_list args;

	if (s->violations++)
		return;
	va_start(args, format);
	vsnprintf(s->violation, sizeof(s->violation), format, args);
	va_end(args);
}

void at_least(struct slot *s, const char *what, u64 took, u64 min)
{
	/* A system call is slow here; a faster board would not grant that time for free. */
	if (s->wiring == GPIO)
		took -= min_t(u64, took, 700);
	if (took < min)
		violation(s, "%s: %llu ns, needs %llu", what, took, min);
}

/* The ZLG7289's minima, which the ZLG72128B's serial port is assumed to share. */
void slow_clock_limits(struct slot *s, bool rising, u64 now)
{
	if (!rising) {
		if (s->t_rise > s->t_select)
			at_least(s, "T2 clock high", now - s->t_rise, 5 * US);
	} else if (s->t_rise < s->t_select) {
		at_least(s, "T1 select to clock", now - s->t_select, 25 * US);
	} else if (s->bit == 0) {
		at_least(s, "T4/T5 between bytes", now - s->t_fall, 15 * US);
	} else {
		at_least(s, "T3 clock low", now - s->t_fall, 5 * US);
	}
}

#define note(s, ...) \
	((s)->log_len += scnprintf((s)->log + (s)->log_len, sizeof((s)->log) - (s)->log_len, __VA_ARGS__))

void frame_begin(struct slot *s, u64 now)
{
	if (!s->frames++)
		s->first_ns = now;
	s->last_ns = s->begun_ns = now;
	note(s, "%llu", (now - s->first_ns) / US);
}

void frame_byte(struct slot *s, char direction, u8 byte)
{
	s->last_ns = ktime_get_ns();
	if (!s->frames)
		frame_begin(s, s->last_ns);
	s->bytes++;
	note(s, " %c%02x", direction, byte);
}

static void count_change(struct slot *s)
{
	struct view before = s->seen;

	s->chip->view(s, &s->seen);
	s->changes += !!memcmp(&before, &s->seen, sizeof(before));
}

void frame_end(struct slot *s, u64 now)
{
	if (s->watched)
		count_change(s);
	if (!s->frames)
		return;
	s->last_ns = now;
	s->busy_ns += now - s->begun_ns;
	note(s, "\n");
}

void spin_ns(u64 ns)
{
	u64 until = ktime_get_ns() + ns;

	while (ktime_get_ns() < until) {
		int i;

		/* Reading the clock is what costs the emulator most. */
		for (i = 0; ns > 2 * US && i < 60; i++)
			barrier();
	}
}

/* Positive `by` moves content toward higher addresses. */
void shift_digits(u8 *ram, int count, int by, bool wrap)
{
	u8 old[16];
	int i;

	memcpy(old, ram, count);
	for (i = 0; i < count; i++) {
		int from = i - by;

		if (wrap)
			from = (from % count + count) % count;
		ram[i] = from >= 0 && from < count ? old[from] : 0;
	}
}

/* Assumed shapes: no datasheet draws its decoder's glyphs. */
u8 glyph(char c)
{
	static const char names[] = "0123456789AbCdEFGHiJLoPqrtUychT-";
	static const u8 shapes[] = {
		0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f, 0x77,
		0x7c, 0x39, 0x5e, 0x79, 0x71, 0x3d, 0x76, 0x10, 0x1e, 0x38, 0x5c,
		0x73, 0x67, 0x50, 0x78, 0x3e, 0x6e, 0x58, 0x74, 0x31, 0x40,
	};
	const char *at = c ? strchr(names, c) : NULL;

	return at ? shapes[at - names] : 0;
}

void arm(struct slot *s, u64 ns)
{
	hrtimer_start(&s->timer, ns, HRTIMER_MODE_REL);
}

static enum hrtimer_restart on_timer(struct hrtimer *timer)
{
	struct slot *s = container_of(timer, struct slot, timer);
	unsigned long flags;

	spin_lock_irqsave(&board_lock, flags);
	if (s->chip->tick && !s->unplugged)
		s->chip->tick(s);
	spin_unlock_irqrestore(&board_lock, flags);
	return HRTIMER_NORESTART;
}

void power_on(struct slot *s)
{
	memset(s->mem, 0, sizeof(s->mem));
	s->keys = s->held = s->test = s->reading = 0;
	s->out = s->out_before = RELEASED;
	set_int(s, 1);
	s->chip->power_on(s);
}

static int chip_output(struct slot *s)
{
	u64 now = ktime_get_ns();

	if (s->unplugged || now >= s->out_until)
		return RELEASED;
	return now < s->out_from ? s->out_before : s->out;
}

void chip_drives(struct slot *s, int value, u64 from)
{
	s->out_before = chip_output(s);
	s->out = value;
	s->out_from = from;
	s->out_until = U64_MAX;
}

int sense(struct slot *s, enum pin pin)
{
	int chip;

	if (pin != PIN_DIO)
		return s->level[pin];
	chip = chip_output(s);
	if (s->host[pin] != RELEASED && (chip == RELEASED || !s->weak))
		s->level[pin] = s->host[pin];
	else if (chip != RELEASED)
		s->level[pin] = chip;
	else if (s->chip->pull_up || s->biased)
		s->level[pin] = 1;
	return s->level[pin];
}

static void drive_data(struct slot *s, int value, u64 now)
{
	int before = sense(s, PIN_DIO);

	if (value != RELEASED && !s->weak && s->out_until != U64_MAX && now < s->out_until)
		violation(s, "T8: the host drove the data line before the chip let go");
	s->host[PIN_DIO] = value;
	if (sense(s, PIN_DIO) == before || s->level[PIN_CS] || s->reading)
		return;
	s->t_data = now;
	s->late_data |= s->level[PIN_CLK];
}

void drive(struct slot *s, enum pin pin, int value)
{
	int idle = pin == PIN_CLK ? s->chip->clk_idles_high : 1;
	int level = value == RELEASED ? idle : value;
	u64 now;

	if (pin == PIN_CLK && level != s->level[pin] && s->stall && !--s->stall)
		spin_ns(600 * US);
	now = ktime_get_ns();
	if (pin == PIN_DIO)
		return drive_data(s, value, now);
	s->host[pin] = value;
	if (pin == PIN_INT || level == s->level[pin])
		return;
	s->level[pin] = level;
	if (s->unplugged)
		return;

	if (pin == PIN_RST && s->chip->boot_ns) {
		s->resets += !level;
		s->t_ready = level ? now + (s->boot_ms * MS ?: s->chip->boot_ns) : U64_MAX;
		power_on(s);
	} else if (pin == PIN_CS && s->wiring != I2C) {
		s->chip->select(s, !level, now);
		if (level) {
			s->t_deselect = now;
			s->reading = false;
			frame_end(s, now);
			return;
		}
		s->t_select = now;
		s->bit = s->index = s->late_data = 0;
		s->dropped = now < s->t_ready;
		if (s->dropped)
			violation(s, "selected while the chip was still starting");
		if (s->partner && !s->partner->level[PIN_CS])
			violation(s, "selected together with %s", s->partner->name);
		frame_begin(s, now);
	} else if (pin == PIN_CLK && s->wiring != I2C && !s->level[PIN_CS]) {
		if (s->reading && level && !s->weak && s->host[PIN_DIO] != RELEASED)
			violation(s, "the host drives the data line during the chip's reply");
		if (!s->dropped)
			s->chip->clock(s, level, now);
		*(level ? &s->t_rise : &s->t_fall) = now;
	}
}

static int __init board_init(void)
{
	struct platform_device *board = platform_device_register_simple("zlgbench", -1, NULL, 0);
	int i, pin;

	if (IS_ERR(board))
		return PTR_ERR(board);
	for (i = 0; i < slot_count; i++) {
		struct slot *s = &slots[i];

		for (pin = 0; pin < PIN_COUNT; pin++) {
			s->host[pin] = RELEASED;
			s->level[pin] = pin == PIN_CLK ? s->chip->clk_idles_high : pin != PIN_DIO;
		}
		s->weak = s->wiring == SPI_RESISTOR;
		hrtimer_init(&s->timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
		s->timer.function = on_timer;
		power_on(s);
	}
	calls_add();
	control_add();
	return lines_add(&board->dev) ?: spi_buses_add(&board->dev) ?: i2c_buses_add(&board->dev) ?:
	       idle_add();
}
module_init(board_init);
MODULE_LICENSE("Dual MIT/GPL");
