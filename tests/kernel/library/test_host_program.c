/* Programs that close their standard descriptors, fork at bad moments or lower their limits. */
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "suite.h"

/* Returns a copy of standard output, which the harness needs in order to report. */
static int close_standard_descriptors(void)
{
	int output = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 100);

	for (int fd = 0; fd < 3; fd++)
		close(fd);
	return output;
}

static void check_standard_descriptors_are_free(int output)
{
	int taken = 0;

	for (int fd = 0; fd < 3; fd++)
		taken += fcntl(fd, F_GETFD) >= 0;
	dup2(output, STDOUT_FILENO);
	CHECK_INT(taken, 0);
}

TEST(no_descriptor_of_a_panel_is_below_3, INT)
{
	int output = close_standard_descriptors();

	open_showing(is(FZH216) ? "" : format(",reset=%s_rst", here->name), "12");
	watch_keys();
	tap(5);
	CHECK_TAP(5);
	check_standard_descriptors_are_free(output);
}

TEST(no_descriptor_of_a_daemons_panel_is_below_3, ZLG7289B | GPIO | INT)
{
	int output;

	open_showing("", "12");
	watch_keys();
	OK(daemon(1, 1));
	output = close_standard_descriptors();
	OK(zlg_text(panel, "34"));
	tap(5);
	CHECK_TAP(5);
	check_standard_descriptors_are_free(output);
}

static void *reset_panel(void *other)
{
	OK(zlg_reset(other));
	return NULL;
}

static void *fork_and_wait(void *unused)
{
	if (fork() == 0)
		_exit(0);
	CHECK(wait(NULL) > 0);
	return unused;
}

TEST(a_fork_while_another_panel_resets_loses_no_tap, SEVERAL | ZLG7289B | GPIO | POLLED | INT)
{
	pthread_t resetter, forker;
	zlg_panel *other;

	open_panel("");
	watch_keys();
	OK(zlg_open("zlg7290,i2c=0,reset=7290_i2c_rst", &other));
	OK(pthread_create(&resetter, NULL, reset_panel, other));
	sleep_ms(5);
	OK(pthread_create(&forker, NULL, fork_and_wait, NULL));
	sleep_ms(5);
	tap(5);
	CHECK_TAP(5);
	pthread_join(resetter, NULL);
	pthread_join(forker, NULL);
	zlg_close(other);
}

TEST(a_daemon_that_starts_in_mid_reset_waits_for_the_chip, ZLG7289 | LATCHING)
{
	pthread_t resetter;

	open_showing(format(",reset=%s_rst", here->name), "12");
	OK(pthread_create(&resetter, NULL, reset_panel, panel));
	/* The reset line is high again by then, and the chip is still starting. */
	sleep_ms(is(ZLG7289) ? 55 : is(ZLG7290) ? 25 : 2);
	OK(daemon(1, 1));
	OK(zlg_text(panel, "34"));
	CHECK_SHOWN("34");
}

static atomic_bool stop;

static void *keep_writing(void *unused)
{
	for (int value = 0; !stop; value++)
		OK(zlg_number(panel, 0, 8, value % 9 * 11111111, 0, 0));
	return unused;
}

TEST(a_daemon_that_starts_in_mid_write_keeps_display_and_keys, 0)
{
	pthread_t writer;

	open_showing("", "12");
	watch_keys();
	OK(pthread_create(&writer, NULL, keep_writing, NULL));
	sleep_ms(7);
	OK(daemon(1, 1));
	sleep_ms(SETTLE_MS);
	OK(zlg_text(panel, "34"));
	CHECK_SHOWN("34");
	tap(5);
	CHECK_TAP(5);
}

TEST(the_panels_thread_sleeps_and_works_while_it_cannot_poll, ONCE | INT)
{
	struct rlimit limit;
	int64_t before;

	open_panel(",digits=4");
	watch_keys();
	OK(getrlimit(RLIMIT_NOFILE, &limit));
	OK(zlg_scroll(panel, "123456", 100, 0));
	before = wake_ups();
	OK(setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 0, limit.rlim_max }));
	sleep_ms(1000);
	OK(setrlimit(RLIMIT_NOFILE, &limit));
	/* A thread that spins never sleeps, so it is never woken. */
	CHECK_RANGE(wake_ups() - before, 20, 200);
	CHECK_SHOWN("3456");
}
