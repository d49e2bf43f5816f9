/* Several chips as one panel. */
#include "suite.h"

#define SHARED (SEVERAL | ZLG7289A | SHARED_GPIO | EVERY_WAY)

/* Joins the named slot to the one under test. */
static void open_with(const char *name)
{
	const char *left = strdupa(spec_with(""));

	ON_SLOT(name, OK(zlg_open(format("%s + %s", left, spec_with("")), &panel)));
}

static const char *shown_on(const char *name)
{
	here = slot_named(name);
	return shown();
}

TEST(text_runs_across_chips_on_shared_lines, SHARED)
{
	open_with("fzh216_shared");
	OK(zlg_text(panel, "01234567.89-12345"));
	CHECK_TEXT(shown_on("7289a_shared"), "01234567.");
	CHECK_TEXT(shown_on("fzh216_shared"), "89-12345");
}

TEST(shared_lines_work_with_the_high_clock_first, SEVERAL | FZH216 | SHARED_GPIO | MIN | TYPICAL)
{
	open_with("7289a_shared");
	OK(zlg_text(panel, "0123456789"));
	OK(zlg_shift(panel, 1, 0));
	CHECK_TEXT(shown_on("fzh216_shared"), " 0123456");
	CHECK_TEXT(shown_on("7289a_shared"), "789");
}

TEST(an_event_on_shared_lines_names_its_chip, SHARED)
{
	open_with("fzh216_shared");
	watch_keys();
	order("press 42");
	CHECK_INT(CHECK_KEY(42, ZLG_KEY_PRESS).chip, 0);
	here = slot_named("fzh216_shared");
	order("press 21");
	CHECK_INT(CHECK_KEY(21, ZLG_KEY_PRESS).chip, 1);
	order("release 21");
	CHECK_INT(CHECK_KEY(21, ZLG_KEY_RELEASE).chip, 1);
	CHECK_NO_KEY();
}

TEST(a_scroll_crosses_shared_lines_while_keys_are_read, SHARED)
{
	open_with("fzh216_shared");
	watch_keys();
	order("press 1");
	OK(zlg_scroll(panel, "0123456789012345678", 50, ZLG_WAIT));
	CHECK_TEXT(shown_on("7289a_shared"), "34567890");
	CHECK_TEXT(shown_on("fzh216_shared"), "12345678");
}

TEST(two_chips_share_an_i2c_bus, SEVERAL | ZLG7290 | SMBUS | POLLED | INT)
{
	open_with("72128_smbus");
	watch_keys();
	OK(zlg_number(panel, 6, 4, -1.25, 2, 0));
	CHECK_TEXT(shown_on("7290_smbus"), "      -1.");
	CHECK_TEXT(shown_on("72128_smbus"), "25");
	tap(3);
	CHECK_INT(CHECK_KEY(3, ZLG_KEY_PRESS).chip, 1);
}

TEST(features_are_those_that_every_chip_has, SEVERAL | ZLG7289A | SHARED_GPIO)
{
	open_with("fzh216_shared");
	CHECK_INT(zlg_features(panel), ZLG_HAS_RELEASE | ZLG_HAS_BLINK_TIME);
}

TEST(a_silent_chip_does_not_stop_the_next, SEVERAL | ZLG7290 | PLAIN_I2C)
{
	open_with("fzh216_spi3");
	order("unplug");
	CHECK_INT(zlg_text(panel, "0123456789"), ZLG_ERR_NO_REPLY);
	CHECK_TEXT(shown_on("fzh216_spi3"), "89");
}

TEST(sixteen_chips_on_every_bus_make_one_panel, SEVERAL | ONCE | POLLED | INT)
{
	const char *spec = "", *text = "";

	for (here = slots; here < slots + 16; here++)
		spec = format("%s%s%s", spec, *spec ? "+" : "", spec_with(",digits=2"));
	OK(zlg_open(spec, &panel));
	for (int chip = 0; chip < 16; chip++)
		text = format("%s%02d", text, chip);
	OK(zlg_text(panel, text));
	watch_keys();
	for (int chip = 0; chip < 16; chip++) {
		CHECK_TEXT(shown_on(slots[chip].name), format("%02d", chip));
		order("press 5");
		CHECK_INT(CHECK_KEY(5, ZLG_KEY_PRESS).chip, chip);
		order("release 5");
		if (!is(LATCHING))
			CHECK_KEY(5, ZLG_KEY_RELEASE);
	}
}
