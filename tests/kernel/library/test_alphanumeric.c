/* Digits of 14 and 16 segments. A digit is a grid, and bit 0 of its memory is SEG1. */
#include "suite.h"

#define NO (-1)

/* The bit of each segment, by its number: a b c d e f g1 p g2 h j k l m n a2 d2. */
static const struct {
	const char *options;
	int bits[17];
} WIRINGS[] = {
	{ "14", { 0, 1, 2, 3, 4, 5, 6, 14, 7, 8, 9, 10, 11, 12, 13, NO, NO } },
	{ "16", { 0, 2, 3, 4, 6, 7, 8, 16, 9, 10, 11, 12, 13, 14, 15, 1, 5 } },
	{ "p:n:m:l:k:j:h:-:-:-:-:-:-:-:-:-:g2:g1:f:e:d:c:b:a",
	  { 23, 22, 21, 20, 19, 18, 17, 0, 16, 6, 5, 4, 3, 2, 1, NO, NO } },
	/* Upside down, each segment is its opposite, and the point is another digit's. */
	{ "14,flip", { 3, 4, 5, 0, 1, 2, 7, NO, 6, 13, 12, 11, 10, 9, 8, NO, NO } },
	{ "16,flip", { 5, 6, 7, 1, 2, 3, 9, NO, 8, 15, 14, 13, 12, 11, 10, 4, 0 } },
};

TEST(each_alphanumeric_segment_is_on_its_seg_line, FZH216)
{
	for (int i = 0; i < COUNT(WIRINGS); i++) {
		open_panel(format(",digits=3,segments=%s", WIRINGS[i].options));
		for (int segment = 0; segment < 17; segment++) {
			if (WIRINGS[i].bits[segment] == NO)
				continue;
			context("%s, segment %d", WIRINGS[i].options, segment);
			OK(zlg_set_segment(panel, 1, segment, 1));
			CHECK_BITS(format("0 %x", 1 << WIRINGS[i].bits[segment]));
			OK(zlg_set_segment(panel, 1, segment, 0));
		}
		REFUSED(zlg_set_segment(panel, 1, 17, 1));
		close_panel();
	}
}

/* T is a, j and m; L is d, e and f; X is h, k, l and n; H is b, c, e, f and g. */
TEST(alphanumeric_text_follows_the_wiring, FZH216 | GPIO)
{
	static const char *const cases[][2] = {
		{ ",segments=14", "1201 4038 2d00 f6" },
		{ ",segments=16", "4803 100f0 b400 3cc" },
		{ ",segments=14,order=4:0:2:1", "4038 f6 2d00 0 1201" },
		{ ",segments=14,digits=4,flip", "f6 6d00 7 1208" },
		{ ",segments=m:j:a:-:p:d:e:f", "7 f0 0 c0" },
	};

	for (int i = 0; i < COUNT(cases); i++) {
		context("%s", cases[i][0]);
		open_showing(cases[i][0], "TL.XH");
		CHECK_BITS(cases[i][1]);
		close_panel();
	}
}

TEST(a_segment_byte_lights_both_halves_of_an_alphanumeric_digit, FZH216 | GPIO)
{
	uint8_t read[4];

	open_panel(",segments=16");
	OK(zlg_write(panel, 0, BYTES(0x01, 0x08, 0x40, 0xb6)));
	CHECK_BITS("3 30 300 100cc");
	OK(zlg_read(panel, 0, read, 4));
	CHECK(!memcmp(read, BYTES(0x01, 0x08, 0x40, 0xb6)));
	OK(zlg_shift(panel, 1, 0));
	CHECK_BITS("0 3 30 300 100cc");
}

TEST(an_alphanumeric_glyph_of_ones_own_keeps_its_halves_apart, FZH216 | GPIO)
{
	open_panel(",segments=16");
	OK(zlg_set_glyph(panel, "↑", 1 << 0 | 1 << 8 | 1 << 16));
	OK(zlg_text(panel, "↑"));
	CHECK_BITS("221");
}

TEST(the_last_alphanumeric_digit_sets_the_mode, FZH216 | GPIO)
{
	/* The sixteenth grid takes the pin of SEG17, which is the point's. */
	for (int digits = 15; digits <= 16; digits++) {
		open_panel(format(",segments=16,digits=%d", digits));
		OK(zlg_write(panel, digits - 1, BYTES(0x81)));
		CHECK_INT(look("scan"), digits);
		CHECK_INT(lit(digits - 1), digits == 15 ? 0x10003 : 0x3);
		close_panel();
	}
}

TEST(an_indicator_led_takes_its_output_from_an_alphanumeric_digit, FZH216 | GPIO)
{
	open_showing(",segments=14,led.x=16.b", "T");
	CHECK_BITS("1001");
	OK(zlg_set_led(panel, "x", 1));
	OK(zlg_text(panel, "L"));
	CHECK_BITS("238");
}

TEST(a_raw_command_changes_an_alphanumeric_digit_for_good, FZH216 | GPIO)
{
	char text[32];

	open_showing(",segments=14,digits=2", "LL");
	OK(zlg_command(panel, 0, BYTES(0xc4, 0x01, 0x12)));
	CHECK_INT(zlg_read_text(panel, text, sizeof(text)), 2);
	CHECK_TEXT(text, "LT");
	OK(zlg_shift(panel, -1, 0));
	CHECK_BITS("1201");
}

TEST(alphanumeric_wiring_that_cannot_work_is_refused, GPIO | PLAIN_I2C)
{
	static const char *const wrong[] = {
		",segments=14,digits=17", ",segments=15", ",segments=a:g1:g1", ",segments=a:g1:q",
		",segments=14,order=0:16",
	};

	for (int i = 0; i < COUNT(wrong); i++)
		check_spec_refused(wrong[i]);
	if (!is(FZH216))
		check_spec_refused(",segments=14");
}
