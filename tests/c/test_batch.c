/* What a program sees of a batch, and what a batch refuses. */
#include <pthread.h>

#include "suite.h"

/* Long enough that no scroll takes a step during a test. */
#define LONG_STEP_MS 3600000

static char before[2000], after[2000];

/* Begins a batch that turns "1234" into "5678", having noted how each is drawn. */
static void begin_a_change(void)
{
	open_showing(",digits=4", "5678");
	strcpy(after, picture());
	OK(zlg_text(panel, "1234"));
	strcpy(before, picture());
	OK(zlg_begin(panel));
	OK(zlg_text(panel, "5678"));
}

static void check_the_batch_is_still_open(void)
{
	CHECK_TEXT(picture(), before);
	OK(zlg_commit(panel, ZLG_WAIT));
	CHECK_TEXT(picture(), after);
}

TEST(read_sees_the_edits_of_a_batch, ONCE)
{
	begin_a_change();
	CHECK_TEXT(wanted_text(), "5678");
}

TEST(the_edits_of_a_batch_build_on_each_other, ONCE)
{
	begin_a_change();
	OK(zlg_shift(panel, 1, ZLG_WRAP));
	OK(zlg_commit(panel, ZLG_WAIT));
	CHECK_TEXT(wanted_text(), "8567");
}

TEST(render_draws_a_batch_only_once_it_is_committed, EVERY_CHIP)
{
	begin_a_change();
	check_the_batch_is_still_open();
}

TEST(a_batch_that_is_not_waited_for_is_drawn_in_the_end, EVERY_CHIP)
{
	begin_a_change();
	OK(zlg_commit(panel, 0));
	for (int waited = 0; waited < PATIENCE_MS && strcmp(picture(), after); waited += 20)
		sleep_ms(20);
	CHECK_TEXT(picture(), after);
}

TEST(is_scrolling_sees_a_scroll_that_a_batch_starts, ONCE)
{
	begin_a_change();
	OK(zlg_scroll(panel, "123456", LONG_STEP_MS, 0));
	CHECK_INT(zlg_is_scrolling(panel), 1);
}

TEST(is_scrolling_sees_a_batch_end_a_scroll, ONCE)
{
	open_panel(",digits=4");
	OK(zlg_scroll(panel, "123456", LONG_STEP_MS, 0));
	OK(zlg_begin(panel));
	CHECK_INT(zlg_is_scrolling(panel), 1);
	OK(zlg_text(panel, "1"));
	CHECK_INT(zlg_is_scrolling(panel), 0);
}

TEST(the_inner_commit_of_a_batch_does_nothing, ONCE)
{
	begin_a_change();
	OK(zlg_begin(panel));
	OK(zlg_commit(panel, ZLG_WAIT));
	check_the_batch_is_still_open();
}

static void *commit(void *unused)
{
	OK(zlg_commit(panel, ZLG_WAIT));
	return unused;
}

TEST(another_thread_can_commit_a_batch, ONCE)
{
	pthread_t thread;

	begin_a_change();
	OK(pthread_create(&thread, NULL, commit, NULL));
	pthread_join(thread, NULL);
	CHECK_TEXT(picture(), after);
}

TEST(a_batch_needs_a_panel, ONCE)
{
	REFUSED(zlg_begin(NULL));
	REFUSED(zlg_commit(NULL, 0));
}

TEST(a_commit_outside_a_batch_is_refused, ONCE)
{
	open_panel("");
	REFUSED(zlg_commit(panel, 0));
	OK(zlg_begin(panel));
	OK(zlg_commit(panel, 0));
	REFUSED(zlg_commit(panel, ZLG_WAIT));
}

TEST(a_commit_with_an_unknown_flag_leaves_the_batch_open, ONCE)
{
	begin_a_change();
	for (unsigned flag = 1; flag; flag <<= 1) {
		context("flag %#x", flag);
		if (flag == ZLG_WAIT)
			continue;
		REFUSED(zlg_commit(panel, flag));
		REFUSED(zlg_commit(panel, flag | ZLG_WAIT));
	}
	check_the_batch_is_still_open();
}

TEST(a_batch_refuses_a_command, ZLG7289B)
{
	begin_a_change();
	REFUSED(zlg_command(panel, 0, BYTES(0xa4)));
	check_the_batch_is_still_open();
}

TEST(a_batch_ends_a_scrolls_id_only_at_the_commit, ONCE)
{
	int id;

	open_showing(",digits=4", "");
	OK(zlg_scroll_at(panel, 1, 2, "123", LONG_STEP_MS, 0));
	CHECK((id = zlg_scroll_id(panel, 2)) > 0);
	CHECK_INT(zlg_scroll_id(panel, 3), 0);
	OK(zlg_begin(panel));
	OK(zlg_scroll_at(panel, 1, 2, "123", LONG_STEP_MS, 0));
	OK(zlg_flush(panel));
	CHECK_INT(zlg_scroll_id(panel, 2), id);
	OK(zlg_commit(panel, 0));
	CHECK(zlg_scroll_id(panel, 2) > id);
}

TEST(a_batch_refuses_a_reset, ONCE)
{
	begin_a_change();
	REFUSED(zlg_reset(panel));
	check_the_batch_is_still_open();
}

TEST(a_batch_refuses_a_scroll_that_waits, ONCE)
{
	begin_a_change();
	REFUSED(zlg_scroll(panel, "123456", 1, ZLG_WAIT));
	check_the_batch_is_still_open();
}

TEST(a_call_that_fails_leaves_the_rest_of_its_batch, ONCE)
{
	begin_a_change();
	CHECK_INT(zlg_text(panel, "99999"), ZLG_ERR_RANGE);
	check_the_batch_is_still_open();
}
