#include "board.h"

#define KEYS (ZLG7290 | BOTH_WAYS)
#define F0 57

static void start_keys(void)
{
	use_panel("");
	CHECK_INT(read_7290(ZLG7290_Key), 0);
}

TEST(download_decodes_and_masks_its_values, ZLG7290)
{
	use_panel("");
	OK(ZLG7290_Download(0, 0, 0, 10));
	OK(ZLG7290_Download(16 + 1, 4, 0, 32 + 5));
	OK(ZLG7290_Download(8, 0, 0, 1));
	CHECK_SHOWN("A5.");
}

TEST(single_segments_count_from_a, ZLG7290)
{
	use_panel("");
	OK(ZLG7290_Download(1, 0, 0, 8));
	OK(ZLG7290_SegOnOff(6, 1));
	OK(ZLG7290_SegOnOff(64 + 7, 2));
	OK(ZLG7290_SegOnOff(8 + 6, 0));
	CHECK_SHOWN("-.0");
}

TEST(registers_read_back_what_was_written, ZLG7290)
{
	use_panel("");
	OK(ZLG7290_WriteReg(ZLG7290_DpRam1, '\xe0'));
	OK(ZLG7290_WriteReg(ZLG7290_ScanNum, 3));
	OK(ZLG7290_WriteReg(ZLG7290_FlashOnOff, 0x13));
	CHECK_SHOWN(" 7");
	CHECK_INT(read_7290(ZLG7290_DpRam1), 0xe0);
	CHECK_INT(read_7290(ZLG7290_ScanNum), 3);
	CHECK_INT(read_7290(ZLG7290_FlashOnOff), 0x13);
}

TEST(a_command_may_be_written_a_register_at_a_time, ZLG7290)
{
	use_panel("");
	OK(ZLG7290_WriteReg(ZLG7290_CmdBuf1, 9));
	OK(ZLG7290_WriteReg(ZLG7290_CmdBuf0, 0x62));
	CHECK_SHOWN("  9");
}

TEST(system_reg_shows_a_command_at_once, ZLG7290)
{
	use_panel("");
	CHECK_INT(read_7290(ZLG7290_SystemReg), 0xf0);
	OK(ZLG7290_cmd(0x57, 0));
	CHECK_INT(read_7290(ZLG7290_SystemReg), 0x70);
}

TEST(what_the_datasheet_lacks_fails, ZLG7290)
{
	char value;

	use_panel("");
	CHECK_INT(ZLG7290_WriteReg(0x18, 0), 1);
	CHECK_INT(ZLG7290_ReadReg(0x18, &value), 1);
	CHECK_INT(ZLG7290_ReadReg(ZLG7290_Key, NULL), 1);
	CHECK_INT(ZLG7290_cmd('\xf0', 0), 1);
}

TEST(the_pin_is_low_until_key_is_read, KEYS)
{
	start_keys();
	CHECK_INT(ZLG7290_pinINT, 1);
	tap(56);
	CHECK_INT(ZLG7290_pinINT, 0);
	CHECK_INT(read_7290(ZLG7290_SystemReg), 0xf1);
	CHECK_INT(ZLG7290_pinINT, 0);
	CHECK_INT(read_7290(ZLG7290_Key), 56);
	CHECK_INT(ZLG7290_pinINT, 1);
	CHECK_INT(read_7290(ZLG7290_SystemReg), 0xf0);
	CHECK_INT(read_7290(ZLG7290_Key), 0);
}

TEST(a_key_from_before_the_first_read_is_there, KEYS)
{
	use_panel("");
	OK(ZLG7290_Download(0, 0, 0, 1));
	press(F0 + 1);
	tap(9);
	CHECK_INT(read_7290(ZLG7290_Key), 9);
	CHECK_INT(read_7290(ZLG7290_FunctionKey), 0xfd);
	CHECK_INT(read_7290(ZLG7290_Key), 0);
}

static void type_while_busy(void)
{
	start_keys();
	press(F0);
	tap(1);
	release(F0);
	tap(2);
	tap(2);
}

TEST(waiting_keys_come_in_order_each_with_its_function_keys, KEYS)
{
	type_while_busy();
	for (int i = 0; i < 3; i++) {
		CHECK_INT(read_7290(ZLG7290_Key), i ? 2 : 1);
		CHECK_INT(read_7290(ZLG7290_RepeatCnt), 0);
		CHECK_INT(read_7290(ZLG7290_FunctionKey), i ? 0xff : 0xfe);
	}
	CHECK_INT(read_7290(ZLG7290_Key), 0);
}

TEST(function_keys_may_be_read_before_the_key, KEYS)
{
	type_while_busy();
	for (int i = 0; i < 3; i++) {
		CHECK_INT(read_7290(ZLG7290_FunctionKey), i ? 0xff : 0xfe);
		CHECK_INT(read_7290(ZLG7290_Key), i ? 2 : 1);
	}
}

TEST(the_pin_rises_between_waiting_keys, KEYS)
{
	type_while_busy();
	for (int i = 0; i < 3; i++) {
		CHECK_INT(ZLG7290_pinINT, 0);
		CHECK_INT(read_7290(ZLG7290_Key), i ? 2 : 1);
		CHECK_INT(ZLG7290_pinINT, 1);
	}
}

TEST(a_function_key_alone_lowers_the_pin_both_ways, KEYS)
{
	start_keys();
	tap(F0 + 7);
	for (int i = 0; i < 2; i++) {
		AWAIT(!ZLG7290_pinINT);
		CHECK_INT(read_7290(ZLG7290_FunctionKey), i ? 0xff : 0x7f);
		CHECK_INT(read_7290(ZLG7290_Key), 0);
	}
	CHECK_INT(ZLG7290_pinINT, 1);
}

TEST(function_key_may_be_all_that_is_read, KEYS)
{
	start_keys();
	tap(F0);
	CHECK_INT(read_7290(ZLG7290_FunctionKey), 0xfe);
	CHECK_INT(read_7290(ZLG7290_FunctionKey), 0xff);
}

TEST(function_key_moves_on_past_a_key_that_stays_unread, KEYS)
{
	start_keys();
	tap(4);
	CHECK_INT(read_7290(ZLG7290_FunctionKey), 0xff);
	press(F0);
	CHECK_INT(read_7290(ZLG7290_FunctionKey), 0xfe);
	CHECK_INT(read_7290(ZLG7290_Key), 4);
}

TEST(function_key_is_fresh_long_after_a_key, KEYS)
{
	start_keys();
	tap(4);
	CHECK_INT(read_7290(ZLG7290_Key), 4);
	press(F0);
	CHECK_INT(read_7290(ZLG7290_FunctionKey), 0xfe);
}

TEST(a_function_key_that_was_down_from_the_start_comes_up, KEYS)
{
	use_panel("");
	ZLG7290_Download(0, 0, 0, 0);
	press(F0);
	CHECK_INT(read_7290(ZLG7290_FunctionKey), 0xfe);
	release(F0);
	AWAIT(read_7290(ZLG7290_FunctionKey) == 0xff);
}
