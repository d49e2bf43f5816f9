/* What the two baseline drivers share, to reach the chip in the slot `here` without libzlg. */
#ifndef DIRECT_H
#define DIRECT_H

#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "perf.h"

enum { CS, CLK, DIO, LINES_A_SLOT = 5 };

static inline unsigned line_offset(int line)
{
	return (here - slots) * LINES_A_SLOT + line;
}

static inline int i2c_address(void)
{
	return is(ZLG7290) ? 0x38 : 0x30;
}

/* On GPIO this gives the controller, whose lines are still to be claimed. */
static inline int open_bus(void)
{
	uint8_t mode = (is(FZH216) ? SPI_MODE_3 : SPI_MODE_0) | (is(SPI3) ? SPI_3WIRE : 0);
	int device = open(here->node, O_RDWR);

	CHECK(device >= 0);
	if (is(I2C))
		OK(ioctl(device, I2C_SLAVE, i2c_address()));
	if (is(SPI))
		OK(ioctl(device, SPI_IOC_WR_MODE, &mode));
	return device;
}

/* Multiplying and masking is quicker than a loop over the bits. */
static inline uint8_t reversed(uint8_t byte)
{
	return (byte * UINT64_C(0x0202020202) & UINT64_C(0x010884422010)) % 1023;
}

/* The byte that starts a write to a digit, high bit first. */
static inline uint8_t command_for(int digit)
{
	if (is(FZH216))
		return reversed(0xc0 + 4 * digit);
	if (is(ZLG7289))
		return 0x90 + digit;
	return is(I2C) ? 0x10 + digit : (0x10 + digit) << 2 | 1;
}

#endif
