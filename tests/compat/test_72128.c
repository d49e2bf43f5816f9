#include "board.h"

#define OLD_REFUSAL(call) CHECK_INT(call, -2)

TEST(characters_and_numbers_take_a_point, ZLG72128)
{
	zlg72128_handle_t h = init_72128();

	OK(zlg72128_digitron_disp_char(h, 0, 'b', 2, 0));
	OK(zlg72128_digitron_disp_num(h, 11, 9, 0, 0));
	CHECK_SHOWN("b.          9");
}

TEST(a_string_keeps_the_old_rules, ZLG72128)
{
	static const struct {
		uint8_t start;
		const char *text;
		int result;
		const char *shown;
	} cases[] = {
		{ 1, "1.5", 0, "01.5000000000" },   { 0, ".5", 0, " .50000000000" },
		{ 0, "1..", 0, "1. .0000000000" },  { 0, " .", 0, " .00000000000" },
		{ 10, "12.3-", 0, "000000000012." }, { 0, "", 0, "000000000000" },
		{ 0, "12-3", -2, "120000000000" },  { 0, "-5", -2, "000000000000" },
		{ 12, "1", -2, "000000000000" },    { 0, NULL, -2, "000000000000" },
	};
	zlg72128_handle_t h = init_72128();

	for (int i = 0; i < COUNT(cases); i++) {
		context("case %d", i);
		OK(zlg72128_digitron_disp_str(h, 0, "000000000000"));
		CHECK_INT(zlg72128_digitron_disp_str(h, cases[i].start, cases[i].text), cases[i].result);
		CHECK_SHOWN(cases[i].shown);
	}
}

TEST(only_the_chips_characters_are_taken, ZLG72128)
{
	zlg72128_handle_t h = init_72128();

	for (int ch = 0; ch < 256; ch++) {
		bool is_known = ch && strchr(" 0123456789AEFGHJLTUbCcdhiopqrty", ch);

		context("character %d", ch);
		CHECK_INT(zlg72128_digitron_disp_char(h, 0, ch, 0, 0), is_known ? 0 : -2);
	}
}

TEST(raw_bytes_past_the_last_digit_are_dropped, ZLG72128)
{
	zlg72128_handle_t h = init_72128();
	uint8_t bytes[255] = { 0x06, 0xdb, 0x4f };

	OK(zlg72128_digitron_dispbuf_set(h, 10, bytes, sizeof(bytes)));
	OK(zlg72128_digitron_dispbuf_set(h, 0, bytes, 0));
	CHECK_SHOWN("          12.");
}

TEST(a_segment_goes_on_and_off, ZLG72128)
{
	zlg72128_handle_t h = init_72128();

	OK(zlg72128_digitron_disp_str(h, 0, "8"));
	OK(zlg72128_digitron_seg_ctrl(h, 0, ZLG72128_DIGITRON_SEG_G, ZLG72128_FALSE));
	OK(zlg72128_digitron_seg_ctrl(h, 1, ZLG72128_DIGITRON_SEG_DP, 2));
	CHECK_SHOWN("0 .");
}

TEST(left_is_toward_higher_positions, ZLG72128)
{
	zlg72128_handle_t h = init_72128();

	OK(zlg72128_digitron_disp_str(h, 0, "0123456789Ab"));
	OK(zlg72128_digitron_shift(h, 7, 1, 2));
	OK(zlg72128_digitron_shift(h, 1, 0, 0));
	CHECK_SHOWN("Ab0123456789");
	OK(zlg72128_digitron_shift(h, ZLG72128_DIGITRON_SHIFT_RIGHT, 1, 1));
	CHECK_SHOWN("b0123456789A");
	OK(zlg72128_digitron_shift(h, ZLG72128_DIGITRON_SHIFT_LEFT, 0, 3));
	CHECK_SHOWN("   b01234567");
	OK(zlg72128_digitron_shift(h, ZLG72128_DIGITRON_SHIFT_RIGHT, 0, 11));
	CHECK_SHOWN("7");
}

TEST(values_out_of_range_are_refused, ZLG72128)
{
	zlg72128_handle_t h = init_72128();
	uint8_t byte = 0xff;

	OLD_REFUSAL(zlg72128_digitron_disp_char(h, 12, '1', 0, 0));
	OLD_REFUSAL(zlg72128_digitron_disp_num(h, 0, 10, 0, 0));
	OLD_REFUSAL(zlg72128_digitron_dispbuf_set(h, 12, &byte, 1));
	OLD_REFUSAL(zlg72128_digitron_dispbuf_set(h, 0, NULL, 1));
	OLD_REFUSAL(zlg72128_digitron_seg_ctrl(h, 12, 0, 1));
	OLD_REFUSAL(zlg72128_digitron_seg_ctrl(h, 0, 8, 1));
	OLD_REFUSAL(zlg72128_digitron_seg_ctrl(h, 0, '\xff', 1));
	OLD_REFUSAL(zlg72128_digitron_shift(h, 0, 0, 12));
	OLD_REFUSAL(zlg72128_key_cb_set(h, NULL, NULL));
	CHECK_SHOWN("");
}

TEST(a_handle_that_is_null_or_closed_is_refused, ZLG72128)
{
	zlg72128_handle_t handles[] = { NULL, init_72128() };

	CHECK(!init_at(NULL, 0x30) && !zlg72128_init(handles[1], NULL));
	OK(zlg72128_deinit(handles[1]));
	for (int i = 0; i < COUNT(handles); i++) {
		OLD_REFUSAL(zlg72128_deinit(handles[i]));
		OLD_REFUSAL(zlg72128_key_cb_set(handles[i], record_call, ""));
		OLD_REFUSAL(zlg72128_digitron_disp_str(handles[i], 0, ""));
		OLD_REFUSAL(zlg72128_digitron_shift(handles[i], 0, 0, 0));
		OLD_REFUSAL(zlg72128_digitron_disp_reset(handles[i]));
	}
}
