/* A chip that is gone, transfers that fail or lie, and chips that differ from their datasheet. */
#include "suite.h"

TEST(calls_to_an_unplugged_chip_fail_quickly, I2C | MIN | TYPICAL)
{
	int64_t start;

	open_showing("", "1234");
	order("unplug");
	start = now_us();
	CHECK_INT(zlg_text(panel, "5678"), ZLG_ERR_NO_REPLY);
	CHECK_RANGE(now_us() - start, 0, 50000);
	/* The same text again is no reason to claim success. */
	CHECK_INT(zlg_text(panel, "5678"), ZLG_ERR_NO_REPLY);
}

TEST(a_flush_sends_only_what_the_chip_lacks, I2C)
{
	open_panel("");
	start_counting();
	OK(zlg_flush(panel));
	CHECK_INT(look("frames"), 0);
	order("unplug");
	CHECK_INT(zlg_text(panel, "5678"), ZLG_ERR_NO_REPLY);
	CHECK_INT(zlg_flush(panel), ZLG_ERR_NO_REPLY);
	order("plug");
	sleep_ms(SETTLE_MS);
	OK(zlg_flush(panel));
	CHECK_SHOWN("5678");
	start_counting();
	OK(zlg_flush(panel));
	CHECK_INT(look("frames"), 0);
}

TEST(a_reader_learns_once_of_an_unplugged_chip, I2C | POLLED | INT)
{
	zlg_key_event event;

	open_panel("");
	watch_keys();
	order("unplug");
	CHECK_INT(zlg_read_key(panel, &event, REFRESH_MS), ZLG_ERR_NO_REPLY);
	CHECK_ERROR_SAYS(here->node);
	CHECK_INT(zlg_read_key(panel, &event, 2 * REFRESH_MS), 0);
}

TEST(nothing_spins_while_a_chip_is_unplugged, I2C | POLLED | INT)
{
	int64_t before;

	open_showing("", "1234");
	watch_keys();
	order("unplug");
	before = cpu_us();
	sleep_ms(10000);
	CHECK_RANGE(cpu_us() - before, 0, 100000);
}

TEST(after_plugging_in_the_latest_content_appears_and_keys_work, I2C | POLLED | INT)
{
	zlg_key_event event;

	open_showing("", "1234");
	watch_keys();
	order("unplug");
	CHECK_INT(zlg_text(panel, "5678"), ZLG_ERR_NO_REPLY);
	CHECK_INT(zlg_read_key(panel, &event, REFRESH_MS), ZLG_ERR_NO_REPLY);
	order("plug");
	sleep_ms(REFRESH_MS);
	CHECK_SHOWN("5678");
	tap(5);
	CHECK_TAP(5);
}

TEST(one_failed_transfer_is_retried, I2C | SPI)
{
	open_showing("", "1234");
	order("fail 1");
	OK(zlg_text(panel, "5678"));
	CHECK_SHOWN("5678");
}

TEST(retries_are_bounded_and_the_next_call_sends_what_was_kept, I2C | SPI)
{
	open_showing("", "1234");
	order("fail 20");
	CHECK_INT(zlg_text(panel, "5678"), is(I2C) ? ZLG_ERR_NO_REPLY : ZLG_ERR_IO);
	order("fail 0");
	OK(zlg_set_segment(panel, 0, 7, 1));
	CHECK_SHOWN("5.678");
}

static void check_shifts_through(const char *fault)
{
	open_panel(",digits=8");
	for (int count = 1; count <= 6; count++) {
		context("%s %d", fault, count);
		OK(zlg_text(panel, "12345678"));
		order("%s %d", fault, count);
		if (zlg_shift(panel, 1, 0) == 0)
			CHECK_SHOWN(" 1234567");
		order("%s 0", fault);
		OK(zlg_set_segment(panel, 0, 0, 0));
		CHECK_SHOWN(" 1234567");
	}
}

TEST(a_shift_happens_once_when_transfers_fail, I2C | SPI)
{
	check_shifts_through("fail");
}

TEST(a_shift_happens_once_when_transfers_lie, I2C)
{
	check_shifts_through("lie");
}

TEST(a_shift_command_is_not_repeated_after_a_lie, I2C)
{
	int result;

	open_showing("", "1234");
	order("lie 1");
	result = zlg_command(panel, 0, BYTES(0x07, is(ZLG7290) ? 0x10 : 0x51));
	OK(zlg_set_segment(panel, 7, 0, 0));
	CHECK(!strcmp(shown(), " 1234") || (result < 0 && !strcmp(shown(), "1234")));
	CHECK_TEXT(wanted_text(), shown());
}

/* A tap that falls into the fault may be lost, but not doubled or changed. */
static void check_keys_through(const char *fault)
{
	/* The last outlasts any retries. */
	static const int counts[] = { 1, 2, 20 };

	open_panel(",refresh=1");
	watch_keys();
	for (int i = 0; i < COUNT(counts); i++) {
		int count = counts[i], result, presses = 0;
		zlg_key_event event;

		context("%s %d", fault, count);
		order("%s %d", fault, count);
		tap(count);
		order("%s 0", fault);
		while ((result = zlg_read_key(panel, &event, count < 20 ? SETTLE_MS : 1100)))
			if (result == 1) {
				CHECK_INT(event.key, count);
				presses += event.action != ZLG_KEY_RELEASE;
			}
		CHECK_RANGE(presses, 0, 1);
	}
	tap(9);
	CHECK_TAP(9);
}

TEST(no_key_is_invented_when_transfers_fail, I2C | SPI | POLLED | INT)
{
	check_keys_through("fail");
}

TEST(no_key_is_invented_when_transfers_lie, I2C | POLLED | INT)
{
	check_keys_through("lie");
}

TEST(no_key_is_invented_when_a_three_wire_chip_is_unplugged, THREE_WIRE | POLLED | INT)
{
	zlg_key_event event;

	open_panel("");
	watch_keys();
	order("unplug");
	for (int turn = 0; turn < 3; turn++)
		CHECK(zlg_read_key(panel, &event, SETTLE_MS) != 1);
}

TEST(a_key_register_that_does_not_clear_doubles_no_key, LATCHING | POLLED | INT)
{
	order("sticky 1");
	open_panel("");
	watch_keys();
	tap(7);
	tap(7);
	tap(first_function_key());
	CHECK_TAP(7);
	CHECK_TAP(7);
	CHECK_KEY(first_function_key(), ZLG_KEY_PRESS);
	CHECK_KEY(first_function_key(), ZLG_KEY_RELEASE);
	CHECK_NO_KEY();
}

TEST(a_zlg7290_without_bursts_shows_the_same, ZLG7290 | MIN | TYPICAL)
{
	/* The first two cannot tell whether a burst holds: they change no byte past its first. */
	static const char *const texts[] = { "", "1", "12345678", "87654321" };

	order("noburst 1");
	open_panel("");
	for (int i = 0; i < COUNT(texts); i++) {
		OK(zlg_text(panel, texts[i]));
		CHECK_SHOWN(texts[i]);
	}
}
