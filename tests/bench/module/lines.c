// SPDX-License-Identifier: MIT OR GPL-2.0
/* The GPIO controller that reaches the slots' pins. */
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irq_sim.h>
#include <linux/slab.h>

#include "bench.h"

static struct irq_domain *irqs;

void set_int(struct slot *s, int level)
{
	int irq, edge = level ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING;

	if (s->level[PIN_INT] == level)
		return;
	s->level[PIN_INT] = level;
	irq = irq_find_mapping(irqs, (s - slots) * PIN_COUNT + PIN_INT);
	if (irq && (irq_get_trigger_type(irq) & edge))
		irq_set_irqchip_state(irq, IRQCHIP_STATE_PENDING, true);
}

static struct slot *slot_of(unsigned int offset)
{
	return &slots[offset / PIN_COUNT];
}

/* The other slot on this line, if it is shared. */
static struct slot *partner_on(unsigned int offset)
{
	enum pin pin = offset % PIN_COUNT;

	return pin == PIN_CLK || pin == PIN_DIO ? slot_of(offset)->partner : NULL;
}

static int line_output(struct gpio_chip *gc, unsigned int offset, int value)
{
	unsigned long flags;

	spin_lock_irqsave(&board_lock, flags);
	drive(slot_of(offset), offset % PIN_COUNT, value);
	if (partner_on(offset))
		drive(partner_on(offset), offset % PIN_COUNT, value);
	spin_unlock_irqrestore(&board_lock, flags);
	return 0;
}

static int line_input(struct gpio_chip *gc, unsigned int offset)
{
	return line_output(gc, offset, RELEASED);
}

static int line_direction(struct gpio_chip *gc, unsigned int offset)
{
	return slot_of(offset)->host[offset % PIN_COUNT] == RELEASED ?
		GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

static void line_set(struct gpio_chip *gc, unsigned int offset, int value)
{
	if (line_direction(gc, offset) == GPIO_LINE_DIRECTION_OUT)
		line_output(gc, offset, !!value);
}

static int line_get(struct gpio_chip *gc, unsigned int offset)
{
	struct slot *partner = partner_on(offset);
	unsigned long flags;
	int level;

	spin_lock_irqsave(&board_lock, flags);
	/* Only a selected chip drives a shared line. */
	level = sense(partner && !partner->level[PIN_CS] ? partner : slot_of(offset),
		      offset % PIN_COUNT);
	spin_unlock_irqrestore(&board_lock, flags);
	return level;
}

static int line_config(struct gpio_chip *gc, unsigned int offset, unsigned long config)
{
	if (pinconf_to_config_param(config) != PIN_CONFIG_BIAS_PULL_UP)
		return -ENOTSUPP;
	slot_of(offset)->biased |= offset % PIN_COUNT == PIN_DIO;
	return 0;
}

/* As on a Raspberry Pi, a freed line becomes an input. */
static void line_free(struct gpio_chip *gc, unsigned int offset)
{
	line_input(gc, offset);
	if (offset % PIN_COUNT == PIN_DIO)
		slot_of(offset)->biased = false;
}

static int line_irq(struct gpio_chip *gc, unsigned int offset)
{
	return irq_create_mapping(irqs, offset);
}

static struct gpio_chip lines = {
	.label = "zlgbench",
	.base = -1,
	.direction_input = line_input,
	.direction_output = line_output,
	.get_direction = line_direction,
	.get = line_get,
	.set = line_set,
	.set_config = line_config,
	.free = line_free,
	.to_irq = line_irq,
};

static const char *line_name(unsigned int offset)
{
	static const char *const pins[] = { "cs", "clk", "dio", "int", "rst" };
	struct slot *s = slot_of(offset), *partner = partner_on(offset);

	/* Of two partners, the first's pins are the shared lines. */
	if (partner && partner < s)
		return NULL;
	return kasprintf(GFP_KERNEL, "%s_%s", partner ? "shared" : s->name, pins[offset % PIN_COUNT]);
}

int lines_add(struct device *parent)
{
	int offset, count = slot_count * PIN_COUNT;
	const char **names = kcalloc(count, sizeof(*names), GFP_KERNEL);

	irqs = irq_domain_create_sim(NULL, count);
	if (!names || IS_ERR(irqs))
		return -ENOMEM;
	for (offset = 0; offset < count; offset++)
		names[offset] = line_name(offset);
	lines.parent = parent;
	lines.names = names;
	lines.ngpio = count;
	return gpiochip_add_data(&lines, NULL);
}
