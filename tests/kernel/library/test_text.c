/* Text, numbers and scrolling on four digits. */
#include "suite.h"

/* One slot a chip: what goes on the wire does not depend on how the picture was made. */
#define EACH_CHIP (GPIO | PLAIN_I2C)
#define STEP_MS 200

static const char *number(double value, int decimals, unsigned flags)
{
	OK(zlg_number(panel, 0, 4, value, decimals, flags));
	return shown();
}

TEST(a_number_rounds_and_keeps_its_sign, EACH_CHIP)
{
	open_panel(",digits=4");
	CHECK_TEXT(number(-9.96, 1, 0), "-10.0");
	CHECK_TEXT(number(-0.5, 1, 0), " -0.5");
	CHECK_TEXT(number(1.999, 2, 0), " 2.00");
	CHECK_TEXT(number(-7, 0, ZLG_ZERO_PAD), "-007");
}

TEST(a_number_too_big_shows_dashes, EACH_CHIP)
{
	open_showing(",digits=4", "1234");
	CHECK_INT(zlg_number(panel, 0, 4, 12345, 0, 0), ZLG_ERR_RANGE);
	CHECK_SHOWN("----");
}

TEST(a_point_joins_the_digit_before_or_takes_its_own, EACH_CHIP)
{
	open_showing(",digits=4", ".5");
	CHECK_SHOWN(" .5");
	OK(zlg_text(panel, "1234."));
	CHECK_SHOWN("1234.");
	OK(zlg_text(panel, "No..."));
	CHECK_SHOWN("??. . .");
	CHECK_INT(lit(1), 0x5c | 0x80);
}

TEST(text_that_is_not_utf8_changes_nothing, EACH_CHIP)
{
	open_showing(",digits=4", "1234");
	CHECK_INT(zlg_text(panel, "21\xa1\xe6"), ZLG_ERR_TEXT);
	CHECK_ERROR_SAYS("UTF-8");
	CHECK_INT(look("frames"), 0);
}

TEST(text_at_keeps_to_its_field, EACH_CHIP)
{
	open_showing(",digits=4", "1234");
	OK(zlg_text_at(panel, 1, 2, "7", ZLG_RIGHT));
	CHECK_SHOWN("1 74");
}

TEST(a_scroll_moves_a_digit_a_step_and_stops_at_its_end, 0)
{
	static const char *const steps[] = { "1234", "2345", "3456", "4567" };
	int step = 0;

	open_panel(",digits=4");
	OK(zlg_scroll(panel, "1234567", STEP_MS, 0));
	sleep_ms(STEP_MS * 3 / 4);
	CHECK_SHOWN(steps[0]);
	for (int turn = 0; turn < 16; turn++) {
		sleep_ms(STEP_MS / 2);
		step += step < 3 && strcmp(shown(), steps[step]);
		CHECK_SHOWN(steps[step]);
	}
	CHECK_INT(step, 3);
}

TEST(a_scroll_returns_at_once_and_text_ends_it, EACH_CHIP)
{
	open_panel(",digits=4");
	OK(zlg_scroll(panel, "1234567", STEP_MS, ZLG_WRAP));
	CHECK_SHOWN("1234");
	OK(zlg_text(panel, "12"));
	start_counting();
	sleep_ms(5 * STEP_MS);
	CHECK_SHOWN("12");
	CHECK_INT(look("frames"), 0);
}

TEST(a_scroll_that_waits_returns_with_its_end_showing, EACH_CHIP)
{
	open_panel(",digits=4");
	OK(zlg_scroll(panel, "1234567", STEP_MS, ZLG_WAIT));
	CHECK_SHOWN("4567");
}

TEST(a_scroll_that_wraps_comes_round_again, EACH_CHIP)
{
	int starts = 0;
	bool was_at_start = true;

	open_panel(",digits=4");
	OK(zlg_scroll(panel, "123456", STEP_MS, ZLG_WRAP));
	sleep_ms(STEP_MS / 2);
	for (int step = 0; step < 16; step++) {
		bool at_start = !strcmp(shown(), "1234");

		starts += at_start && !was_at_start;
		was_at_start = at_start;
		sleep_ms(STEP_MS);
	}
	CHECK(starts >= 1);
}
