/* The chip loses its state, and gets it back with no help from the program. */
#include <inttypes.h>

#include "suite.h"

/* Content, and every setting away from its default. */
static void open_with_settings(const char *options)
{
	open_showing(format(",digits=%d%s", is(FZH216) ? 10 : 6, options), "12.3456");
	OK(zlg_set_blank(panel, 2, 1, 1));
	OK(zlg_set_brightness(panel, 30));
	/* The FZH216 blinks in software, so what it holds would not stand still. */
	if (!is(FZH216))
		OK(zlg_set_blink(panel, 4, 1, 1));
	if (is(LATCHING))
		OK(zlg_set_blink_time(panel, 400, 800));
	start_counting();
}

static const char *chip_state(void)
{
	return format("%s blink=%" PRIx64 " scan=%" PRId64 " %" PRIx64, shown(), look("blink"),
		      look("scan"), look(is(FZH216) ? "level" : "flash_time"));
}

static void check_recovery_from(const char *fault, int within_ms)
{
	const char *before = strdupa(chip_state());

	order("%s", fault);
	CHECK(strcmp(chip_state(), before));
	sleep_ms(within_ms);
	CHECK_SHOWN("12. 456");
	CHECK_TEXT(chip_state(), before);
}

TEST(a_glitch_is_mended_within_five_seconds, MIN | TYPICAL)
{
	open_with_settings("");
	check_recovery_from("glitch", REFRESH_MS);
}

TEST(a_power_dip_is_mended_within_five_seconds, MIN | TYPICAL)
{
	open_with_settings("");
	check_recovery_from("plug", REFRESH_MS);
}

TEST(refresh_keeps_the_period_given_while_keys_are_watched, POLLED | INT)
{
	open_with_settings(",refresh=1");
	watch_keys();
	sleep_ms(110);
	check_recovery_from("glitch", 1000);
}

TEST(steady_updates_do_not_put_off_the_refresh, 0)
{
	open_showing("", "1234");
	order("glitch");
	for (int second = 1; second <= 5; second++) {
		sleep_ms(REFRESH_MS / 5);
		OK(zlg_download(panel, ZLG_DECODE_HEX, 0, 0, second));
	}
	CHECK_SHOWN("5234");
}

TEST(a_refresh_does_not_flicker, 0)
{
	open_with_settings(is(FZH216) ? "" : format(",reset=%s_rst", here->name));
	order("watch 1");
	sleep_ms(REFRESH_MS);
	CHECK(look("frames") > 0);
	CHECK_INT(look("changes"), 0);
	CHECK_INT(look("resets"), 0);
}

TEST(reset_every_pulses_the_pin_and_restores_the_state, ZLG7289 | LATCHING)
{
	const char *before;

	open_with_settings(format(",refresh=off,reset=%s_rst,reset_every=2", here->name));
	before = strdupa(chip_state());
	sleep_ms(5000);
	CHECK_INT(look("resets"), 2);
	CHECK_TEXT(chip_state(), before);
}

TEST(reset_every_serves_a_handle_that_only_reads_keys, ZLG7289 | LATCHING | POLLED | INT)
{
	open_panel(format(",reset=%s_rst,reset_every=1", here->name));
	watch_keys();
	sleep_ms(1300);
	CHECK_INT(look("resets"), 1);
	tap(5);
	CHECK_TAP(5);
	CHECK_NO_KEY();
}
