/* Specs, config files, and what a panel says of itself. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "suite.h"

#define MEBIBYTE (1 << 20)

/* Makes $ZLG_CONFIG a file of `size` bytes that starts with `text`, and that nothing outlives. */
static void configure(const char *text, int size)
{
	FILE *file = tmpfile();

	CHECK(file);
	fprintf(file, "%-*s", size, text);
	fflush(file);
	setenv("ZLG_CONFIG", format("/proc/self/fd/%d", dup(fileno(file))), true);
	unsetenv("ZLG_PANEL");
	fclose(file);
}

TEST(a_panel_knows_its_digits_and_features, EVERY_CHIP)
{
	open_panel("");
	CHECK_INT(zlg_digits(panel), is(ZLG72128) ? 12 : 8);
	CHECK_INT(zlg_features(panel),
		  is(ZLG7289)  ? ZLG_HAS_RELEASE | ZLG_HAS_BLINK_TIME :
		  is(LATCHING) ? ZLG_HAS_BLINK_TIME | ZLG_HAS_FUNCTION_KEYS :
				 ZLG_HAS_RELEASE | ZLG_HAS_BRIGHTNESS | ZLG_HAS_BLINK_TIME);
}

TEST(a_panel_lists_its_chips, ONCE)
{
	char name[9];

	OK(zlg_open("hd7279a,sim + zlg72128b,sim,address=0x20", &panel));
	CHECK_INT(zlg_chips(panel), 2);
	CHECK_INT(zlg_chip_name(panel, 0, name, sizeof(name)), 8);
	CHECK_TEXT(name, "zlg7289a");
	CHECK_INT(zlg_chip_name(panel, 1, name, 6), 8);
	CHECK_TEXT(name, "zlg72");
	CHECK_INT(zlg_chip_address(panel, 0), 0);
	CHECK_INT(zlg_chip_address(panel, 1), 0x20);
}

TEST(a_wrong_spec_is_explained_and_leaves_null, ONCE)
{
	static const char *const cases[][2] = {
		{ "zlg7920,sim", "zlg7290" },
		{ "zlg7290,sim,digts=4", "digits" },
		{ "zlg7290,i2c=1,address=0x70", "0x38" },
		{ "zlg7290,spi=0.0", "i2c" },
		{ "fzh216,cs=A,clk=B", "dio" },
		{ "zlg7290,sim,\xff", "UTF-8" },
	};

	for (int i = 0; i < COUNT(cases); i++) {
		context("%s", cases[i][0]);
		panel = (zlg_panel *)&panel;
		CHECK_INT(zlg_open(cases[i][0], &panel), ZLG_ERR_SPEC);
		CHECK(!panel);
		CHECK_ERROR_SAYS(cases[i][1]);
	}
}

TEST(no_spec_never_means_the_simulator, ONCE)
{
	configure("", 0);
	CHECK_INT(zlg_open(NULL, &panel), ZLG_ERR_SPEC);
	CHECK_INT(zlg_open("", &panel), ZLG_ERR_SPEC);
}

TEST(no_spec_means_the_default_panel, ONCE)
{
	configure("default = zlg7290,sim,digits=3\n", 0);
	OK(zlg_open(NULL, &panel));
	CHECK_INT(zlg_digits(panel), 3);
}

TEST(the_environment_comes_before_the_default_panel, ONCE)
{
	configure("default = zlg7290,sim,digits=3\nfront = zlg7290,sim,digits=5\n", 0);
	setenv("ZLG_PANEL", "front", true);
	OK(zlg_open("", &panel));
	CHECK_INT(zlg_digits(panel), 5);
}

TEST(a_config_file_may_have_a_mebibyte, ONCE)
{
	configure("front = zlg7290,sim\n", MEBIBYTE + 1);
	REFUSED(zlg_open("front", &panel));
	configure("front = zlg7290,sim\n", MEBIBYTE);
	OK(zlg_open("front", &panel));
}

TEST(a_panel_that_is_busy_with_everything_closes_without_a_leak, EVERY_CHIP)
{
	open_panel(",refresh=1");
	CHECK(zlg_key_fd(panel) >= 0);
	OK(zlg_sim_key(panel, 0, 5, 1));
	OK(zlg_set_blink(panel, 0, 2, 1));
	OK(zlg_scroll(panel, "0123456789012345", 20, ZLG_WRAP));
}
