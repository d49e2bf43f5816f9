/* A bad argument is refused, and changes nothing. */
#include "suite.h"

/* Runs the statement that follows for each `name` in the list. */
#define FOR_EACH(type, name, ...)                                                          \
	for (type list[] = { __VA_ARGS__ }, *at = list, name;                              \
	     at < list + COUNT(list) && (name = *at, context(#name " %lld", (long long)name), 1); at++)

static uint8_t bytes[16];
static zlg_key_event event;

static void open_four_digits(void)
{
	open_showing(",digits=4,led.wifi=4.a", "1234");
}

#define CHECK_UNCHANGED() CHECK_TEXT(wanted_text(), "1234")

TEST(a_null_panel_is_refused, ONCE)
{
	char picture[8];

	zlg_close(NULL);
	REFUSED(zlg_digits(NULL));
	REFUSED(zlg_features(NULL));
	REFUSED(zlg_chips(NULL));
	REFUSED(zlg_chip_name(NULL, 0, picture, sizeof(picture)));
	REFUSED(zlg_chip_address(NULL, 0));
	REFUSED(zlg_is_scrolling(NULL));
	REFUSED(zlg_scroll_id(NULL, 0));
	REFUSED(zlg_flush(NULL));
	REFUSED(zlg_is_key_down(NULL, 0, 1));
	REFUSED(zlg_number_text(NULL, 0, 1, "1", 0, 0));
	REFUSED(zlg_download(NULL, ZLG_RAW, 0, 0, 0));
	REFUSED(zlg_write(NULL, 0, bytes, 1));
	REFUSED(zlg_read(NULL, 0, bytes, 1));
	REFUSED(zlg_text(NULL, "1"));
	REFUSED(zlg_text_at(NULL, 0, 1, "1", 0));
	REFUSED(zlg_number(NULL, 0, 1, 1, 0, 0));
	REFUSED(zlg_scroll(NULL, "1", 100, 0));
	REFUSED(zlg_shift(NULL, 1, 0));
	REFUSED(zlg_set_segment(NULL, 0, 0, 1));
	REFUSED(zlg_set_led(NULL, "wifi", 1));
	REFUSED(zlg_set_blink(NULL, 0, 1, 1));
	REFUSED(zlg_set_blink_time(NULL, 500, 500));
	REFUSED(zlg_set_blank(NULL, 0, 1, 1));
	REFUSED(zlg_set_brightness(NULL, 50));
	REFUSED(zlg_test(NULL, 1));
	REFUSED(zlg_clear(NULL));
	REFUSED(zlg_reset(NULL));
	REFUSED(zlg_read_key(NULL, &event, 0));
	REFUSED(zlg_key_fd(NULL));
	REFUSED(zlg_command(NULL, 0, BYTES(0xa4)));
	REFUSED(zlg_query(NULL, 0, 0x15, bytes, 1));
	REFUSED(zlg_render(NULL, picture, sizeof(picture)));
	REFUSED(zlg_sim_key(NULL, 0, 1, 1));
}

TEST(any_other_null_pointer_is_refused, ONCE)
{
	REFUSED(zlg_open("sim", NULL));
	open_four_digits();
	REFUSED(zlg_write(panel, 0, NULL, 1));
	REFUSED(zlg_read(panel, 0, NULL, 1));
	REFUSED(zlg_text(panel, NULL));
	REFUSED(zlg_text_at(panel, 0, 1, NULL, 0));
	REFUSED(zlg_scroll(panel, NULL, 100, 0));
	REFUSED(zlg_set_led(panel, NULL, 1));
	REFUSED(zlg_read_key(panel, NULL, 0));
	REFUSED(zlg_command(panel, 0, NULL, 1));
	REFUSED(zlg_query(panel, 0, 0x15, NULL, 1));
	REFUSED(zlg_render(panel, NULL, 1));
	REFUSED(zlg_chip_name(panel, 0, NULL, 1));
	CHECK_UNCHANGED();
}

TEST(a_position_off_the_panel_is_refused, ONCE)
{
	open_four_digits();
	FOR_EACH(int, position, INT_MIN, -1, 4, 256, INT_MAX) {
		REFUSED(zlg_download(panel, ZLG_RAW, position, 0, 0));
		REFUSED(zlg_write(panel, position, bytes, 1));
		REFUSED(zlg_read(panel, position, bytes, 1));
		REFUSED(zlg_text_at(panel, position, 1, "1", 0));
		REFUSED(zlg_number(panel, position, 1, 1, 0, 0));
		REFUSED(zlg_set_segment(panel, position, 0, 1));
		REFUSED(zlg_set_blink(panel, position, 1, 1));
		REFUSED(zlg_set_blank(panel, position, 1, 1));
	}
	CHECK_UNCHANGED();
}

TEST(a_width_past_the_last_digit_is_refused, ONCE)
{
	open_four_digits();
	FOR_EACH(int, width, INT_MIN, -1, 4, 257, INT_MAX) {
		REFUSED(zlg_text_at(panel, 1, width, "1", 0));
		REFUSED(zlg_number(panel, 1, width, 1, 0, 0));
		REFUSED(zlg_set_blink(panel, 1, width, 1));
		REFUSED(zlg_set_blank(panel, 1, width, 1));
	}
	CHECK_UNCHANGED();
}

TEST(a_count_too_big_is_refused_before_any_byte_is_touched, EVERY_CHIP)
{
	open_four_digits();
	REFUSED(zlg_write(panel, 1, bytes, 4));
	REFUSED(zlg_read(panel, 1, bytes, 4));
	FOR_EACH(size_t, count, INT_MAX, SIZE_MAX / 2, SIZE_MAX / 2 + 1, SIZE_MAX) {
		REFUSED(zlg_write(panel, 1, bytes, count));
		REFUSED(zlg_read(panel, 1, bytes, count));
		REFUSED(zlg_command(panel, 0, bytes, count));
		REFUSED(zlg_query(panel, 0, 0x15, bytes, count));
	}
	CHECK_UNCHANGED();
}

TEST(a_size_that_no_buffer_has_is_refused, ONCE)
{
	open_four_digits();
	REFUSED(zlg_render(panel, (char *)bytes, SIZE_MAX));
	REFUSED(zlg_chip_name(panel, 0, (char *)bytes, SIZE_MAX));
}

TEST(an_empty_command_or_query_is_refused, EVERY_CHIP)
{
	open_four_digits();
	REFUSED(zlg_command(panel, 0, bytes, 0));
	REFUSED(zlg_query(panel, 0, is(FZH216) ? 0x42 : 0x15, bytes, 0));
}

TEST(a_flag_that_means_nothing_to_the_call_is_refused, ONCE)
{
	open_four_digits();
	for (unsigned flag = 1; flag; flag <<= 1) {
		context("flag %#x", flag);
		if (flag & ~(ZLG_RIGHT | ZLG_CLIP | ZLG_LENIENT))
			REFUSED(zlg_text_at(panel, 0, 4, "5", flag));
		if (flag & ~(ZLG_ZERO_PAD | ZLG_HEX))
			REFUSED(zlg_number(panel, 0, 4, 5, 0, flag));
		if (flag & ~(ZLG_WRAP | ZLG_WAIT | ZLG_LENIENT | ZLG_CONTINUE))
			REFUSED(zlg_scroll(panel, "56789", 100, flag));
		if (flag & ~ZLG_ZERO_PAD)
			REFUSED(zlg_number_text(panel, 0, 4, "5", 0, flag));
		if (flag & ~ZLG_WRAP)
			REFUSED(zlg_shift(panel, 1, flag));
	}
	CHECK_UNCHANGED();
}

TEST(waiting_for_a_scroll_that_loops_is_refused, ONCE)
{
	open_four_digits();
	REFUSED(zlg_scroll(panel, "56789", 100, ZLG_WRAP | ZLG_WAIT));
	CHECK_UNCHANGED();
}

TEST(an_unknown_download_mode_is_refused, ONCE)
{
	open_four_digits();
	FOR_EACH(int, mode, INT_MIN, -1, 5, 256, INT_MAX)
		REFUSED(zlg_download(panel, mode, 0, 0, 0));
	CHECK_UNCHANGED();
}

TEST(data_outside_its_modes_range_is_refused, ONCE)
{
	static const int highest[] = { [ZLG_DECODE_BCD] = 15, [ZLG_DECODE_HEX] = 15,
				       [ZLG_DECODE_ALPHA] = 31, [ZLG_RAW_7289] = 255, [ZLG_RAW] = 255 };

	open_four_digits();
	for (int mode = 0; mode < COUNT(highest); mode++)
		FOR_EACH(int, data, INT_MIN, -1, highest[mode] + 1, 256, INT_MAX)
			REFUSED(zlg_download(panel, mode, 0, 0, data));
	CHECK_UNCHANGED();
}

TEST(a_shift_past_4096_is_refused, ONCE)
{
	open_four_digits();
	FOR_EACH(int, by, INT_MIN, -4097, 4097, INT_MAX)
		REFUSED(zlg_shift(panel, by, 0));
	CHECK_UNCHANGED();
}

TEST(a_segment_past_the_point_is_refused, ONCE)
{
	open_four_digits();
	FOR_EACH(int, segment, INT_MIN, -1, 8, 256, INT_MAX)
		REFUSED(zlg_set_segment(panel, 0, segment, 1));
	CHECK_UNCHANGED();
}

TEST(a_brightness_that_is_no_percentage_is_refused, ONCE)
{
	open_four_digits();
	FOR_EACH(int, percent, INT_MIN, -1, 101, 256, INT_MAX)
		REFUSED(zlg_set_brightness(panel, percent));
}

TEST(decimals_below_minus_one_are_refused, ONCE)
{
	open_four_digits();
	FOR_EACH(int, decimals, INT_MIN, -2)
		REFUSED(zlg_number(panel, 0, 4, 1, decimals, 0));
	CHECK_UNCHANGED();
}

TEST(a_timeout_below_minus_one_is_refused, ONCE)
{
	open_four_digits();
	FOR_EACH(int, timeout, INT_MIN, -2)
		REFUSED(zlg_read_key(panel, &event, timeout));
}

TEST(a_scroll_step_of_zero_is_refused, ONCE)
{
	open_four_digits();
	REFUSED(zlg_scroll(panel, "56789", 0, 0));
	CHECK_UNCHANGED();
}

TEST(an_unknown_led_is_refused_by_name, ONCE)
{
	open_four_digits();
	REFUSED(zlg_set_led(panel, "\xff", 1));
	REFUSED(zlg_set_led(panel, "alarm", 1));
	CHECK_ERROR_SAYS("alarm");
}

TEST(a_chip_that_the_panel_lacks_is_refused, ONCE)
{
	open_four_digits();
	FOR_EACH(int, chip, INT_MIN, -1, 1, 256, INT_MAX) {
		REFUSED(zlg_command(panel, chip, BYTES(0xa4)));
		REFUSED(zlg_query(panel, chip, 0x15, bytes, 1));
		REFUSED(zlg_sim_key(panel, chip, 1, 1));
		REFUSED(zlg_chip_name(panel, chip, NULL, 0));
		REFUSED(zlg_chip_address(panel, chip));
	}
	CHECK_UNCHANGED();
}

TEST(a_request_that_the_chip_lacks_is_refused, EVERY_CHIP)
{
	open_four_digits();
	FOR_EACH(int, request, INT_MIN, -1, 0xff, 0x115, 0x142, INT_MAX)
		REFUSED(zlg_query(panel, 0, request, bytes, 1));
}

TEST(a_command_that_the_chip_lacks_is_refused, EVERY_CHIP)
{
	open_four_digits();
	REFUSED(zlg_command(panel, 0, BYTES(0x7f, 0x00)));
	CHECK_UNCHANGED();
}

TEST(a_key_that_the_chip_lacks_is_refused, EVERY_CHIP)
{
	int last = is(ZLG7289) ? 63 : is(ZLG7290) ? 64 : is(ZLG72128) ? 32 : 31;

	open_four_digits();
	FOR_EACH(int, key, INT_MIN, is(LATCHING) ? 0 : -1, last + 1, 257, INT_MAX)
		REFUSED(zlg_sim_key(panel, 0, key, 1));
	OK(zlg_sim_key(panel, 0, last, 1));
}
