/*
 * A mask that a raw command sets is by digit address. With `flip` that differs from a mask by
 * position, since a digit's decimal point is at its neighbour's address.
 */
#include "suite.h"

#define CAN_BLANK (ZLG7289B | ZLG72128 | GPIO)
#define CAN_BLINK (ZLG7289B | LATCHING | GPIO | SMBUS)
#define ADDRESS 2
#define POSITION 5
#define BLINK_PERIOD_MS 1100

static void open_flipped(void)
{
	open_showing(",digits=8,flip,refresh=1", "8.8.8.8.8.8.8.8");
	CHECK_SHOWN("8.8.8.8.8.8.8.8");
}

static void blank_the_address(void)
{
	if (is(ZLG7289))
		OK(zlg_command(panel, 0, BYTES(0x98, 0xff ^ 1 << ADDRESS)));
	else
		OK(zlg_command(panel, 0, BYTES(0x0c, 0x00, 1 << ADDRESS)));
}

static void blink_the_address(void)
{
	if (is(ZLG7289))
		OK(zlg_command(panel, 0, BYTES(0x88, 0xff ^ 1 << ADDRESS)));
	else if (is(ZLG7290))
		OK(zlg_command(panel, 0, BYTES(0x07, 0x70, 1 << ADDRESS)));
	else
		OK(zlg_command(panel, 0, BYTES(0x0e, 0x00, 1 << ADDRESS)));
}

TEST(a_raw_blank_hides_one_address_of_a_flipped_panel, CAN_BLANK)
{
	open_flipped();
	blank_the_address();
	CHECK_SHOWN("8.8. 8.8.8.8.8");
}

TEST(a_refresh_restores_a_raw_blank_by_address, CAN_BLANK)
{
	open_flipped();
	blank_the_address();
	order("plug");
	sleep_ms(1100);
	CHECK_SHOWN("8.8. 8.8.8.8.8");
}

TEST(a_raw_blink_on_a_flipped_panel_is_left_to_the_chip, CAN_BLINK)
{
	open_flipped();
	blink_the_address();
	order("watch 1");
	sleep_ms(BLINK_PERIOD_MS);
	CHECK_INT(look("blink"), 1 << ADDRESS);
	CHECK_INT(look("changes"), 0);
}

TEST(showing_a_position_ends_the_raw_blank_of_its_address, CAN_BLANK)
{
	open_flipped();
	blank_the_address();
	OK(zlg_set_blank(panel, POSITION, 1, 0));
	CHECK_SHOWN("8.8.8.8.8.8.8.8");
}

TEST(showing_other_positions_keeps_a_raw_blank, CAN_BLANK)
{
	open_flipped();
	blank_the_address();
	OK(zlg_set_blank(panel, 0, POSITION - 1, 0));
	CHECK_SHOWN("8.8. 8.8.8.8.8");
}

TEST(steadying_a_position_ends_the_raw_blink_of_its_address, CAN_BLINK)
{
	open_flipped();
	blink_the_address();
	OK(zlg_set_blink(panel, POSITION, 1, 0));
	order("watch 1");
	sleep_ms(BLINK_PERIOD_MS);
	CHECK_INT(look("blink"), 0);
	CHECK_INT(look("changes"), 0);
}

TEST(clear_ends_a_raw_blank, CAN_BLANK)
{
	open_flipped();
	blank_the_address();
	OK(zlg_clear(panel));
	OK(zlg_text(panel, "88888888"));
	CHECK_SHOWN("88888888");
}
