/* What only the chip itself can show: its settings, and the traffic to it. */
#include "board.h"

TEST(positions_are_addresses_whatever_the_wiring, ZLG7289)
{
	use_panel(",order=reverse,segments=pgfedcba");
	ZLG7289_Download(1, 1, 0, 7);
	CHECK_SHOWN(" 7");
}

TEST(a_clear_bit_blinks_or_hides_and_outlasts_a_refresh, ZLG7289)
{
	use_panel("");
	ZLG7289_Init(4);
	ZLG7289_Flash(0xfe);
	ZLG7289_Hide(0x0f);
	order("glitch");
	sleep_ms(REFRESH_MS);
	CHECK_INT(look("blink"), 0x01);
	CHECK_SHOWN("8.8.8.8.");
}

TEST(download_sets_and_clears_a_digits_blink, ZLG7290)
{
	use_panel("");
	OK(ZLG7290_Flash(0x03));
	OK(ZLG7290_Download(0, 0, 0, 1));
	OK(ZLG7290_Download(7, 0, 1, 1));
	CHECK_INT(look("blink"), 0x82);
}

TEST(a_chip_that_is_gone_fails_every_call_and_then_recovers, ZLG7290 | BOTH_WAYS)
{
	char value;

	standard_error();
	use_panel("");
	CHECK_INT(read_7290(ZLG7290_Key), 0);
	order("unplug");
	CHECK(ZLG7290_Download(0, 0, 0, 1) && ZLG7290_ReadReg(ZLG7290_DpRam, &value));
	CHECK(ZLG7290_ReadReg(ZLG7290_Key, &value) && ZLG7290_pinINT);
	order("plug");
	sleep_ms(1000);
	tap(3);
	CHECK_INT(read_7290(ZLG7290_Key), 3);
}

TEST(init_and_deinit_leave_the_display_alone, ZLG72128)
{
	zlg72128_handle_t h = init_72128();

	OK(zlg72128_digitron_disp_str(h, 0, "42"));
	OK(zlg72128_deinit(h));
	OK(zlg72128_deinit(init_72128()));
	CHECK_SHOWN("42");
}

TEST(deinit_frees_the_bus, ZLG72128 | BOTH_WAYS)
{
	OK(zlg72128_deinit(init_72128()));
	open_panel("");
}

TEST(masks_and_scan_reach_the_chip, ZLG72128)
{
	zlg72128_handle_t h = init_72128();

	OK(zlg72128_digitron_flash_ctrl(h, 0xf801));
	OK(zlg72128_digitron_disp_ctrl(h, 0xf102));
	OK(zlg72128_digitron_disp_num(h, 4, 1, 0, 1));
	CHECK_INT(look("blink"), 0x811);
	CHECK_INT(look("blank"), 0x102);
	for (int digits = 0; digits < 20; digits += 6) {
		OK(zlg72128_digitron_scan_set(h, digits));
		CHECK_INT(look("scan"), digits < 12 ? digits : 12);
	}
}

TEST(flash_times_are_clamped_and_rounded, ZLG72128)
{
	zlg72128_handle_t h = init_72128();

	OK(zlg72128_digitron_flash_time_cfg(h, 174, 175));
	CHECK_INT(look("flash_time"), 0x01);
	OK(zlg72128_digitron_flash_time_cfg(h, 65535, 0));
	CHECK_INT(look("flash_time"), 0xf0);
}

TEST(disp_reset_ends_the_test, ZLG72128)
{
	zlg72128_handle_t h = init_72128();

	OK(zlg72128_digitron_disp_str(h, 0, "42"));
	OK(zlg72128_digitron_disp_test(h));
	CHECK_INT(look("test"), 1);
	OK(zlg72128_digitron_disp_reset(h));
	CHECK_SHOWN("");
}

TEST(a_bus_error_is_returned_as_libzlgs_code, ZLG72128 | I2C)
{
	zlg72128_handle_t h = init_72128();

	standard_error();
	order("unplug");
	CHECK_INT(zlg72128_digitron_disp_reset(h), ZLG_ERR_NO_REPLY);
}
