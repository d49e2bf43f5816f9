/* A blink that the library does keeps its rhythm while a program redraws its screen. */
#include "suite.h"

#define REDRAW_MS 100
#define REDRAWS_A_PHASE 4
#define PHASE_MS (REDRAWS_A_PHASE * REDRAW_MS)
#define PHASES 6

static void check_even_blink(const char *options, void (*redraw)(void))
{
	int phases = 0, length = 0;
	bool was_lit = true;

	open_showing(options, "1234");
	OK(zlg_set_blink_time(panel, PHASE_MS, PHASE_MS));
	OK(zlg_set_blink(panel, 1, 1, 1));
	for (int turn = 0; turn < PHASES * REDRAWS_A_PHASE; turn++, length++) {
		bool is_lit;

		redraw();
		sleep_ms(REDRAW_MS / 2);
		is_lit = lit(1);
		sleep_ms(REDRAW_MS / 2);
		if (is_lit == was_lit)
			continue;
		/* The first phase may have begun before the blink did. */
		if (phases++)
			CHECK_RANGE(length, REDRAWS_A_PHASE - 1, REDRAWS_A_PHASE + 1);
		was_lit = is_lit;
		length = 0;
	}
	CHECK_RANGE(phases, PHASES - 1, PHASES + 1);
}

static void switch_off_and_on(void)
{
	OK(zlg_set_blink(panel, 0, zlg_digits(panel), 0));
	OK(zlg_set_blink(panel, 1, 1, 1));
}

static void clear_and_draw(void)
{
	OK(zlg_clear(panel));
	OK(zlg_text(panel, "1234"));
	OK(zlg_set_blink(panel, 1, 1, 1));
}

static void clear_and_draw_in_a_batch(void)
{
	OK(zlg_begin(panel));
	clear_and_draw();
	OK(zlg_commit(panel, 0));
}

static void set_the_same_times(void)
{
	OK(zlg_set_blink_time(panel, PHASE_MS, PHASE_MS));
}

TEST(a_blink_that_is_switched_off_and_on_stays_even, FZH216 | GPIO)
{
	check_even_blink("", switch_off_and_on);
}

TEST(a_blink_beside_an_indicator_led_stays_even, ZLG72128 | GPIO)
{
	check_even_blink(",led.wifi=1.p", switch_off_and_on);
}

TEST(a_blink_that_is_cleared_and_set_again_stays_even, FZH216 | GPIO)
{
	check_even_blink("", clear_and_draw);
}

TEST(a_blink_that_a_batch_sets_again_stays_even, FZH216 | GPIO)
{
	check_even_blink("", clear_and_draw_in_a_batch);
}

TEST(a_blink_that_is_given_the_same_times_again_stays_even, FZH216 | GPIO)
{
	check_even_blink("", set_the_same_times);
}
