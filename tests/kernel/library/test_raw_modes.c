/* What a raw command sets besides the display: it outlasts our own frames, and ends at a reset. */
#include "suite.h"

#define COMMAND(...) OK(zlg_command(panel, 0, BYTES(__VA_ARGS__)))

static uint8_t query(uint8_t address)
{
	uint8_t value;

	OK(zlg_query(panel, 0, address, &value, 1));
	return value;
}

static void decode_at(int address)
{
	COMMAND(0x07, (is(ZLG7290) ? 0x60 : 0x20) + address);
}

TEST(raw_modes_command_data_outlasts_a_refresh_a_blink_and_a_loss_of_power, LATCHING)
{
	open_panel("");
	COMMAND(0x08, 9);
	sleep_ms(REFRESH_MS);
	decode_at(0);
	OK(zlg_set_blink(panel, 7, 1, 1));
	CHECK_INT(query(0x08), 9);
	decode_at(1);
	sleep_ms(SETTLE_MS);
	order("plug");
	sleep_ms(REFRESH_MS);
	decode_at(2);
	CHECK_SHOWN("999");
}

TEST(raw_modes_command_data_outlasts_a_retry, LATCHING | I2C)
{
	open_panel("");
	COMMAND(0x08, 9);
	order("fail 1");
	decode_at(0);
	CHECK_SHOWN("9");
}

TEST(raw_modes_a_reset_clears_the_command_data, LATCHING)
{
	open_panel("");
	COMMAND(0x08, 9);
	OK(zlg_reset(panel));
	decode_at(0);
	CHECK_SHOWN("0");
}

TEST(raw_modes_system_bits_last_until_a_reset, ZLG7290)
{
	open_panel("");
	COMMAND(0x07, 0x57);
	COMMAND(0x07, 0x5a);
	order("plug");
	sleep_ms(REFRESH_MS);
	CHECK_INT(query(0x00), 0x74);
	OK(zlg_reset(panel));
	CHECK_INT(query(0x00), 0xf0);
}

TEST(raw_modes_a_reset_ends_the_fixed_address_mode, FZH216)
{
	open_panel("");
	COMMAND(0x44);
	OK(zlg_reset(panel));
	COMMAND(0xc0, 0x06, 0, 0, 0, 0x5b);
	CHECK_SHOWN("12");
}
