/* The rows and cells that the tables share. */
#include "perf.h"

const struct row rows[ROW_COUNT] = {
	{ "ZLG7289A, GPIO", "7289a_gpio" },
	{ "ZLG7289A, spidev", "7289a_spi4" },
	{ "ZLG7289B, GPIO", "7289b_gpio" },
	{ "ZLG7289B, spidev `3wire`", "7289b_spi3" },
	{ "ZLG7290, I²C", "7290_i2c" },
	{ "ZLG7290, SMBus", "7290_smbus" },
	{ "ZLG72128B, I²C", "72128_i2c" },
	{ "ZLG72128B, SMBus", "72128_smbus" },
	{ "ZLG72128B, GPIO", "72128_gpio" },
	{ "ZLG72128B, spidev", "72128_spi4" },
	{ "ZLG72128B, spidev `3wire`", "72128_spi3" },
	{ "FZH216, GPIO", "fzh216_gpio" },
	{ "FZH216, spidev", "fzh216_spi4" },
	{ "FZH216, spidev `3wire`", "fzh216_spi3" },
};

const char *const timings[TIMING_COUNT] = { "min", "typical" };

void print_against(double value, int decimals, double target)
{
	printf(" %.*f%s |", decimals, value, value > target ? " **over**" : "");
}
