/*
 * The calls of seven segments, on alphanumeric digits and dot matrices. What a plain text lights is
 * checked in the files of those two, so here it is the measure of every other call.
 */
#include "suite.h"

#define POSITIONS 5
/* SEG18 of the first grid, which none of these displays uses. */
#define SPARE_LED ",led.x=32.b"
#define SPARE_BIT (1 << 17)

static const struct face {
	const char *options;
	/* The outputs of the first grid and of the last. */
	uint32_t first, last;
	int last_grid;
} FACES[] = {
	{ ",segments=14,digits=5", 0x7fff, 0x7fff, 4 },
	{ ",segments=16,digits=5", 0x1ffff, 0x1ffff, 4 },
	{ ",matrix=32x7,fold=17", 0x1ffff, 0x7fff, 13 },
}, *face;

#define FACE_TEST(name)                                                    \
	static void on_one_##name(void);                                   \
	TEST(name##_on_every_face, FZH216 | GPIO)                          \
	{                                                                  \
		for (face = FACES; face < FACES + COUNT(FACES); face++) {  \
			context("%s", face->options);                      \
			open_showing(format("%s" SPARE_LED, face->options), ""); \
			on_one_##name();                                   \
			close_panel();                                     \
		}                                                          \
	}                                                                  \
	static void on_one_##name(void)

/* Shows `text`, and returns what that lights. */
static const char *bits_of(const char *text)
{
	OK(zlg_text(panel, text));
	CHECK(*lit_bits());
	return strdup(lit_bits());
}

FACE_TEST(numbers_and_fields_work)
{
	const char *number = bits_of(" -12.5"), *fields = bits_of(" W0FF");
	char text[32];

	CHECK_INT(zlg_digits(panel), POSITIONS);
	OK(zlg_number(panel, 0, POSITIONS, -12.5, 1, 0));
	CHECK_BITS(number);
	OK(zlg_integer(panel, 2, 3, 255, ZLG_HEX | ZLG_ZERO_PAD));
	OK(zlg_text_at(panel, 0, 2, "W", ZLG_RIGHT));
	CHECK_BITS(fields);
	CHECK_INT(zlg_read_text(panel, text, sizeof(text)), POSITIONS);
	CHECK_TEXT(text, " W0FF");
	CHECK_INT(zlg_text(panel, "KLMNOP"), ZLG_ERR_RANGE);
}

FACE_TEST(a_field_scrolls)
{
	const char *start = bits_of("KMNWZ"), *next = bits_of("KNWXZ"), *end = bits_of("KWXYZ");

	OK(zlg_scroll_at(panel, 1, 3, "MNWXY", 600, 0));
	CHECK_BITS(start);
	sleep_ms(650);
	CHECK_BITS(next);
	sleep_ms(1000);
	CHECK_BITS(end);
	CHECK_INT(zlg_is_scrolling(panel), 0);
}

FACE_TEST(notices_and_batches_cover_changes)
{
	const char *notice = bits_of("WAIT"), *after = bits_of("NEW"), *before = bits_of("OLD");

	OK(zlg_notice(panel, "WAIT", 200, 0));
	OK(zlg_text(panel, "NEW"));
	CHECK_BITS(notice);
	sleep_ms(300);
	CHECK_BITS(after);
	OK(zlg_begin(panel));
	OK(zlg_text(panel, "OLD"));
	sleep_ms(REFRESH_MS);
	CHECK_BITS(after);
	OK(zlg_commit(panel, 0));
	sleep_ms(SETTLE_MS);
	CHECK_BITS(before);
}

FACE_TEST(blank_and_blink_hide_positions)
{
	const char *part = bits_of("K  W."), *whole = bits_of("KM.NW.");
	int dark = 0, bright = 0;

	OK(zlg_set_blank(panel, 1, 2, 1));
	CHECK_BITS(part);
	OK(zlg_set_blank(panel, 1, 2, 0));
	OK(zlg_set_blink_time(panel, 200, 200));
	OK(zlg_set_blink(panel, 1, 2, 1));
	for (int turn = 0; turn < 8; turn++) {
		sleep_ms(turn ? 100 : 50);
		dark += !strcmp(lit_bits(), part);
		bright += !strcmp(lit_bits(), whole);
	}
	CHECK_INT(dark, 4);
	CHECK_INT(bright, 4);
}

FACE_TEST(brightness_and_the_lamp_test_keep_the_text)
{
	const char *text = bits_of("KMNWX");

	OK(zlg_set_brightness(panel, 0));
	CHECK_BITS("");
	OK(zlg_set_brightness(panel, 30));
	CHECK_INT(look("level"), 2);
	OK(zlg_test(panel, 1));
	CHECK_INT(lit(0), face->first | SPARE_BIT);
	CHECK_INT(lit(face->last_grid) & face->last, face->last);
	OK(zlg_test(panel, 0));
	CHECK_BITS(text);
}

FACE_TEST(the_refresh_restores_text_leds_and_raw_writes)
{
	const char *before;

	OK(zlg_set_led(panel, "x", 1));
	OK(zlg_text(panel, "  NWX"));
	OK(zlg_command(panel, 0, BYTES(0xc0, 0x15)));
	CHECK_INT(lit(0) & (SPARE_BIT | 0xff), SPARE_BIT | 0x15);
	before = strdupa(lit_bits());
	order("glitch");
	CHECK(strcmp(lit_bits(), before));
	sleep_ms(REFRESH_MS);
	CHECK_BITS(before);
}

FACE_TEST(nothing_is_allocated)
{
	sleep_ms(SETTLE_MS);
	CHECK_NO_ALLOCATION(OK(zlg_text(panel, "21.5°C")));
	CHECK_NO_ALLOCATION(OK(zlg_number(panel, 0, POSITIONS, -9.96, -1, 0)));
	CHECK_NO_ALLOCATION(OK(zlg_write(panel, 0, BYTES(1, 2))));
	CHECK_NO_ALLOCATION(OK(zlg_shift(panel, 1, ZLG_WRAP)));
	CHECK_NO_ALLOCATION(OK(zlg_set_blink(panel, 0, 1, 1)));
	CHECK_NO_ALLOCATION(OK(zlg_begin(panel)));
	CHECK_NO_ALLOCATION(OK(zlg_scroll(panel, "Käse and more", 600, ZLG_WRAP)));
	CHECK_NO_ALLOCATION(OK(zlg_commit(panel, 0)));
	CHECK_NO_ALLOCATION(OK(zlg_notice(panel, "Too long", 100, 0)));
	CHECK_NO_ALLOCATION(sleep_ms(REFRESH_MS));
	CHECK_NO_ALLOCATION(OK(zlg_clear(panel)));
}
