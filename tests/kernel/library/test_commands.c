/* The datasheets' own commands, and how the picture follows them. */
#include "suite.h"

#define COMMAND(...) OK(zlg_command(panel, 0, BYTES(__VA_ARGS__)))
#define CHECK_FOLLOWED(text) (CHECK_SHOWN(text), CHECK_TEXT(wanted_text(), text))

/* Whatever the commands did must come back after the chip has lost it. */
static void lose_power_until_refresh(void)
{
	/* By then the library has read back what they did. */
	sleep_ms(SETTLE_MS);
	order("plug");
	sleep_ms(REFRESH_MS);
}

TEST(zlg7289_digit_commands_are_followed, ZLG7289)
{
	open_panel("");
	COMMAND(0x80, 0x0a);
	COMMAND(0xc9, 0x8a);
	COMMAND(0x92, 0x7f);
	COMMAND(0xc0, 8 * 2 + 0);
	COMMAND(0xe0, 8 * 3 + 0);
	CHECK_FOLLOWED("-A.0-");
	lose_power_until_refresh();
	CHECK_FOLLOWED("-A.0-");
}

TEST(zlg7289_shifts_are_followed, ZLG7289)
{
	open_showing("", "12345678");
	COMMAND(0xa3);
	CHECK_FOLLOWED("81234567");
	COMMAND(0xa1);
	CHECK_FOLLOWED(" 8123456");
	COMMAND(0xa2);
	COMMAND(0xa0);
	CHECK_FOLLOWED("123456");
}

TEST(zlg7289_masks_survive_a_refresh, ZLG7289)
{
	open_showing("", "1234");
	COMMAND(0x88, 0xfe);
	COMMAND(0x98, 0xfd);
	lose_power_until_refresh();
	CHECK_SHOWN("1 34");
	CHECK_INT(look("blink"), 0x01);
}

TEST(zlg7289_test_lasts_until_its_reset, ZLG7289)
{
	open_showing("", "1234");
	COMMAND(0xbf);
	lose_power_until_refresh();
	CHECK_INT(look("test"), 1);
	COMMAND(0xa4);
	CHECK_FOLLOWED("");
}

TEST(zlg7290_digit_commands_are_followed, ZLG7290)
{
	open_panel("");
	COMMAND(0x10, 0x60, 0xda);
	COMMAND(0x07, 0x62, 0x8a);
	COMMAND(0x07, 0x01, 0x80 | 8 * 3 | 6);
	CHECK_FOLLOWED("12A.-");
	/* The bench shifts by n + 1, which only reading the chip can tell. */
	COMMAND(0x07, 0x11);
	lose_power_until_refresh();
	CHECK_FOLLOWED("  12A.-");
}

TEST(zlg7290_settings_survive_a_refresh, ZLG7290)
{
	open_showing("", "12345678");
	COMMAND(0x07, 0x70, 0x05);
	COMMAND(0x0c, 0x12, 0x03);
	lose_power_until_refresh();
	CHECK_SHOWN("1234");
	CHECK_INT(look("blink"), 0x05);
	CHECK_INT(look("flash_time"), 0x12);
}

TEST(zlg72128_digit_commands_are_followed, ZLG72128)
{
	open_panel("");
	COMMAND(0x10, 0x06, 0x5b);
	COMMAND(0x07, 0x22, 0x8a);
	COMMAND(0x07, 0x11, 0x36);
	CHECK_FOLLOWED("12A.-");
	COMMAND(0x07, 0x52);
	lose_power_until_refresh();
	CHECK_FOLLOWED("  12A.-");
}

TEST(zlg72128_settings_survive_a_refresh, ZLG72128)
{
	open_showing("", "12345678");
	COMMAND(0x0b, 0x12, 0x00, 0x02, 0x08, 0x01);
	COMMAND(0x07, 0x94);
	lose_power_until_refresh();
	CHECK_SHOWN("1 34");
	CHECK_INT(look("blink"), 0x801);
	CHECK_INT(look("flash_time"), 0x12);
}

TEST(zlg72128_test_lasts_until_its_clear, ZLG72128)
{
	open_showing("", "1234");
	COMMAND(0x07, 0x40);
	lose_power_until_refresh();
	CHECK_INT(look("test"), 1);
	COMMAND(0x07, 0x30);
	CHECK_FOLLOWED("");
}

TEST(fzh216_writes_are_followed_in_both_address_modes, FZH216)
{
	open_panel("");
	COMMAND(0x40);
	COMMAND(0xc0, 0x06, 0, 0, 0, 0x5b);
	COMMAND(0x44);
	COMMAND(0xc8, 0x7f, 0x4f);
	CHECK_FOLLOWED("123");
	lose_power_until_refresh();
	CHECK_FOLLOWED("123");
}

TEST(fzh216_settings_survive_a_refresh, FZH216)
{
	open_showing("", "1234");
	COMMAND(0x03);
	COMMAND(0x8a);
	lose_power_until_refresh();
	CHECK_SHOWN("1234");
	CHECK_INT(look("scan"), 11);
	CHECK_INT(look("level"), 2);
}

TEST(a_query_reads_the_display_back, LATCHING | MIN | TYPICAL)
{
	uint8_t reply[2];

	open_showing("", "12");
	OK(zlg_query(panel, 0, 0x10, reply, 2));
	CHECK_INT(reply[0] << 8 | reply[1], is(ZLG7290) ? 0x60da : 0x065b);
}

TEST(a_query_reads_the_key, MIN | TYPICAL)
{
	uint8_t reply[4];

	open_panel("");
	order("press 9");
	OK(zlg_query(panel, 0, is(ZLG7289) ? 0x15 : is(FZH216) ? 0x42 : 0x00, reply,
		     is(ZLG7289) ? 1 : 4));
	CHECK_INT(reply[!is(ZLG7289)], is(FZH216) ? 1 << 9 % 8 : 9);
}

TEST(text_is_right_after_a_key_query, FZH216)
{
	uint8_t reply[4];

	open_showing("", "12");
	OK(zlg_query(panel, 0, 0x42, reply, 4));
	OK(zlg_text(panel, "34"));
	CHECK_SHOWN("34");
}
