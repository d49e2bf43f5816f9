/* A panel across fork(2). */
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "suite.h"

#if __has_include(<valgrind/valgrind.h>)
#include <valgrind/valgrind.h>
#else
#define VALGRIND_CLO_CHANGE(option)
#endif

/* No child can free what its parent's other threads own, so these tests look for no leaks. */
static void open_before_fork(const char *options)
{
	VALGRIND_CLO_CHANGE("--leak-check=no");
	open_panel(options);
}

TEST(a_daemon_keeps_its_keys_and_their_descriptor, ONCE)
{
	struct pollfd keys = { .events = POLLIN };

	open_before_fork("");
	keys.fd = zlg_key_fd(panel);
	OK(daemon(1, 1));
	OK(zlg_sim_key(panel, 0, 5, 1));
	CHECK_INT(poll(&keys, 1, PATIENCE_MS), 1);
	CHECK_INT(next_key().key, 5);
}

TEST(a_daemon_keeps_its_scroll, ONCE)
{
	open_before_fork(",digits=4");
	OK(zlg_scroll(panel, "123456", 100, 0));
	OK(daemon(1, 1));
	for (int waited = 0; waited < PATIENCE_MS && strcmp(wanted_text(), "3456"); waited += 20)
		sleep_ms(20);
	CHECK_TEXT(wanted_text(), "3456");
}

TEST(a_child_that_closes_its_copy_leaves_the_parents_keys, ONCE)
{
	int status;

	open_before_fork("");
	CHECK(zlg_key_fd(panel) >= 0);
	if (fork() == 0) {
		zlg_close(panel);
		_exit(0);
	}
	wait(&status);
	OK(status);
	OK(zlg_sim_key(panel, 0, 5, 1));
	CHECK_INT(next_key().key, 5);
}

TEST(a_fork_while_the_library_is_busy_leaves_no_lock_held, ONCE)
{
	open_before_fork("");
	OK(zlg_scroll(panel, "0123456789", 1, ZLG_WRAP));
	for (int i = 0; i < 10; i++) {
		int status;

		if (fork() == 0) {
			OK(zlg_text(panel, "12"));
			zlg_close(panel);
			_exit(0);
		}
		wait(&status);
		OK(status);
	}
}

static volatile sig_atomic_t forks;

static void fork_and_wait(int signal)
{
	(void)signal;
	if (fork() == 0)
		_exit(0);
	forks += wait(NULL) > 0;
}

TEST(a_signal_handler_may_fork_in_mid_call, ONCE)
{
	open_before_fork("");
	signal(SIGALRM, fork_and_wait);
	for (int wanted = 1; wanted <= 10; wanted++) {
		ualarm(1000, 0);
		while (forks < wanted)
			OK(zlg_shift(panel, 1, 0));
	}
}
