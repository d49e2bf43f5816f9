/* Commits without ZLG_WAIT, which the panel's thread sends. */
#include <pthread.h>

#include "suite.h"

#define SLOW_BUS (ZLG7290 | PLAIN_I2C)
#define SHORTEST_PERIOD_US 20000

static int commit_text(const char *text)
{
	OK(zlg_begin(panel));
	OK(zlg_text(panel, text));
	return zlg_commit(panel, 0);
}

/* The guest has one CPU, so from here on the panel's thread runs only while this one sleeps. */
static void outrank_the_panels_thread(void)
{
	sleep_ms(SETTLE_MS);
	OK(pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){ 1 }));
}

TEST(the_panels_thread_sends_a_commit_that_does_not_wait, 0)
{
	open_showing(",refresh=off", "1234");
	outrank_the_panels_thread();
	OK(commit_text("5678"));
	CHECK_INT(look("frames"), 0);
	sleep_ms(SETTLE_MS);
	CHECK_SHOWN("5678");
}

TEST(a_commit_returns_while_an_earlier_one_is_on_the_bus, ZLG7290 | SMBUS)
{
	open_showing("", "11111111");
	outrank_the_panels_thread();
	OK(commit_text("22222222"));
	while (!look("frames"))
		sleep_ms(1);
	OK(commit_text("33333333"));
	CHECK(strchr(shown(), '1'));
	sleep_ms(SETTLE_MS);
	CHECK_SHOWN("33333333");
}

TEST(a_commit_and_its_send_allocate_nothing, 0)
{
	open_showing("", "1234");
	sleep_ms(SETTLE_MS);
	allocations = 0;
	OK(zlg_begin(panel));
	OK(zlg_number(panel, 0, 8, 87654321, 0, 0));
	OK(zlg_commit(panel, 0));
	sleep_ms(SETTLE_MS);
	CHECK_INT(allocations, 0);
	CHECK_SHOWN("87654321");
}

/* One digit changes, so an update is one frame. */
TEST(a_flood_of_commits_is_thinned_to_fifty_a_second, ZLG72128 | SPI3 | SMBUS)
{
	int64_t start;

	open_showing("", "");
	start = now_us();
	for (int value = 1; value <= 255; value++) {
		OK(zlg_begin(panel));
		OK(zlg_write(panel, 0, BYTES(value)));
		OK(zlg_commit(panel, 0));
		sleep_ms(1);
	}
	CHECK_RANGE(look("frames"), 2, (now_us() - start) / SHORTEST_PERIOD_US + 2);
	sleep_ms(SETTLE_MS);
	CHECK_SHOWN("8.");
}

TEST(a_late_send_leaves_out_the_next_batch, ONCE)
{
	open_showing("", "1234");
	outrank_the_panels_thread();
	OK(commit_text("5678"));
	OK(zlg_begin(panel));
	OK(zlg_text(panel, "9999"));
	sleep_ms(SETTLE_MS);
	CHECK_SHOWN("5678");
}

TEST(a_call_that_changes_nothing_waits_for_an_earlier_commit, SLOW_BUS)
{
	open_showing("", "1234");
	outrank_the_panels_thread();
	OK(commit_text("5678"));
	OK(zlg_text(panel, "5678"));
	CHECK_SHOWN("5678");
}

TEST(an_empty_commit_can_wait_for_an_earlier_one, SLOW_BUS)
{
	open_showing("", "1234");
	outrank_the_panels_thread();
	OK(commit_text("5678"));
	OK(zlg_begin(panel));
	OK(zlg_commit(panel, ZLG_WAIT));
	CHECK_SHOWN("5678");
}

static void fail_a_send(void)
{
	open_showing(",refresh=off", "1234");
	order("unplug");
	OK(commit_text("5"));
	sleep_ms(SETTLE_MS);
}

TEST(a_commit_returns_the_bus_error_of_the_previous_send, SLOW_BUS)
{
	fail_a_send();
	CHECK_INT(commit_text("6"), ZLG_ERR_NO_REPLY);
	CHECK_ERROR_SAYS(here->node);
}

TEST(a_commit_that_returns_an_earlier_error_is_still_sent, SLOW_BUS)
{
	fail_a_send();
	order("plug");
	sleep_ms(SETTLE_MS);
	CHECK_INT(commit_text("6"), ZLG_ERR_NO_REPLY);
	sleep_ms(SETTLE_MS);
	CHECK_SHOWN("6");
}

TEST(a_commit_returns_no_error_once_a_send_has_worked, SLOW_BUS)
{
	fail_a_send();
	order("plug");
	sleep_ms(SETTLE_MS);
	commit_text("6");
	sleep_ms(SETTLE_MS);
	OK(commit_text("7"));
}

TEST(close_sends_what_is_committed, SLOW_BUS)
{
	open_showing("", "1234");
	outrank_the_panels_thread();
	OK(commit_text("5678"));
	close_panel();
	CHECK_SHOWN("5678");
}

TEST(close_drops_what_is_not_committed, SLOW_BUS)
{
	open_showing("", "1234");
	outrank_the_panels_thread();
	OK(commit_text("5678"));
	OK(zlg_begin(panel));
	OK(zlg_text(panel, "9999"));
	close_panel();
	CHECK_SHOWN("5678");
}
