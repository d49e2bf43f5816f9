/* Forks, execs, and what a handle leaves behind. */
#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "suite.h"

static void become_daemon(void)
{
	OK(daemon(1, 1));
	/* The panel is the child's from its next call on. */
	CHECK(zlg_digits(panel) > 0);
}

TEST(a_daemon_keeps_the_display, 0)
{
	open_showing("", "12");
	OK(daemon(1, 1));
	OK(zlg_text(panel, "34"));
	CHECK_SHOWN("34");
}

TEST(a_daemon_keeps_its_keys, POLLED | INT)
{
	open_panel("");
	watch_keys();
	become_daemon();
	tap(5);
	CHECK_TAP(5);
	CHECK_NO_KEY();
}

TEST(a_daemon_keeps_its_scroll, 0)
{
	open_panel(",digits=4");
	OK(zlg_scroll(panel, "123456", 100, 0));
	become_daemon();
	sleep_ms(1000);
	CHECK_SHOWN("3456");
}

TEST(a_daemon_keeps_its_refresh, 0)
{
	open_showing("", "1234");
	become_daemon();
	sleep_ms(SETTLE_MS);
	order("glitch");
	sleep_ms(REFRESH_MS);
	CHECK_SHOWN("1234");
}

static void check_keys_and_display_work(void)
{
	tap(5);
	CHECK_TAP(5);
	CHECK_NO_KEY();
	OK(zlg_text(panel, "34"));
	CHECK_SHOWN("34");
}

TEST(a_child_that_lingers_and_exits_disturbs_nothing, POLLED | INT)
{
	open_showing("", "12");
	watch_keys();
	if (fork() == 0) {
		sleep_ms(TAP_MS * 3 / 2);
		exit(0);
	}
	check_keys_and_display_work();
	CHECK(wait(NULL) > 0);
}

TEST(a_child_that_execs_disturbs_nothing_and_holds_no_chip, ZLG7289A | ZLG7290 | POLLED | INT)
{
	pid_t child;

	open_showing("", "12");
	watch_keys();
	child = fork();
	if (child == 0)
		_exit(execl("/bin/busybox", "sleep", "60", NULL));
	check_keys_and_display_work();
	close_panel();
	open_panel("");
	CHECK_INT(waitpid(child, NULL, WNOHANG), 0);
	kill(child, SIGKILL);
}

TEST(every_descriptor_is_close_on_exec, INT)
{
	int first = dup(0);

	close(first);
	open_showing(is(FZH216) ? "" : format(",reset=%s_rst", here->name), "12");
	watch_keys();
	CHECK_INT(fcntl(first, F_GETFD), FD_CLOEXEC);
	for (int fd = first + 1; fd < 64; fd++) {
		context("descriptor %d", fd);
		CHECK(fcntl(fd, F_GETFD) != 0);
	}
}

static int entries_in(const char *path)
{
	DIR *folder = opendir(path);
	int count = 0;

	while (readdir(folder))
		count++;
	closedir(folder);
	return count;
}

/* Lines by offset, since looking up a name a thousand times is slow in the emulator. */
#define ON_EVERY_BUS \
	"zlg7289a,cs=gpiochip0:0,clk=gpiochip0:1,dio=gpiochip0:2,int=gpiochip0:3 + " \
	"fzh216,spi=1.2 + zlg72128,i2c=1"

static void open_and_close(int times)
{
	for (int i = 0; i < times; i++) {
		OK(zlg_open(ON_EVERY_BUS, &panel));
		watch_keys();
		close_panel();
	}
}

static void fail_to_open(int times)
{
	for (int i = 0; i < times; i++)
		CHECK_INT(zlg_open(ON_EVERY_BUS " + zlg7290,i2c=7", &panel), ZLG_ERR_NO_DEVICE);
}

static void check_nothing_leaks(void (*repeat)(int times))
{
	int descriptors = entries_in("/proc/self/fd"), threads = entries_in("/proc/self/task");
	int blocks;

	/* The first time leaves what is made once, such as the last error. */
	repeat(1);
	blocks = live_blocks;
	repeat(1000);
	CHECK_INT(live_blocks, blocks);
	sleep_ms(SETTLE_MS);
	CHECK_INT(entries_in("/proc/self/fd"), descriptors);
	CHECK_INT(entries_in("/proc/self/task"), threads);
}

TEST(a_thousand_opens_leak_nothing, SEVERAL | ONCE)
{
	check_nothing_leaks(open_and_close);
}

TEST(a_thousand_failed_opens_leak_nothing, SEVERAL | ONCE)
{
	check_nothing_leaks(fail_to_open);
}

TEST(close_returns_promptly_in_mid_scroll, 0)
{
	int64_t start;

	open_panel(",digits=4");
	OK(zlg_scroll(panel, "0123456789", 5000, ZLG_WRAP));
	sleep_ms(SETTLE_MS);
	start = now_us();
	close_panel();
	CHECK_RANGE(now_us() - start, 0, 20000);
	CHECK_SHOWN("0123");
}

/* The next open talks to the chip at once, which is a violation if it has not rested. */
TEST(close_waits_out_the_chips_rest, ZLG7290)
{
	open_showing("", "12");
	close_panel();
	open_showing("", "34");
	CHECK_SHOWN("34");
}
