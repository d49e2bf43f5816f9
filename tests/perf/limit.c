/* The least time on the wire, worked out from the datasheets' minima and the bench's bus speeds. */
#include "perf.h"

double least_frame_us(int bytes)
{
	/* Nine clocks a byte, the chip's address included. */
	if (is(I2C))
		return (1 + bytes) * 9 * 1e3 / (is(ZLG7290 | SMBUS) ? 30 : 100);
	/* 1 MHz, then 1 us to the strobe. */
	if (is(FZH216))
		return 8 * bytes + 1;
	/* 25 us to the first clock, fifteen half periods of 5 us a byte, 15 between, and 5 after. */
	return 25 + 75 * bytes + 15 * (bytes - 1) + 5;
}

/* For digits side by side. The FZH216's are four bytes apart, so a burst never pays there. */
double least_digits_us(int count)
{
	double gap_us = is(ZLG7290) ? 1000 : is(I2C) ? 0 : is(FZH216) ? 1 : 5;

	if (is(ZLG7289 | FZH216 | SMBUS))
		return count * least_frame_us(2) + (count - 1) * gap_us;
	return least_frame_us(1 + count);
}
