/* Key names and gestures. No test here depends on how long anything takes. */
#include "suite.h"

/* Presses a key that reports its release. */
static void press(int down)
{
	OK(zlg_sim_key(panel, 0, is(ZLG7290) ? 57 : 25, down));
	CHECK_INT(next_key().action, down ? ZLG_KEY_PRESS : ZLG_KEY_RELEASE);
}

TEST(a_key_has_the_name_that_its_own_chip_gives_it, EVERY_CHIP)
{
	open_panel(",key.Up=5 + zlg72128,spi=0.0,int=NONE,sim,key.down=5");
	CHECK(zlg_key_fd(panel) >= 0);
	OK(zlg_sim_key(panel, 1, 5, 1));
	zlg_key_event event = next_key();

	CHECK_TEXT(zlg_key_name(panel, &event), "down");
	CHECK_TEXT(zlg_key_name(panel, &(zlg_key_event){ .key = 5 }), "up");
	CHECK_TEXT(zlg_key_name(panel, &(zlg_key_event){ .key = 256 + 5 }), "");
	CHECK_TEXT(zlg_key_name(panel, &(zlg_key_event){ .chip = 2, .key = 5 }), "");
	CHECK_TEXT(zlg_key_name(panel, NULL), "");
	CHECK_TEXT(zlg_key_name(NULL, &event), "");
}

TEST(each_gesture_follows_its_cause_until_they_are_turned_off, EVERY_CHIP)
{
	zlg_key_event event;

	REFUSED(zlg_set_gestures(NULL, 1, 1));
	open_panel(",repeat=off");
	OK(zlg_set_gestures(panel, UINT_MAX, 0));
	press(1);
	press(0);
	CHECK_INT(next_key().action, ZLG_KEY_CLICK);

	OK(zlg_set_gestures(panel, 0, UINT_MAX));
	press(1);
	press(0);
	press(1);
	CHECK_INT(next_key().action, ZLG_KEY_DOUBLE_CLICK);
	press(0);

	OK(zlg_set_gestures(panel, 10, 0));
	press(1);
	event = next_key();
	CHECK_INT(event.action, ZLG_KEY_HOLD);
	CHECK_INT(event.modifiers, is(LATCHING));
	press(0);

	OK(zlg_set_gestures(panel, 0, 0));
	press(1);
	press(0);
	CHECK_INT(zlg_read_key(panel, &event, 0), 0);
}
