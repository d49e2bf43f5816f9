/* An open that fails says what failed, where, and what to try. */
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <sys/mount.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "suite.h"

#define NOBODY 65534

static int open_fails(const char *spec)
{
	zlg_panel *other = (zlg_panel *)&other;
	int result = zlg_open(spec, &other);

	CHECK(!other);
	return result;
}

TEST(a_missing_node_says_to_enable_the_bus, ONCE)
{
	CHECK_INT(open_fails("zlg7290,i2c=7"), ZLG_ERR_NO_DEVICE);
	CHECK_ERROR_SAYS("/dev/i2c-7");
	CHECK_ERROR_SAYS("enable");
	CHECK_INT(open_fails("fzh216,spi=7.0"), ZLG_ERR_NO_DEVICE);
	CHECK_ERROR_SAYS("/dev/spidev7.0");
	CHECK_ERROR_SAYS("enable");
}

TEST(an_unknown_line_is_named, ONCE)
{
	static const char *const lines[][2] = {
		{ "GPIO17", "GPIO17" },
		{ "gpiochip7:1", "gpiochip7" },
		{ "nolabel:1", "nolabel" },
		{ "zlgbench:500", "500" },
	};

	for (int i = 0; i < COUNT(lines); i++) {
		context("%s", lines[i][0]);
		CHECK_INT(open_fails(spec_with(format(",int=%s", lines[i][0]))), ZLG_ERR_NO_DEVICE);
		CHECK_ERROR_SAYS(lines[i][1]);
	}
}

TEST(no_permission_names_the_node_and_a_group, 0)
{
	OK(setgid(NOBODY));
	OK(setuid(NOBODY));
	CHECK_INT(open_fails(spec_with("")), ZLG_ERR_PERMISSION);
	CHECK_ERROR_SAYS(here->node);
	CHECK_ERROR_SAYS("group");
}

TEST(no_reply_names_the_bus_and_the_address, I2C)
{
	order("unplug");
	CHECK_INT(open_fails(spec_with("")), ZLG_ERR_NO_REPLY);
	CHECK_ERROR_SAYS(here->node);
	CHECK_ERROR_SAYS(is(ZLG7290) ? "at 0x38" : strstr(here->spec, "0x20") ? "at 0x20" : "at 0x30");
}

TEST(three_wire_is_refused_by_a_controller_without_it, SPI4)
{
	CHECK_INT(open_fails(spec_with(",3wire")), ZLG_ERR_UNSUPPORTED);
	CHECK_ERROR_SAYS(here->node);
	CHECK_ERROR_SAYS("3wire");
}

TEST(a_second_handle_is_busy_and_disturbs_nothing, 0)
{
	open_showing("", "12");
	CHECK_INT(open_fails(spec_with("")), ZLG_ERR_BUSY);
	CHECK_ERROR_SAYS(is(GPIO) ? here->name : here->node);
	OK(zlg_text(panel, "34"));
	CHECK_SHOWN("34");
}

TEST(a_chip_is_busy_for_another_process, 0)
{
	int status;

	open_panel("");
	if (fork() == 0)
		_exit(open_fails(spec_with("")) != ZLG_ERR_BUSY);
	wait(&status);
	OK(status);
}

TEST(a_busy_line_names_its_holder, ZLG7289A | GPIO)
{
	struct gpiohandle_request request = { .lineoffsets = { 1 }, .lines = 1,
					      .flags = GPIOHANDLE_REQUEST_INPUT,
					      .consumer_label = "doorbell" };

	/* Not ioctl(), from which the bench hides one of the ABIs. */
	OK(syscall(SYS_ioctl, open(here->node, O_RDWR), GPIO_GET_LINEHANDLE_IOCTL, &request));
	CHECK_INT(open_fails(spec_with("")), ZLG_ERR_BUSY);
	CHECK_ERROR_SAYS("7289a_gpio_clk");
	CHECK_ERROR_SAYS("doorbell");
}

TEST(an_address_that_a_kernel_driver_holds_is_busy, ZLG7290 | PLAIN_I2C)
{
	int result;

	write_file("/sys/bus/i2c/devices/i2c-0/new_device", "dummy 0x38", 10);
	result = open_fails(spec_with(""));
	write_file("/sys/bus/i2c/devices/i2c-0/delete_device", "0x38", 4);
	CHECK_INT(result, ZLG_ERR_BUSY);
	CHECK_ERROR_SAYS("0x38");
	CHECK_ERROR_SAYS("driver");
}

TEST(sim_key_is_unsupported_on_hardware, ONCE)
{
	open_panel("");
	CHECK_INT(zlg_sim_key(panel, 0, 1, 1), ZLG_ERR_UNSUPPORTED);
}

TEST(a_failed_open_lets_go_of_what_it_took, 0)
{
	CHECK_INT(open_fails(format("%s + zlg7290,i2c=7", spec_with(""))), ZLG_ERR_NO_DEVICE);
	open_showing("", "12");
	CHECK_SHOWN("12");
}

/* Fails to open the chip, under a made-up sysfs whose device tree gives the bus this speed. */
static void open_silent_chip_at(uint32_t hz)
{
	uint32_t big_endian = __builtin_bswap32(hz);
	int result;

	order("unplug");
	OK(mount("tmpfs", "/sys", "tmpfs", 0, NULL));
	OK(system("cd /sys && mkdir -p bus/i2c/devices/i2c-0/of_node class/i2c-dev/i2c-0 dev/char &&"
		  "ln -s /sys/bus/i2c/devices/i2c-0 class/i2c-dev/i2c-0/device &&"
		  "ln -s /sys/class/i2c-dev/i2c-0 dev/char/89:0"));
	write_file("/sys/bus/i2c/devices/i2c-0/of_node/clock-frequency", &big_endian, 4);
	result = zlg_open(spec_with(""), &panel);
	OK(umount("/sys"));
	CHECK_INT(result, ZLG_ERR_NO_REPLY);
}

TEST(an_error_mentions_a_bus_too_fast_for_the_zlg7290, ZLG7290 | PLAIN_I2C)
{
	open_silent_chip_at(100000);
	CHECK_ERROR_SAYS("100 kHz");
	CHECK_ERROR_SAYS("32 kHz");
}

TEST(an_error_does_not_blame_a_bus_that_is_slow_enough, ZLG7290 | PLAIN_I2C)
{
	open_silent_chip_at(32000);
	CHECK(!strstr(zlg_last_error(), "kHz"));
}
