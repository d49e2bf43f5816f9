/* Keys, with INT and by polling. */
#include <poll.h>

#include "suite.h"

static void open_watching(const char *options)
{
	open_panel(options);
	watch_keys();
}

TEST(a_press_arrives_with_every_field_set, EVERY_WAY)
{
	zlg_key_event event;
	int64_t pressed;

	open_watching("");
	pressed = now_us();
	order("press 6");
	event = CHECK_KEY(6, ZLG_KEY_PRESS);
	CHECK_RANGE(event.time_ns / 1000, pressed, now_us());
	CHECK(!event.chip && !event.repeat && !event.modifiers && !event.lost);
}

TEST(every_key_has_the_datasheets_number, INT)
{
	int last = is(LATCHING) ? first_function_key() - 1 : is(FZH216) ? 31 : 63;

	open_watching(",refresh=off");
	for (int key = is(LATCHING); key <= last; key++) {
		order("press %d", key);
		CHECK_KEY(key, ZLG_KEY_PRESS);
		order("release %d", key);
		if (!is(LATCHING))
			CHECK_KEY(key, ZLG_KEY_RELEASE);
	}
}

/* The uneven waits put each tap at another point between two polls. */
TEST(taps_are_queued_while_the_program_is_busy, EVERY_WAY)
{
	static const int keys[] = { 1, 21, 10, 24 };

	open_watching("");
	for (int i = 0; i < COUNT(keys); i++) {
		tap(keys[i]);
		sleep_ms(7);
	}
	for (int i = 0; i < COUNT(keys); i++)
		CHECK_TAP(keys[i]);
	CHECK_NO_KEY();
}

TEST(two_taps_of_one_key_are_two_presses, EVERY_WAY)
{
	open_watching("");
	tap(7);
	tap(7);
	CHECK_TAP(7);
	CHECK_TAP(7);
	CHECK_NO_KEY();
}

TEST(the_display_is_right_between_key_reads, EVERY_WAY)
{
	open_watching("");
	order("press 3");
	CHECK_KEY(3, ZLG_KEY_PRESS);
	OK(zlg_text(panel, "3"));
	CHECK_SHOWN("3");
}

TEST(a_held_key_repeats_after_2_s_and_then_every_200_ms, POLLED | INT)
{
	zlg_key_event press;

	open_watching("");
	order("press 4");
	press = CHECK_KEY(4, ZLG_KEY_PRESS);
	sleep_ms(2500);
	for (int count = 1; count <= 3; count++) {
		zlg_key_event event = CHECK_KEY(4, ZLG_KEY_REPEAT);
		int due = 1800 + 200 * count;

		CHECK_INT(event.repeat, count);
		CHECK_RANGE((event.time_ns - press.time_ns) / 1000000, due - TAP_MS, due + TAP_MS);
	}
}

TEST(repeat_keeps_the_times_given, ZLG7289 | FZH216 | EVERY_WAY)
{
	open_watching(",repeat=200/100");
	order("press 4");
	CHECK_KEY(4, ZLG_KEY_PRESS);
	sleep_ms(320);
	order("release 4");
	CHECK_INT(CHECK_KEY(4, ZLG_KEY_REPEAT).repeat, 1);
	CHECK_INT(CHECK_KEY(4, ZLG_KEY_REPEAT).repeat, 2);
	CHECK_INT(CHECK_KEY(4, ZLG_KEY_RELEASE).repeat, 0);
}

TEST(repeat_can_be_switched_off, INT)
{
	open_watching(",repeat=off");
	order("press 4");
	sleep_ms(2300);
	CHECK_KEY(4, ZLG_KEY_PRESS);
	CHECK_NO_KEY();
}

TEST(function_keys_report_releases_and_set_modifiers, LATCHING | EVERY_WAY)
{
	int f0 = first_function_key(), f7 = f0 + 7;

	open_watching("");
	order("press %d", f0);
	CHECK_INT(CHECK_KEY(f0, ZLG_KEY_PRESS).modifiers, 0x01);
	order("press %d", f7);
	CHECK_INT(CHECK_KEY(f7, ZLG_KEY_PRESS).modifiers, 0x81);
	tap(2);
	CHECK_INT(CHECK_KEY(2, ZLG_KEY_PRESS).modifiers, 0x81);
	order("release %d", f0);
	CHECK_INT(CHECK_KEY(f0, ZLG_KEY_RELEASE).modifiers, 0x80);
	CHECK_NO_KEY();
}

TEST(function_keys_do_not_repeat, LATCHING | INT)
{
	open_watching("");
	order("press %d", first_function_key());
	sleep_ms(3000);
	CHECK_KEY(first_function_key(), ZLG_KEY_PRESS);
	CHECK_NO_KEY();
}

TEST(two_keys_can_be_down_at_once, FZH216 | EVERY_WAY)
{
	open_watching("");
	order("press 10");
	CHECK_KEY(10, ZLG_KEY_PRESS);
	order("press 11");
	CHECK_KEY(11, ZLG_KEY_PRESS);
	order("release 10");
	CHECK_KEY(10, ZLG_KEY_RELEASE);
	order("release 11");
	CHECK_KEY(11, ZLG_KEY_RELEASE);
}

TEST(a_press_from_before_the_first_key_call_is_discarded, LATCHING | EVERY_WAY)
{
	open_panel("");
	tap(8);
	watch_keys();
	tap(9);
	CHECK_TAP(9);
	CHECK_NO_KEY();
}

static bool is_readable(int fd, int timeout_ms)
{
	return poll(&(struct pollfd){ fd, POLLIN, 0 }, 1, timeout_ms) == 1;
}

TEST(the_key_descriptor_is_readable_while_an_event_waits, EVERY_WAY)
{
	int fd;

	open_panel("");
	fd = zlg_key_fd(panel);
	CHECK(!is_readable(fd, 0));
	tap(1);
	order("press 2");
	CHECK(is_readable(fd, 0));
	CHECK_TAP(1);
	CHECK(is_readable(fd, SETTLE_MS));
	CHECK_KEY(2, ZLG_KEY_PRESS);
	CHECK(!is_readable(fd, 0));
}

TEST(a_handle_that_only_reads_keys_never_writes_the_display, POLLED | INT)
{
	open_showing("", "1234");
	close_panel();
	order("glitch");
	order("watch 1");
	open_watching(",refresh=1");
	sleep_ms(1100);
	tap(5);
	CHECK_TAP(5);
	close_panel();
	CHECK_INT(look("changes"), 0);
}

TEST(a_queue_that_nobody_reads_stays_bounded, ZLG72128 | SPI3 | INT)
{
	enum { PRESSES = 1030, QUEUE = 1024 };
	zlg_key_event event;

	open_watching("");
	for (int i = 0; i < PRESSES; i++) {
		order("press %d", 1 + i % 24);
		sleep_ms(TAP_MS);
		order("release %d", 1 + i % 24);
	}
	for (int i = PRESSES - QUEUE; i < PRESSES; i++) {
		event = CHECK_KEY(1 + i % 24, ZLG_KEY_PRESS);
		CHECK_INT(event.lost, i == PRESSES - QUEUE ? PRESSES - QUEUE : 0);
	}
	CHECK_NO_KEY();
}

TEST(a_full_queue_drops_repeats_first, ZLG72128 | SMBUS | INT)
{
	int events = 0, presses = 0, lost = 0;
	zlg_key_event event;

	open_watching("");
	tap(1);
	order("press 2");
	/* Time for 1100 repeats. */
	sleep_ms(1900 + 1100 * 200);
	order("release 2");
	tap(3);
	for (; zlg_read_key(panel, &event, 0) == 1; events++) {
		presses += event.action == ZLG_KEY_PRESS;
		lost += event.lost;
	}
	CHECK_INT(events, 1024);
	CHECK_INT(presses, 3);
	CHECK_INT(lost, 3 + 1100 - 1024);
}
