/* What the chip sees between zlg_begin and zlg_commit. */
#include <pthread.h>

#include "suite.h"

/* One bench slot for each driver, where the bus makes no difference. */
#define EACH_DRIVER (ZLG7289B | LATCHING | FZH216 | SPI3 | PLAIN_I2C)
#define STEP_MS 300

TEST(a_batch_uses_no_bus, EACH_DRIVER)
{
	open_showing(",digits=6,led.wifi=6.a", "1234");
	OK(zlg_begin(panel));
	OK(zlg_clear(panel));
	OK(zlg_text(panel, "5"));
	OK(zlg_text_at(panel, 1, 1, "6", 0));
	OK(zlg_number(panel, 2, 1, 7, 0, 0));
	OK(zlg_write(panel, 3, BYTES(0x7f)));
	OK(zlg_download(panel, ZLG_DECODE_HEX, 4, 0, 9));
	OK(zlg_shift(panel, 1, 0));
	OK(zlg_set_segment(panel, 0, 7, 1));
	OK(zlg_set_led(panel, "wifi", 1));
	OK(zlg_set_blink(panel, 1, 1, 1));
	OK(zlg_set_blink_time(panel, 200, 200));
	OK(zlg_set_blank(panel, 2, 1, 1));
	OK(zlg_set_brightness(panel, 0));
	OK(zlg_test(panel, 1));
	OK(zlg_scroll(panel, "0123456789", STEP_MS, 0));
	sleep_ms(4 * STEP_MS);
	CHECK_INT(look("frames"), 0);
}

TEST(a_commit_that_waits_returns_with_the_batch_shown, 0)
{
	open_showing("", "1234");
	OK(zlg_begin(panel));
	OK(zlg_text(panel, "5678"));
	OK(zlg_set_blank(panel, 1, 1, 1));
	OK(zlg_commit(panel, ZLG_WAIT));
	CHECK_SHOWN("5 78");
}

/* Sent one by one, these calls would change every digit twice. */
TEST(a_batch_of_six_calls_is_one_update, EACH_DRIVER)
{
	open_showing("", "12.345678");
	order("watch 1");
	OK(zlg_begin(panel));
	OK(zlg_clear(panel));
	OK(zlg_text_at(panel, 0, 2, "12", 0));
	OK(zlg_set_segment(panel, 1, 7, 1));
	OK(zlg_number(panel, 2, 4, 9456, 0, 0));
	OK(zlg_download(panel, ZLG_DECODE_HEX, 6, 0, 7));
	OK(zlg_write(panel, 7, BYTES(0x7f)));
	OK(zlg_commit(panel, ZLG_WAIT));
	CHECK_SHOWN("12.945678");
	CHECK_INT(look("frames"), 1);
}

TEST(a_refresh_in_a_batch_restores_the_committed_picture, EACH_DRIVER)
{
	open_showing(",refresh=1", "1234");
	OK(zlg_begin(panel));
	OK(zlg_text(panel, "5678"));
	OK(zlg_set_blank(panel, 0, 1, 1));
	order("plug");
	sleep_ms(1100);
	CHECK_SHOWN("1234");
}

TEST(a_committed_scroll_goes_on_under_a_batch_that_replaces_it, ONCE)
{
	open_panel(",digits=4");
	OK(zlg_scroll(panel, "123456", STEP_MS, 0));
	OK(zlg_begin(panel));
	OK(zlg_text(panel, "9999"));
	sleep_ms(STEP_MS * 3 / 2);
	CHECK_SHOWN("2345");
	OK(zlg_commit(panel, ZLG_WAIT));
	sleep_ms(STEP_MS);
	CHECK_SHOWN("9999");
}

TEST(a_batch_that_leaves_a_scroll_alone_does_not_set_it_back, ONCE)
{
	open_panel(",digits=4,led.wifi=4.g");
	OK(zlg_scroll(panel, "1234567", STEP_MS, 0));
	OK(zlg_begin(panel));
	OK(zlg_set_led(panel, "wifi", 1));
	sleep_ms(STEP_MS * 3 / 2);
	CHECK_SHOWN("2345");
	OK(zlg_commit(panel, ZLG_WAIT));
	CHECK_SHOWN("2345-");
	sleep_ms(STEP_MS);
	CHECK_SHOWN("3456-");
}

TEST(a_scroll_in_a_batch_starts_to_move_once_it_is_shown, ONCE)
{
	open_panel(",digits=4");
	OK(zlg_begin(panel));
	OK(zlg_scroll(panel, "1234567", STEP_MS, 0));
	sleep_ms(STEP_MS * 5 / 2);
	OK(zlg_commit(panel, ZLG_WAIT));
	CHECK_SHOWN("1234");
	sleep_ms(STEP_MS * 3 / 4);
	CHECK_SHOWN("1234");
	sleep_ms(STEP_MS / 2);
	CHECK_SHOWN("2345");
}

TEST(the_committed_picture_blinks_on_under_a_batch, FZH216 | GPIO)
{
	int dark = 0;

	open_showing("", "1234");
	OK(zlg_set_blink_time(panel, 200, 200));
	OK(zlg_set_blink(panel, 1, 1, 1));
	OK(zlg_begin(panel));
	OK(zlg_clear(panel));
	OK(zlg_text(panel, "5678"));
	sleep_ms(50);
	for (int turn = 0; turn < 12; turn++, sleep_ms(100)) {
		const char *text = shown();

		if (!strcmp(text, "1 34"))
			dark++;
		else
			CHECK_TEXT(text, "1234");
	}
	CHECK_RANGE(dark, 4, 8);
}

TEST(only_the_outer_commit_of_a_nested_batch_sends, ONCE)
{
	open_showing("", "1234");
	for (int depth = 0; depth < 3; depth++)
		OK(zlg_begin(panel));
	OK(zlg_text(panel, "5678"));
	OK(zlg_commit(panel, ZLG_WAIT));
	OK(zlg_commit(panel, 0));
	sleep_ms(SETTLE_MS);
	CHECK_INT(look("frames"), 0);
	OK(zlg_commit(panel, ZLG_WAIT));
	CHECK_SHOWN("5678");
}

static void *write_a_9(void *unused)
{
	OK(zlg_text_at(panel, 0, 1, "9", 0));
	return unused;
}

TEST(another_threads_call_joins_the_batch, ONCE)
{
	pthread_t thread;

	open_showing("", "1234");
	OK(zlg_begin(panel));
	OK(pthread_create(&thread, NULL, write_a_9, NULL));
	pthread_join(thread, NULL);
	CHECK_INT(look("frames"), 0);
	OK(zlg_commit(panel, ZLG_WAIT));
	CHECK_SHOWN("9234");
}

TEST(keys_arrive_during_a_batch, ONCE | POLLED | INT)
{
	open_panel("");
	watch_keys();
	OK(zlg_begin(panel));
	tap(5);
	CHECK_TAP(5);
}

TEST(a_query_in_a_batch_reads_the_committed_picture, ZLG72128 | GPIO)
{
	uint8_t segments;

	open_showing("", "1");
	OK(zlg_begin(panel));
	OK(zlg_text(panel, "2"));
	OK(zlg_query(panel, 0, 0x10, &segments, 1));
	CHECK_INT(segments, 0x06);
}

TEST(calls_that_a_batch_refuses_do_not_reach_the_chip, ONCE)
{
	open_showing(format(",reset=%s_rst", here->name), "1234");
	OK(zlg_begin(panel));
	REFUSED(zlg_command(panel, 0, BYTES(0xa4)));
	REFUSED(zlg_reset(panel));
	REFUSED(zlg_scroll(panel, "0123456789", 1, ZLG_WAIT));
	OK(zlg_commit(panel, ZLG_WAIT));
	CHECK_INT(look("frames"), 0);
	CHECK_INT(look("resets"), 0);
}

TEST(an_empty_batch_does_not_take_the_display, ONCE)
{
	open_showing("", "1234");
	close_panel();
	open_panel(",refresh=1");
	OK(zlg_begin(panel));
	OK(zlg_commit(panel, ZLG_WAIT));
	OK(zlg_begin(panel));
	OK(zlg_commit(panel, 0));
	sleep_ms(1100);
	close_panel();
	CHECK_INT(look("frames"), 0);
}

TEST(a_batch_that_is_never_committed_does_not_take_the_display, ONCE)
{
	open_showing("", "1234");
	close_panel();
	open_panel(",refresh=1");
	OK(zlg_begin(panel));
	OK(zlg_text(panel, "5678"));
	sleep_ms(1100);
	close_panel();
	CHECK_INT(look("frames"), 0);
}

TEST(a_commit_that_waits_returns_its_bus_error_and_keeps_the_picture, ZLG72128 | SMBUS)
{
	open_showing("", "1234");
	order("unplug");
	OK(zlg_begin(panel));
	OK(zlg_text(panel, "5678"));
	CHECK_INT(zlg_commit(panel, ZLG_WAIT), ZLG_ERR_NO_REPLY);
	order("plug");
	sleep_ms(SETTLE_MS);
	OK(zlg_set_segment(panel, 0, 7, 1));
	CHECK_SHOWN("5.678");
}
