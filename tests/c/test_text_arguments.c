/* What the calls for text, glyphs and LED lists take and refuse. */
#include <math.h>

#include "suite.h"

static const char *reading(void)
{
	static char text[64];

	CHECK(zlg_read_text(panel, text, sizeof(text)) >= 0);
	return text;
}

TEST(bytes_that_are_not_utf8_may_be_blank_or_clipped_off, ONCE)
{
	open_panel(",digits=4");
	OK(zlg_text_at(panel, 0, 4, "1\xa1\xe6" "2", ZLG_LENIENT));
	CHECK_TEXT(reading(), "1  2");
	OK(zlg_text_at(panel, 0, 4, "1234\xf0\x9f", ZLG_CLIP));
	CHECK_INT(zlg_notice(panel, "\xff", 10, 0), ZLG_ERR_TEXT);
	CHECK_TEXT(reading(), "1234");
	OK(zlg_scroll(panel, "\xff" "5", 100, ZLG_LENIENT));
	CHECK_TEXT(reading(), " 5  ");
}

TEST(a_float_and_all_64_bits_show_as_they_were_meant, FZH216)
{
	open_panel(",digits=16");
	OK(zlg_number(panel, 0, 16, 21.3f, -1, 0));
	CHECK_TEXT(reading(), "             21.3");
	OK(zlg_integer(panel, 0, 16, -1, ZLG_HEX));
	CHECK_TEXT(reading(), "FFFFFFFFFFFFFFFF");
}

TEST(a_refused_glyph_level_or_flag_changes_nothing, ONCE)
{
	open_showing(",digits=4,led.bar=6", "12");
	CHECK_INT(zlg_set_glyph(panel, "", 1), ZLG_ERR_ARGUMENT);
	CHECK_INT(zlg_set_glyph(panel, "12", 1), ZLG_ERR_ARGUMENT);
	CHECK_INT(zlg_set_glyph(panel, "1", 0x100), ZLG_ERR_ARGUMENT);
	CHECK_INT(zlg_set_level(panel, "bar", NAN), ZLG_ERR_ARGUMENT);
	CHECK_INT(zlg_set_level(panel, "bar", 1.01), ZLG_ERR_ARGUMENT);
	CHECK_INT(zlg_blink_led(panel, NULL), ZLG_ERR_ARGUMENT);
	CHECK_INT(zlg_notice(panel, NULL, 10, 0), ZLG_ERR_ARGUMENT);
	CHECK_INT(zlg_notice(panel, "1", 10, ZLG_CLIP), ZLG_ERR_ARGUMENT);
	CHECK_INT(zlg_integer(panel, 0, 4, 1, ZLG_LENIENT), ZLG_ERR_ARGUMENT);
	CHECK_INT(zlg_scroll_at(panel, 2, 3, "1", 10, 0), ZLG_ERR_ARGUMENT);
	CHECK_INT(zlg_is_blinking(panel, 4), ZLG_ERR_ARGUMENT);
	CHECK_INT(zlg_read_text(panel, NULL, 0), 4);
	CHECK_TEXT(reading(), "12  ");
}
