#include "board.h"

#include <stdlib.h>

static void check_printed_once(const char *words)
{
	const char *text = standard_error();

	if (!strstr(text, words) || strchr(text, '\n') != text + strlen(text) - 1)
		FAIL("not one line with \"%s\": %s", words, text);
}

static void check_every_header_fails(void)
{
	zlg72128_dev_t device;
	char value;

	ZLG7289_Init(4);
	CHECK(ZLG7289_Key() == 0xFF && ZLG7289_pinINT);
	CHECK(ZLG7290_Download(0, 0, 0, 1) && ZLG7290_ReadReg(ZLG7290_Key, &value) && ZLG7290_pinINT);
	CHECK(!init_at(&device, 0x30));
}

TEST(a_bad_spec_is_printed_once, ONCE)
{
	standard_error();
	use_panel(",nonsense");
	check_every_header_fails();
	check_printed_once("nonsense");
}

TEST(a_chip_of_another_kind_is_left_alone, FZH216)
{
	standard_error();
	use_panel("");
	check_every_header_fails();
	check_printed_once("drives a zlg7289");
	CHECK_SHOWN("");
}

TEST(a_panel_that_comes_later_is_found, ZLG7289)
{
	standard_error();
	use_panel(",nonsense");
	ZLG7289_Reset();
	use_panel("");
	ZLG7289_Download(0, 0, 0, 1);
	CHECK_SHOWN("1");
}

TEST(a_refused_command_is_printed_once, ZLG7289)
{
	standard_error();
	use_panel("");
	ZLG7289_Download(0, 0, 0, 1);
	CHECK_TEXT(standard_error(), "");
	ZLG7289_cmd(0x42);
	ZLG7289_cmd(0x43);
	check_printed_once("42");
	CHECK_SHOWN("1");
}

TEST(a_wrong_slv_addr_is_named, ONCE)
{
	zlg72128_dev_t device;

	standard_error();
	OK(setenv("ZLG_PANEL", "zlg72128,sim", 1));
	CHECK(!init_at(&device, 0x20));
	check_printed_once("address=0x20");
}

TEST(a_chip_has_one_handle, ONCE)
{
	zlg72128_dev_t first, second;

	standard_error();
	OK(setenv("ZLG_PANEL", "zlg72128,sim", 1));
	CHECK(init_at(&first, 0x30) && !init_at(&second, 0x30));
	check_printed_once("no free zlg72128");
	OK(zlg72128_deinit(&first));
}
