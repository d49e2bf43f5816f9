/* A panel across fork(2). */
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/eventfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "suite.h"

#if __has_include(<valgrind/valgrind.h>)
#include <valgrind/valgrind.h>
#else
#define VALGRIND_CLO_CHANGE(option)
#define RUNNING_ON_VALGRIND 0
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

static pthread_mutex_t display_mutex = PTHREAD_MUTEX_INITIALIZER;
static atomic_bool stop;

static void lock_display(void)
{
	pthread_mutex_lock(&display_mutex);
}

static void unlock_display(void)
{
	pthread_mutex_unlock(&display_mutex);
}

static void *keep_drawing(void *is_guarded)
{
	for (int value = 0; !stop; value++) {
		if (is_guarded)
			lock_display();
		OK(zlg_number(panel, 0, 8, value % 1000, 0, 0));
		OK(zlg_sim_key(panel, 0, 5, value % 2));
		if (is_guarded)
			unlock_display();
		sched_yield();
	}
	return NULL;
}

/* Each child draws, and checks that the simulated chip follows. */
static void fork_beside_a_drawing_thread(bool is_guarded)
{
	pthread_t thread;

	CHECK(zlg_key_fd(panel) >= 0);
	OK(pthread_create(&thread, NULL, keep_drawing, is_guarded ? &display_mutex : NULL));
	for (int i = 0; i < (RUNNING_ON_VALGRIND ? 10 : 100); i++) {
		int status;

		if (fork() == 0) {
			OK(zlg_text(panel, "1"));
			CHECK(strstr(picture(), "\n  |     "));
			zlg_close(panel);
			_exit(0);
		}
		wait(&status);
		OK(status);
	}
	stop = true;
	pthread_join(thread, NULL);
}

TEST(a_child_can_use_a_panel_that_another_thread_was_using, EVERY_CHIP)
{
	open_before_fork("");
	fork_beside_a_drawing_thread(false);
}

TEST(fork_handlers_from_before_the_open_may_guard_the_display, ONCE)
{
	pthread_atfork(lock_display, unlock_display, unlock_display);
	open_before_fork("");
	fork_beside_a_drawing_thread(true);
}

TEST(fork_handlers_from_after_the_open_may_guard_the_display, ONCE)
{
	open_before_fork("");
	pthread_atfork(lock_display, unlock_display, unlock_display);
	fork_beside_a_drawing_thread(true);
}

static void draw(void)
{
	OK(zlg_text(panel, "1"));
}

static void draw_and_close(void)
{
	draw();
	zlg_close(panel);
}

static void close_only(void)
{
	zlg_close(panel);
}

static void fork_with_handlers(void (*in_parent)(void), void (*in_child)(void))
{
	int status;

	pthread_atfork(in_parent, in_parent, in_child);
	open_before_fork("");
	if (fork() == 0)
		_exit(0);
	wait(&status);
	OK(status);
}

TEST(a_child_handler_may_close_the_panel, ONCE)
{
	fork_with_handlers(NULL, close_only);
}

TEST(every_fork_handler_may_draw, ONCE)
{
	fork_with_handlers(draw, draw_and_close);
}

/* After it, descriptors 3 to 18 are the child's own. They are of the kind that the library uses. */
static void replace_every_descriptor(void)
{
	for (int fd = 3; fd < 64; fd++)
		close(fd);
	for (int fd = 3; fd < 19; fd++)
		CHECK_INT(eventfd(7, EFD_NONBLOCK), fd);
}

TEST(a_child_that_has_closed_our_descriptors_keeps_its_own, ONCE)
{
	zlg_key_event event;
	eventfd_t count;
	int status;

	open_before_fork("");
	CHECK(zlg_key_fd(panel) >= 0);
	OK(zlg_sim_key(panel, 0, 5, 1));
	if (fork() == 0) {
		replace_every_descriptor();
		CHECK_INT(zlg_text(panel, "1"), ZLG_ERR_IO);
		CHECK_ERROR_SAYS("descriptors");
		CHECK_INT(zlg_read_key(panel, &event, 0), ZLG_ERR_IO);
		CHECK_INT(zlg_is_scrolling(panel), ZLG_ERR_IO);
		zlg_close(panel);
		for (int fd = 3; fd < 19; fd++) {
			OK(eventfd_read(fd, &count));
			CHECK_INT(count, 7);
		}
		_exit(0);
	}
	wait(&status);
	OK(status);
}
