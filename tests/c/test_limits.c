/* Extreme arguments that have a meaning, and the limits on input. */
#include <float.h>
#include <math.h>

#include "suite.h"

#define MOST_BYTES 4096

TEST(the_longest_shift_empties_the_panel, EVERY_CHIP)
{
	open_showing(",digits=5", "12345");
	OK(zlg_shift(panel, -4096, 0));
	CHECK_TEXT(wanted_text(), "");
	OK(zlg_text(panel, "12345"));
	OK(zlg_shift(panel, 4096, 0));
	CHECK_TEXT(wanted_text(), "");
}

TEST(the_longest_rotation_goes_round, ONCE)
{
	open_showing(",digits=5", "12345");
	OK(zlg_shift(panel, -4096, ZLG_WRAP));
	CHECK_TEXT(wanted_text(), "23451");
	OK(zlg_shift(panel, 4096, ZLG_WRAP));
	CHECK_TEXT(wanted_text(), "12345");
}

TEST(any_int_but_zero_means_on, ONCE)
{
	open_panel("");
	OK(zlg_download(panel, ZLG_DECODE_HEX, 0, INT_MIN, 1));
	OK(zlg_set_segment(panel, 1, 6, 256));
	CHECK_TEXT(wanted_text(), "1.-");
}

TEST(a_value_that_cannot_fit_shows_dashes, ONCE)
{
	static const double values[] = { NAN, INFINITY, -INFINITY, DBL_MAX, -DBL_MAX, 9999.5, -999.5 };

	open_panel(",digits=4");
	for (int i = 0; i < COUNT(values); i++) {
		context("%g", values[i]);
		OK(zlg_text(panel, "1234"));
		CHECK_INT(zlg_number(panel, 0, 4, values[i], 0, 0), ZLG_ERR_RANGE);
		CHECK_TEXT(wanted_text(), "----");
	}
}

TEST(the_smallest_value_is_a_zero_with_no_sign, ONCE)
{
	open_panel(",digits=4");
	OK(zlg_number(panel, 0, 4, -DBL_TRUE_MIN, 2, 0));
	CHECK_TEXT(wanted_text(), " 0.00");
}

TEST(too_many_decimals_become_as_many_as_fit, ONCE)
{
	open_panel(",digits=4");
	OK(zlg_number(panel, 0, 4, M_PI, INT_MAX, 0));
	CHECK_TEXT(wanted_text(), "3.142");
}

TEST(the_longest_scroll_step_shows_the_start, ONCE)
{
	open_panel(",digits=4");
	OK(zlg_scroll(panel, "123456", UINT_MAX, ZLG_WRAP));
	CHECK_TEXT(wanted_text(), "1234");
}

TEST(any_blink_time_is_rounded_to_a_possible_one, LATCHING | FZH216)
{
	open_showing("", "1234");
	OK(zlg_set_blink(panel, 0, 4, 1));
	OK(zlg_set_blink_time(panel, UINT_MAX, UINT_MAX));
	OK(zlg_set_blink_time(panel, 1, 1));
	CHECK_TEXT(wanted_text(), "1234");
}

TEST(the_longest_timeout_ends_at_a_key, ONCE)
{
	zlg_key_event event;

	open_panel("");
	CHECK(zlg_key_fd(panel) >= 0);
	OK(zlg_sim_key(panel, 0, 5, 1));
	CHECK_INT(zlg_read_key(panel, &event, INT_MAX), 1);
}

TEST(a_text_may_have_4096_bytes, ONCE)
{
	open_panel(",digits=4");
	OK(zlg_text_at(panel, 0, 4, repeated("1", MOST_BYTES), ZLG_CLIP));
	OK(zlg_scroll(panel, repeated("2", MOST_BYTES), 100, 0));
	REFUSED(zlg_text(panel, repeated("3", MOST_BYTES + 1)));
	REFUSED(zlg_text_at(panel, 0, 4, repeated("3", MOST_BYTES + 1), ZLG_CLIP));
	REFUSED(zlg_scroll(panel, repeated("3", MOST_BYTES + 1), 100, 0));
	CHECK_TEXT(wanted_text(), "2222");
}

TEST(a_spec_may_have_4096_bytes, ONCE)
{
	char spec[MOST_BYTES + 2] = "zlg7290,sim";

	strcat(spec, repeated(" ", MOST_BYTES + 1 - strlen(spec)));
	REFUSED(zlg_open(spec, &panel));
	spec[MOST_BYTES] = 0;
	OK(zlg_open(spec, &panel));
}

TEST(a_panel_may_have_sixteen_chips, ONCE)
{
	REFUSED(zlg_open(repeated("+zlg72128,sim", 17) + 1, &panel));
	OK(zlg_open(repeated("+zlg72128,sim", 16) + 1, &panel));
	CHECK_INT(zlg_digits(panel), 16 * 12);
}

TEST(the_widest_panel_takes_text_and_numbers, ONCE)
{
	uint8_t last;

	OK(zlg_open(repeated("+fzh216,sim,anode,digits=24", 16) + 1, &panel));
	OK(zlg_text(panel, repeated("8.", 16 * 24)));
	OK(zlg_number(panel, 0, 16 * 24, DBL_MAX, 0, 0));
	OK(zlg_number(panel, 0, 16 * 24, 0.5, INT_MAX, 0));
	OK(zlg_read(panel, 16 * 24 - 1, &last, 1));
	CHECK_INT(last, 0x3f);
}
