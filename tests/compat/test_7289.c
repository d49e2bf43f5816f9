#include "board.h"

#define KEYS (ZLG7289 | BOTH_WAYS)

static void show_addresses(void)
{
	use_panel("");
	for (char x = 0; x < 8; x++)
		ZLG7289_Download(0, x, 0, x);
}

static void start_keys(void)
{
	use_panel("");
	CHECK_INT(ZLG7289_Key(), 0xFF);
}

TEST(init_lights_every_segment, ZLG7289)
{
	use_panel("");
	ZLG7289_Init(4);
	CHECK_SHOWN("8.8.8.8.8.8.8.8.");
}

TEST(download_has_three_modes_and_masks_its_values, ZLG7289)
{
	use_panel("");
	ZLG7289_Download(0, 0, 0, 10);
	ZLG7289_Download(1, 1, 0x80, 10);
	ZLG7289_Download(2, 2, 0, '\xb0');
	ZLG7289_Download(200, 8 + 3, 1, 0x70);
	CHECK_SHOWN("-A.17.");
}

TEST(shifts_and_rotations_are_the_chips, ZLG7289)
{
	show_addresses();
	ZLG7289_ROL();
	CHECK_SHOWN("12345670");
	ZLG7289_SHL();
	CHECK_SHOWN("2345670");
	ZLG7289_SHR();
	CHECK_SHOWN(" 2345670");
	ZLG7289_ROR();
	CHECK_SHOWN("0 234567");
}

TEST(single_segments_count_from_g, ZLG7289)
{
	show_addresses();
	ZLG7289_SegOn(0);
	ZLG7289_SegOn(8 + 7);
	ZLG7289_SegOff(8 * 7 + 6);
	CHECK_SHOWN("81.234561");
}

TEST(reset_ends_the_test_and_clears, ZLG7289)
{
	show_addresses();
	ZLG7289_Test();
	ZLG7289_Reset();
	CHECK_SHOWN("");
}

TEST(the_pin_and_the_key_follow_a_press, KEYS)
{
	start_keys();
	CHECK_INT(ZLG7289_pinINT, 1);
	press(0);
	CHECK_INT(ZLG7289_pinINT, 0);
	CHECK_INT(ZLG7289_Key(), 0);
	sleep_ms(100);
	CHECK_INT(ZLG7289_Key(), 0);
	release(0);
	CHECK_INT(ZLG7289_pinINT, 1);
	CHECK_INT(ZLG7289_Key(), 0xFF);
}

TEST(a_low_pin_promises_a_key_however_late_it_is_read, KEYS)
{
	start_keys();
	press(63);
	CHECK_INT(ZLG7289_pinINT, 0);
	release(63);
	sleep_ms(200);
	CHECK_INT(ZLG7289_Key(), 63);
	CHECK_INT(ZLG7289_Key(), 0xFF);
}

TEST(a_key_that_was_read_is_not_promised_again, KEYS)
{
	start_keys();
	press(5);
	CHECK_INT(ZLG7289_Key(), 5);
	CHECK_INT(ZLG7289_pinINT, 0);
	release(5);
	sleep_ms(100);
	CHECK_INT(ZLG7289_Key(), 0xFF);
}

static const int taps[] = { 3, 3, 40 };

static void tap_while_busy(void)
{
	start_keys();
	for (int i = 0; i < COUNT(taps); i++)
		tap(taps[i]);
}

TEST(a_loop_on_the_pin_gets_the_taps_that_it_was_too_busy_for, KEYS)
{
	tap_while_busy();
	for (int i = 0; i < COUNT(taps); i++) {
		AWAIT(!ZLG7289_pinINT);
		CHECK_INT(ZLG7289_Key(), taps[i]);
		AWAIT(ZLG7289_pinINT);
	}
}

TEST(a_loop_on_the_key_gets_them_too, KEYS)
{
	tap_while_busy();
	for (int i = 0; i < COUNT(taps); i++) {
		AWAIT(ZLG7289_Key() == taps[i]);
		AWAIT(ZLG7289_Key() == 0xFF);
	}
}

TEST(the_pin_rises_though_the_key_is_never_read, KEYS)
{
	start_keys();
	tap(7);
	AWAIT(!ZLG7289_pinINT);
	AWAIT(ZLG7289_pinINT);
}
