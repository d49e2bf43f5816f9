/* Lines through /sys/class/gpio. main.c lists the other tests that run this way. */
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "suite.h"

#define CLASS "/sys/class/gpio/"
#define NOBODY 65534
/* For tests of the folder gpioN, which only a line with no name has. */
#define UNNAMED (SYSFS | SEVERAL | ZLG7290 | PLAIN_I2C)

static int number_of(const char *pin)
{
	glob_t chips;
	int base;

	OK(glob(CLASS "gpiochip*", 0, NULL, &chips));
	CHECK_INT(sscanf(chips.gl_pathv[0], CLASS "gpiochip%d", &base), 1);
	globfree(&chips);
	return base + offset_of(pin);
}

static int unnamed_number(void)
{
	int number;

	ON_SLOT("fzh216_shared", number = number_of("clk"));
	return number;
}

static void put(const char *file, const char *text)
{
	write_file(format(CLASS "%s", file), text, strlen(text));
}

static bool is_exported(const char *folder)
{
	return !access(format(CLASS "%s", folder), F_OK);
}

static void check_keys_and_display_work(void)
{
	watch_keys();
	tap(5);
	CHECK_TAP(5);
	CHECK_NO_KEY();
	OK(zlg_text(panel, "34"));
	CHECK_SHOWN("34");
}

static void check_child_passes(void)
{
	int status;

	CHECK(wait(&status) > 0);
	CHECK_INT(status, 0);
}

TEST(a_sysfs_number_works_beside_the_character_device, ONCE)
{
	OK(zlg_open(format("zlg7289a,cs=sysfs:%d,clk=sysfs:%d,dio=%s_dio,int=sysfs:%d",
			   number_of("cs"), number_of("clk"), here->name, number_of("int")), &panel));
	check_keys_and_display_work();
	close_panel();
	/* The character device would refuse a line that is still exported. */
	open_panel("");
}

TEST(a_second_handle_names_the_holder_and_disturbs_nothing, SYSFS | GPIO | INT)
{
	zlg_panel *other;

	open_panel("");
	CHECK_INT(zlg_open(spec_with(""), &other), ZLG_ERR_BUSY);
	CHECK_ERROR_SAYS(format("[%d]", getpid()));
	check_keys_and_display_work();
}

TEST(a_line_with_no_name_has_one_holder_too, UNNAMED)
{
	int number = unnamed_number();
	zlg_panel *other;

	open_panel(format(",int=sysfs:%d", number));
	CHECK_INT(zlg_open(format("zlg72128,i2c=1,int=sysfs:%d", number), &other), ZLG_ERR_BUSY);
	CHECK_ERROR_SAYS(format("[%d]", getpid()));
	CHECK(is_exported(format("gpio%d", number)));
	close_panel();
	CHECK(!is_exported(format("gpio%d", number)));
}

TEST(a_crash_leaves_nothing_in_the_way, SYSFS | GPIO | INT)
{
	if (fork() == 0) {
		open_showing("", "12");
		raise(SIGKILL);
	}
	CHECK(wait(NULL) > 0);
	CHECK(is_exported(format("%s_cs", here->name)));
	open_panel("");
	check_keys_and_display_work();
	close_panel();
	CHECK(!is_exported(format("%s_cs", here->name)));
}

TEST(an_export_that_was_there_is_put_right_and_kept, UNNAMED)
{
	int number = unnamed_number();
	char active_low;

	put("export", format("%d", number));
	put(format("gpio%d/edge", number), "both");
	put(format("gpio%d/active_low", number), "1");
	/* The kernel lets no line with an edge become an output. */
	OK(zlg_open(format("zlg7289b,cs=zlgbench:5,clk=sysfs:%d,dio=zlgbench:7", number), &panel));
	close_panel();
	CHECK_INT(read(open(format(CLASS "gpio%d/active_low", number), O_RDONLY), &active_low, 1), 1);
	CHECK_INT(active_low, '0');
	put("unexport", format("%d", number));
}

TEST(a_child_that_closes_its_copy_leaves_the_lines_exported, SYSFS | ONCE | INT)
{
	open_panel("");
	if (fork() == 0) {
		close_panel();
		_exit(0);
	}
	check_child_passes();
	check_keys_and_display_work();
}

TEST(a_quiet_int_lets_the_thread_sleep, SYSFS | GPIO | INT)
{
	int64_t before;

	open_panel(",refresh=off");
	check_keys_and_display_work();
	sleep_ms(SETTLE_MS);
	before = cpu_us();
	sleep_ms(1000);
	CHECK_RANGE(cpu_us() - before, 0, 1000);
}

TEST(an_int_that_is_unexported_fails_and_does_not_spin, SYSFS | ONCE | INT)
{
	zlg_key_event event;
	int64_t before;

	open_showing("", "12");
	watch_keys();
	put("unexport", format("%d", number_of("int")));
	/* The kernel wakes nobody, so it takes the thread's next turn. */
	CHECK_INT(zlg_read_key(panel, &event, REFRESH_MS), ZLG_ERR_IO);
	before = cpu_us();
	sleep_ms(1000);
	CHECK_RANGE(cpu_us() - before, 0, 5000);
}

/* Opens the panel as a user who may export, and gets each line's files `udev_ms` late, or never. */
static void open_as_user(int udev_ms, int wanted)
{
	static const char *const pins[] = { "cs", "clk", "dio" };
	static const char *const files[] = { "value", "direction", "edge", "active_low" };

	OK(chown(CLASS "export", NOBODY, 0));
	OK(chown(CLASS "unexport", NOBODY, 0));
	if (fork() == 0) {
		OK(setuid(NOBODY));
		CHECK_INT(zlg_open(spec_with(""), &panel), wanted);
		if (wanted)
			CHECK_ERROR_SAYS("udev");
		else
			OK(zlg_text(panel, "12"));
		close_panel();
		_exit(0);
	}
	for (int pin = 0; udev_ms && pin < COUNT(pins); pin++) {
		for (int file = 0; file < COUNT(files); file++) {
			sleep_ms(udev_ms / COUNT(files));
			chown(format(CLASS "%s_%s/%s", here->name, pins[pin], files[file]), NOBODY, 0);
		}
		sleep_ms(SETTLE_MS);
	}
	check_child_passes();
	OK(chown(CLASS "export", 0, 0));
	OK(chown(CLASS "unexport", 0, 0));
	CHECK(!is_exported(format("%s_cs", here->name)));
}

TEST(an_open_waits_for_udev, SYSFS | ONCE)
{
	open_as_user(400, 0);
	CHECK_SHOWN("12");
}

TEST(an_open_gives_up_on_udev_and_says_so, SYSFS | ONCE)
{
	open_as_user(0, ZLG_ERR_PERMISSION);
}

TEST(no_permission_to_export_names_the_file, SYSFS | ONCE)
{
	OK(setuid(NOBODY));
	CHECK_INT(zlg_open(spec_with(""), &panel), ZLG_ERR_PERMISSION);
	CHECK_ERROR_SAYS(CLASS "export");
}

TEST(a_line_that_sysfs_cannot_find_says_how_to_name_it, SYSFS | ONCE)
{
	static const char *const lines[][2] = {
		{ "GPIO17", "LABEL:OFFSET" },
		{ "gpiochip0:3", "LABEL:OFFSET" },
		{ "zlgbenhc:3", "did you mean `zlgbench`" },
		{ "zlgbench:500", "counted from 0" },
		{ "sysfs:9999", "zlgctl doctor" },
	};

	for (int i = 0; i < COUNT(lines); i++) {
		context("%s", lines[i][0]);
		CHECK_INT(zlg_open(spec_with(format(",int=%s", lines[i][0])), &panel), ZLG_ERR_NO_DEVICE);
		CHECK_ERROR_SAYS(lines[i][1]);
	}
	CHECK_INT(zlg_open(spec_with(format(",int=sysfs:%d", number_of("cs"))), &panel), ZLG_ERR_SPEC);
	CHECK_ERROR_SAYS("the same line");
}
