/* Dot matrices. As wired, a row is an address or a grid, and column 0 is bit 0 of its memory. */
#include "suite.h"

/* In any 5x7 font, with the left column in bit 0. */
#define LETTER_T "1f 4 4 4 4 4 4"

static void set_pixel(int x, int y, uint8_t value)
{
	OK(zlg_set_pixels(panel, x, y, 1, 1, &value));
}

static void check_size(int width, int height)
{
	int size[2] = { -1, -1 };

	OK(zlg_matrix_size(panel, &size[0], &size[1]));
	CHECK_INT(size[0], width);
	CHECK_INT(size[1], height);
}

/* Draws a pattern and then its inverse, so that every pixel is seen both lit and dark. */
static void check_patterns(int width, int height, int fold)
{
	context("%dx%d", width, height);
	open_panel(format(fold < width ? ",matrix=%dx%d,fold=%d" : ",matrix=%dx%d", width, height, fold));
	check_size(width, height);
	CHECK_INT(zlg_digits(panel), height < 7 ? 0 : (width + 1) / 6);
	for (int inverse = 0; inverse < 2; inverse++) {
		uint32_t rows[16] = { 0 }, noise = 1;
		uint8_t pixels[256];

		for (int i = 0; i < width * height; i++) {
			int x = i % width, on = (noise = noise * 1664525 + 1013904223) >> 31 != (unsigned)inverse;

			pixels[i] = on << i % 8;
			rows[i / width + x / fold * height] |= on << x % fold;
		}
		OK(zlg_set_pixels(panel, 0, 0, width, height, pixels));
		for (int row = 0; row < 16; row++)
			CHECK_INT(lit(row), rows[row]);
	}
	close_panel();
}

TEST(every_pixel_of_a_matrix_reaches_its_led, 0)
{
	check_patterns(8, is(ZLG72128) ? 12 : 8, 8);
	check_patterns(13, 4, 7);
	if (!is(FZH216))
		return;
	check_patterns(16, 16, 16);
	check_patterns(24, 8, 24);
	check_patterns(32, 7, 17);
	check_patterns(40, 5, 16);
}

TEST(a_matrix_is_turned_and_reordered, ZLG7290 | FZH216 | GPIO | PLAIN_I2C)
{
	/* The user's top left pixel and the one to its right, on four columns of three rows. */
	static const char *const cases[][2] = {
		{ "", "3" },
		{ ",mirror", "c" },
		{ ",rotate=90", "8 8" },
		{ ",rotate=180", "0 0 c" },
		{ ",rotate=270", "0 1 1" },
		{ ",rotate=90,mirror", "1 1" },
		{ ",rotate=270,mirror", "0 8 8" },
		{ ",flip", "0 0 c" },
		{ ",rotate=90,flip", "0 1 1" },
		{ ",order=reverse", "0 0 3" },
		{ ",rotate=90,order=4:1:0", "0 8 0 0 8" },
		{ ",rotate=90,fold=3", "0 0 0 1 1" },
	};

	for (int i = 0; i < COUNT(cases); i++) {
		bool is_on_its_side = strstr(cases[i][0], "90") || strstr(cases[i][0], "270");

		context("%s", cases[i][0]);
		open_panel(format(",matrix=4x3%s", cases[i][0]));
		check_size(is_on_its_side ? 3 : 4, is_on_its_side ? 4 : 3);
		OK(zlg_set_pixels(panel, 0, 0, 2, 1, (uint8_t[]){ 1, 1 }));
		CHECK_BITS(cases[i][1]);
		close_panel();
	}
}

TEST(matrix_text_is_centred_and_has_its_marks_in_the_gap, FZH216 | GPIO)
{
	int dots = 0;

	open_showing(",matrix=16x16", "T.L");
	CHECK_BITS("0 0 0 0 5f 44 44 44 44 44 7e4");
	OK(zlg_text(panel, "T:L"));
	for (int row = 0; row < 16; row++)
		dots += lit(row) >> 5 & 1;
	CHECK_INT(dots, 2);
	/* Segments a, e and f, as their figure. */
	OK(zlg_write(panel, 0, BYTES(0x31, 0)));
	CHECK_RANGE(lit(4), 0x0e, 0x1f);
	CHECK_INT(lit(5), 1);
	CHECK_INT(lit(9), 1);
}

TEST(columns_past_the_last_position_of_a_matrix_go_with_it, GPIO | PLAIN_I2C)
{
	open_showing(",matrix=8x8", "T");
	set_pixel(7, 7, 1);
	CHECK_BITS(LETTER_T " 80");
	OK(zlg_set_blank(panel, 0, 1, 1));
	CHECK_BITS("");
	OK(zlg_set_blank(panel, 0, 1, 0));
	order("glitch");
	sleep_ms(REFRESH_MS);
	CHECK_BITS(LETTER_T " 80");
	OK(zlg_text(panel, "T"));
	CHECK_BITS(LETTER_T);
}

TEST(a_matrix_blinks_in_the_chip_or_in_software, ZLG7289 | LATCHING | GPIO | PLAIN_I2C)
{
	bool was_dark = false;

	open_showing(",matrix=8x7", "T");
	OK(zlg_set_blink(panel, 0, 1, 1));
	for (int turn = 0; turn < 10; turn++, sleep_ms(200))
		was_dark |= (look("blink") & 0x7f) == 0x7f || !*lit_bits();
	CHECK(was_dark);
}

TEST(a_matrix_scrolls_a_column_at_a_time_over_its_whole_width, GPIO | PLAIN_I2C)
{
	/* The last row of "TLTL". */
	const uint32_t feet = 0x04 | 0x1f << 6 | 0x04 << 12 | 0x1f << 18;

	open_showing(",matrix=8x8", "");
	OK(zlg_scroll(panel, "TLTL", 1200, 0));
	sleep_ms(100);
	for (int column = 0; column < 14; column++, sleep_ms(200)) {
		context("column %d", column);
		CHECK_INT(lit(6), feet >> column & 0xff);
	}
}

TEST(two_matrices_are_one, SEVERAL | ZLG7289A | SHARED_GPIO)
{
	const char *left = strdupa(spec_with(",matrix=8x7"));

	here = slot_named("fzh216_shared");
	check_spec_refused(format(",matrix=8x8 + %s", left));
	check_spec_refused(format(" + %s", left));
	OK(zlg_open(format("%s + %s", left, spec_with(",matrix=9x7,mirror")), &panel));
	check_size(17, 7);
	OK(zlg_text(panel, "TLT"));
	CHECK_BITS("1f 4 4 4 4 4 1c4");
	here = slot_named("7289a_shared");
	CHECK_BITS("5f 44 44 44 44 44 c4");
}

TEST(a_raw_command_changes_pixels_of_a_matrix_for_good, ZLG7289B | FZH216 | GPIO)
{
	open_showing(",matrix=8x8", "T");
	/* Output a of the eighth row. */
	OK(zlg_command(panel, 0, is(FZH216) ? (uint8_t[]){ 0xdc, 0x01 } : (uint8_t[]){ 0x97, 0x40 }, 2));
	set_pixel(1, 7, 1);
	CHECK_BITS(LETTER_T " 3");
	set_pixel(0, 7, 0);
	CHECK_BITS(LETTER_T " 2");
}

TEST(an_indicator_led_takes_its_output_from_a_matrix, ONCE)
{
	open_showing(",matrix=8x8,led.x=0.c", "T");
	CHECK_INT(lit(0), 0x1b);
	OK(zlg_set_led(panel, "x", 1));
	set_pixel(2, 0, 0);
	CHECK_INT(lit(0), 0x1f);
}

TEST(one_pixel_of_a_matrix_is_one_frame_and_no_allocation, FZH216)
{
	open_showing(",matrix=16x16", "");
	sleep_ms(SETTLE_MS);
	CHECK_NO_ALLOCATION(set_pixel(9, 15, 1));
	set_pixel(9, 15, 255);
	CHECK_INT(look("frames"), 1);
	CHECK_INT(count_frames("wfd w02"), 1);
}

TEST(pixels_outside_a_matrix_are_refused, FZH216 | GPIO)
{
	static const int wrong[][4] = {
		{ -1, 0, 1, 1 }, { 0, -1, 1, 1 }, { 16, 0, 1, 1 }, { 0, 8, 1, 1 }, { 15, 0, 2, 1 },
		{ 0, 7, 1, 2 }, { 0, 0, -1, 1 }, { 0, 0, 1, -1 }, { INT32_MAX, 0, 2, 1 },
		{ 0, 0, INT32_MAX, INT32_MAX },
	};
	const uint8_t pixels[] = { 1, 1 };

	open_showing(",matrix=16x8", "T");
	for (int i = 0; i < COUNT(wrong); i++) {
		context("case %d", i);
		REFUSED(zlg_set_pixels(panel, wrong[i][0], wrong[i][1], wrong[i][2], wrong[i][3], pixels));
	}
	REFUSED(zlg_set_pixels(panel, 0, 0, 1, 1, NULL));
	OK(zlg_test(panel, 0));
	CHECK_INT(look("frames"), 0);
	close_panel();
	open_panel(",segments=14");
	check_size(0, 0);
	CHECK(zlg_set_pixels(panel, 0, 0, 1, 1, pixels) < 0);
}

TEST(a_matrix_that_the_chip_cannot_drive_is_refused, GPIO | PLAIN_I2C)
{
	static const char *const wrong[] = {
		",matrix=25x8", ",matrix=24x9", ",matrix=17x16", ",matrix=8x17", ",matrix=32x7,fold=19",
		",matrix=32x9,fold=16", ",matrix=0x8", ",matrix=8", ",matrix=8x8,fold=0",
		",matrix=8x8,rotate=45", ",matrix=8x3,order=0:1", ",matrix=8x8,digits=8",
		",matrix=8x8,segments=abcdefgp", ",matrix=8x8,colons=1", ",fold=4", ",rotate=90", ",mirror",
	};

	for (int i = 0; i < COUNT(wrong); i++)
		check_spec_refused(wrong[i]);
	if (is(FZH216))
		return;
	check_spec_refused(",matrix=9x8");
	check_spec_refused(is(ZLG72128) ? ",matrix=8x13" : ",matrix=8x9");
}
