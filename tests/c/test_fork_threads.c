/* A fork that catches another thread in the middle of something. */
#include <pthread.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

#include "suite.h"

#if __has_include(<valgrind/valgrind.h>)
#include <valgrind/valgrind.h>
#else
#define VALGRIND_CLO_CHANGE(option)
#define RUNNING_ON_VALGRIND 0
#endif

#define FORKS (RUNNING_ON_VALGRIND ? 3 : 300)
#define LONG_STEP_MS 3600000

static atomic_bool stop;

static void in_a_child(void (*check)(void))
{
	int status;

	VALGRIND_CLO_CHANGE("--leak-check=no");
	if (fork() == 0) {
		alarm(PATIENCE_MS / 1000);
		check();
		_exit(0);
	}
	wait(&status);
	OK(status);
}

static void *keep_committing(void *unused)
{
	while (!stop) {
		OK(zlg_begin(panel));
		OK(zlg_set_glyph(panel, "a", 0x06));
		OK(zlg_text_at(panel, 0, 1, "a", 0));
		OK(zlg_commit(panel, 0));
		if (RUNNING_ON_VALGRIND)
			sleep_ms(1);
	}
	return unused;
}

static void check_nothing_earlier_is_lost(void)
{
	char text[16];

	CHECK(zlg_scroll_id(panel, 2) > 0);
	OK(zlg_text(panel, "\u4e2d\u4ec7"));
	zlg_read_text(panel, text, sizeof text);
	CHECK_TEXT(text, "\u4e2d\u4ec7  ");
}

TEST(a_fork_inside_a_commit_loses_no_earlier_glyph_or_scroll, ONCE)
{
	pthread_t thread;

	open_panel(",digits=4");
	/* U+4E00 and the 199 characters after it. */
	for (int i = 0; i < 200; i++)
		OK(zlg_set_glyph(panel, format("\xe4%c%c", 0xb8 + i / 64, 0x80 + i % 64), 0x06));
	OK(zlg_scroll_at(panel, 2, 2, format("%0200d", 0), LONG_STEP_MS, 0));
	OK(pthread_create(&thread, NULL, keep_committing, NULL));
	for (int i = 0; i < FORKS; i++)
		in_a_child(check_nothing_earlier_is_lost);
	stop = true;
	pthread_join(thread, NULL);
}

static void *leave_a_batch_open(void *unused)
{
	OK(zlg_begin(panel));
	OK(zlg_text_at(panel, 0, 1, "9", 0));
	return unused;
}

static void check_shown(const char *wanted)
{
	char text[16];

	zlg_read_text(panel, text, sizeof text);
	CHECK_TEXT(text, wanted);
}

static void check_the_batch_is_gone(void)
{
	OK(zlg_text_at(panel, 1, 1, "3", 0));
	check_shown("13");
	REFUSED(zlg_commit(panel, ZLG_WAIT));
}

TEST(a_child_drops_the_open_batch_of_another_thread, ONCE)
{
	pthread_t thread;

	open_showing(",digits=2", "12");
	OK(pthread_create(&thread, NULL, leave_a_batch_open, NULL));
	pthread_join(thread, NULL);
	in_a_child(check_the_batch_is_gone);
}

static void check_the_batch_goes_on(void)
{
	check_shown("12");
	OK(zlg_commit(panel, ZLG_WAIT));
	check_shown("92");
}

TEST(a_child_keeps_the_open_batch_of_the_thread_that_forked, ONCE)
{
	open_showing(",digits=2", "12");
	leave_a_batch_open(NULL);
	in_a_child(check_the_batch_goes_on);
}
