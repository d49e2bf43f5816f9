/* Each display call's arguments arrive in their places, and zlg_render draws the result. */
#include <stdlib.h>

#include "suite.h"

TEST(download_decodes_in_all_five_modes, EVERY_CHIP)
{
	open_panel("");
	OK(zlg_download(panel, ZLG_DECODE_BCD, 0, 0, 10));
	OK(zlg_download(panel, ZLG_DECODE_HEX, 1, 1, 10));
	OK(zlg_download(panel, ZLG_RAW_7289, 2, 0, 0x30));
	OK(zlg_download(panel, ZLG_DECODE_ALPHA, 3, 0, 15));
	OK(zlg_download(panel, ZLG_RAW, 7, 1, 0x5b));
	CHECK_TEXT(wanted_text(), "-A.1F   2.");
}

TEST(read_gives_back_what_was_written_and_no_more, ONCE)
{
	uint8_t segments[] = { 0xee, 0xee, 0xee };

	open_panel("");
	OK(zlg_write(panel, 5, BYTES(0x01, 0x82, 0xff)));
	OK(zlg_read(panel, 6, segments, 2));
	CHECK(!memcmp(segments, BYTES(0x82, 0xff, 0xee)));
}

TEST(text_too_long_is_refused_unless_clipped, ONCE)
{
	open_showing(",digits=4", "1234");
	CHECK_INT(zlg_text(panel, "56789"), ZLG_ERR_RANGE);
	OK(zlg_text_at(panel, 1, 2, "56789", ZLG_CLIP));
	CHECK_TEXT(wanted_text(), "1564");
}

TEST(a_number_can_be_padded_hexadecimal, ONCE)
{
	open_panel("");
	OK(zlg_number(panel, 1, 4, 0xbe, 0, ZLG_HEX | ZLG_ZERO_PAD));
	CHECK_TEXT(wanted_text(), " 00bE");
}

TEST(a_scroll_that_waits_returns_with_its_end_showing, EVERY_CHIP)
{
	open_panel(",digits=4");
	OK(zlg_scroll(panel, "123456", 1, ZLG_WAIT));
	CHECK_TEXT(wanted_text(), "3456");
}

TEST(a_scroll_runs_until_digits_are_set, ONCE)
{
	open_panel(",digits=4,led.wifi=4.a");
	OK(zlg_scroll(panel, "123456", 100, ZLG_WRAP));
	OK(zlg_set_led(panel, "wifi", 1));
	CHECK_INT(zlg_is_scrolling(panel), 1);
	OK(zlg_text(panel, "12"));
	CHECK_INT(zlg_is_scrolling(panel), 0);
}

TEST(a_query_reads_what_a_command_wrote, LATCHING)
{
	uint8_t reply[2];

	open_panel("");
	OK(zlg_command(panel, 0, BYTES(0x11, 0x12, 0x34)));
	OK(zlg_query(panel, 0, 0x11, reply, sizeof(reply)));
	CHECK(!memcmp(reply, BYTES(0x12, 0x34)));
}

TEST(render_draws_each_segment_differently, ONCE)
{
	char pictures[9][2000];

	open_panel(",digits=1");
	for (int i = 0; i < COUNT(pictures); i++) {
		OK(zlg_write(panel, 0, BYTES(1 << i & 0xff)));
		strcpy(pictures[i], picture());
		for (int other = 0; other < i; other++)
			CHECK(strcmp(pictures[i], pictures[other]));
	}
}

TEST(render_draws_a_blanked_digit_dark, EVERY_CHIP)
{
	const char *without;

	open_showing("", "1 3");
	without = picture();
	OK(zlg_text(panel, "123"));
	OK(zlg_set_blank(panel, 1, 1, 1));
	CHECK_TEXT(picture(), without);
}

/* With `anode` a digit is one bit of every grid, so a mask of whole grids would hit the others. */
TEST(render_draws_only_the_blanked_digit_of_an_anode_panel_dark, FZH216)
{
	static const int sizes[] = { 8, 9, 17, 24 };

	for (int i = 0; i < COUNT(sizes); i++) {
		open_panel(format(",anode,digits=%d", sizes[i]));
		for (int position = 0; position < sizes[i]; position++) {
			const char *blanked;

			context("position %d of %d", position, sizes[i]);
			OK(zlg_text(panel, repeated("8.", sizes[i])));
			OK(zlg_set_blank(panel, position, 1, 1));
			blanked = picture();
			OK(zlg_set_blank(panel, position, 1, 0));
			OK(zlg_write(panel, position, BYTES(0)));
			CHECK_TEXT(blanked, picture());
		}
		zlg_close(panel);
		panel = NULL;
	}
}

TEST(render_with_no_buffer_gives_the_length, ONCE)
{
	open_showing("", "21.5°C");
	CHECK_INT(zlg_render(panel, NULL, 0), strlen(picture()));
}

/* On the heap, where valgrind sees a byte too many. */
TEST(render_cuts_its_text_as_snprintf_does, ONCE)
{
	const char *whole;
	size_t length;

	open_showing(",digits=2", "8.8.");
	whole = picture();
	length = strlen(whole);
	for (size_t size = 1; size <= length + 1; size++) {
		char *buffer = malloc(size);

		CHECK_INT(zlg_render(panel, buffer, size), length);
		CHECK_INT(strlen(buffer), size - 1);
		CHECK(!strncmp(buffer, whole, size - 1));
		free(buffer);
	}
}
