/* Chips with registers that are slower than assumed, and a controller with a NACK of its own. */
#include "suite.h"

#define COMMAND(...) OK(zlg_command(panel, 0, BYTES(__VA_ARGS__)))
#define DECODE(address, digit) COMMAND(0x07, (is(ZLG7290) ? 0x60 : 0x20) + (address), digit)
#define SHIFT_UP() COMMAND(0x07, is(ZLG7290) ? 0x10 : 0x51)

static void open_late(const char *options, const char *text)
{
	order("late_ms 5");
	open_showing(options, text);
}

static void check_settles_on(const char *text)
{
	sleep_ms(SETTLE_MS);
	CHECK_SHOWN(text);
	order("plug");
	sleep_ms(REFRESH_MS);
	CHECK_SHOWN(text);
}

TEST(slow_a_nack_as_ecomm_is_no_reply, LATCHING | I2C)
{
	open_showing("", "1");
	order("ecomm 1");
	order("unplug");
	CHECK_INT(zlg_text(panel, "2"), ZLG_ERR_NO_REPLY);
}

TEST(slow_the_first_text_outlasts_a_late_clear, ZLG72128)
{
	open_late("", "12");
	sleep_ms(SETTLE_MS);
	CHECK_SHOWN("12");
}

TEST(slow_late_commands_survive_a_refresh, LATCHING)
{
	open_late("", "12");
	DECODE(2, 3);
	SHIFT_UP();
	DECODE(0, 9);
	check_settles_on("9123");
}

TEST(slow_late_commands_survive_frequent_refreshes, LATCHING)
{
	open_late(",refresh=0.03", "");
	for (int i = 0; i < 80; i++)
		DECODE(i / 10, i / 10);
	sleep_ms(SETTLE_MS);
	CHECK_SHOWN("01234567");
}

TEST(slow_a_late_command_is_seen_by_a_read_and_a_query, LATCHING)
{
	uint8_t reply;

	open_late("", "12");
	DECODE(2, 3);
	CHECK_TEXT(wanted_text(), "123");
	DECODE(3, 1);
	OK(zlg_query(panel, 0, 0x13, &reply, 1));
	CHECK_INT(reply, is(ZLG7290) ? 0x60 : 0x06);
}

TEST(slow_what_follows_a_late_command_replaces_it, LATCHING)
{
	open_late("", "12");
	DECODE(2, 3);
	OK(zlg_text(panel, "12"));
	DECODE(3, 4);
	COMMAND(0x13, 0);
	DECODE(4, 5);
	OK(zlg_begin(panel));
	OK(zlg_text(panel, "12"));
	OK(zlg_commit(panel, 0));
	check_settles_on("12");
}

TEST(slow_a_late_command_stays_hidden_on_a_dark_display, LATCHING)
{
	open_late("", "");
	OK(zlg_set_brightness(panel, 0));
	DECODE(0, 3);
	sleep_ms(10);
	CHECK_SHOWN("");
	OK(zlg_set_brightness(panel, 100));
	CHECK_SHOWN("3");
}

TEST(slow_a_retry_neither_loses_nor_repeats_a_late_command, LATCHING | I2C)
{
	open_late("", "12");
	DECODE(2, 3);
	order("fail 1");
	DECODE(3, 4);
	CHECK_TEXT(wanted_text(), "1234");
	order("lie 1");
	SHIFT_UP();
	check_settles_on(" 1234");
}

TEST(slow_a_result_that_cannot_be_read_is_read_later, LATCHING | I2C)
{
	open_late("", "12");
	DECODE(2, 3);
	order("fail 5");
	sleep_ms(1000);
	check_settles_on("123");
}

TEST(slow_a_run_of_commands_neither_waits_nor_reads, LATCHING | PLAIN_I2C)
{
	int64_t start;

	open_late("", "");
	start = now_us();
	for (int i = 0; i < 8; i++)
		DECODE(i, i);
	CHECK_RANGE(now_us() - start, 0, 8 * 3000);
	CHECK_INT(look("frames"), 8);
}

TEST(slow_a_longer_rest_suits_a_chip_that_needs_it, ZLG7290 | MIN | TYPICAL)
{
	order("rest_ms 5");
	open_showing(",rest=5", "12");
	DECODE(2, 3);
	check_settles_on("123");
}
