/* The examples of docs/porting.md, which the Makefile extracts from that page. */
#include "board.h"

#define main show_key_main
#include "show_key.c"
#undef main

#include "timer_thread.c"
#include "key_thread.c"
#include "registers.c"

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-parameter"
#include "shared_flag.c"
#pragma GCC diagnostic pop

#include "c51.h"

/* count_down.c is compiled separately, with the page's flags. */
void show_digit_addresses(void);

/* This wait sleeps, so that it cannot starve the other threads under valgrind. */
#define AWAIT_THREADS(condition) AWAIT((condition) || (sleep_ms(1), false))

static atomic_int ticks, key_calls, last_key;
static atomic_bool routine_is_busy;

void timer_interrupt(void)
{
	ticks++;
}

void key_interrupt(void)
{
	last_key = is(ZLG7290) ? read_7290(ZLG7290_Key) : ZLG7289_Key();
	key_calls++;
	while (routine_is_busy)
		sleep_ms(1);
}

static void start_key_thread(void)
{
	use_panel("");
	CHECK(is(ZLG7290) ? ZLG7290_pinINT : ZLG7289_pinINT);
	OK(start_interrupt(is(ZLG7290) ? zlg7290_key_thread : zlg7289_key_thread));
}

static void check_each_tap_calls_once(void)
{
	static const int keys[] = { 3, 3, 40 };

	for (int i = 0; i < COUNT(keys); i++) {
		tap(keys[i]);
		AWAIT_THREADS(key_calls > i);
		sleep_ms(100);
		CHECK_INT(key_calls, i + 1);
		CHECK_INT(last_key, keys[i]);
	}
}

TEST(recipe_a_tap_calls_the_interrupt_routine_once, ZLG7289 | ZLG7290 | BOTH_WAYS)
{
	start_key_thread();
	OK(start_interrupt(timer_thread));
	check_each_tap_calls_once();
	AWAIT_THREADS(ticks >= 3);
}

TEST(recipe_a_tap_during_the_interrupt_routine_is_not_lost, ZLG7289 | ZLG7290 | BOTH_WAYS)
{
	routine_is_busy = true;
	start_key_thread();
	tap(3);
	AWAIT_THREADS(key_calls == 1);
	tap(4);
	sleep_ms(50);
	routine_is_busy = false;
	AWAIT_THREADS(key_calls == 2);
	CHECK_INT(last_key, 4);
}

/* Only the bench has a clock that does not depend on the host's load. */
#ifdef ON_BENCH

#define STOPWATCH_TICKS 107

static void *run_stopwatch(void *unused)
{
	for (int next = 1; next <= STOPWATCH_TICKS; next++) {
		AWAIT_THREADS(ticks >= next);
		CHECK_INT(ticks, next);
		if (is(ZLG7290))
			OK(ZLG7290_Download(0, 0, 0, next % 10));
		else
			ZLG7289_Download(0, 0, 0, next % 10);
	}
	return unused;
}

TEST(recipe_a_stopwatch_beside_the_key_thread_misses_no_update, ZLG7289 | ZLG7290 | EVERY_WAY)
{
	pthread_t stopwatch;
	int64_t start;

	start_key_thread();
	/* The first write sets the whole chip up, which takes longer than a tick. */
	if (is(ZLG7290))
		OK(ZLG7290_Download(0, 0, 0, 0));
	else
		ZLG7289_Download(0, 0, 0, 0);
	start = now_us();
	OK(start_interrupt(timer_thread));
	OK(pthread_create(&stopwatch, NULL, run_stopwatch, NULL));
	check_each_tap_calls_once();
	OK(pthread_join(stopwatch, NULL));
	CHECK_INT((now_us() - start) / (PERIOD_NS / 1000), STOPWATCH_TICKS);
	CHECK_SHOWN("7");
}

#endif

static void *run_show_key(void *unused)
{
	show_key_main();
	return unused;
}

TEST(recipe_the_whole_program_shows_the_key, ZLG7289)
{
	use_panel("");
	CHECK(ZLG7289_pinINT);
	tap(42);
	OK(start_interrupt(run_show_key));
	AWAIT_THREADS(strcmp(shown(), "42") == 0);
}

TEST(recipe_a_loop_on_a_char_ends, ZLG7289)
{
	use_panel("");
	show_digit_addresses();
	CHECK_SHOWN("01234567");
}

TEST(recipe_a_callback_hands_its_key_over, ZLG72128)
{
	OK(zlg72128_key_cb_set(init_72128(), on_key, NULL));
	tap(5);
	CHECK_INT(wait_for_key(), 5);
	CHECK_INT(pressed_key, 0);
}

TEST(recipe_registers_are_written_and_read_in_a_loop, ZLG7290)
{
	uint8_t bytes[2];

	use_panel("");
	OK(write_registers(ZLG7290_DpRam, BYTES(0x60, 0xDA)));
	OK(read_registers(ZLG7290_DpRam, bytes, 2));
	CHECK(bytes[0] == 0x60 && bytes[1] == 0xDA);
	OK(write_registers(ZLG7290_CmdBuf, BYTES(0x62, 3)));
	AWAIT_THREADS(strcmp(shown(), "123") == 0);
	CHECK_INT(write_registers(ZLG7290_DpRam7, BYTES(0, 0)), 1);
}

static unsigned char rotated_left(unsigned char data value) reentrant
{
	static unsigned char code counts[] = { 1 };
	unsigned char idata count = counts[0];
	unsigned char xdata result = _crol_(value, count);

	_nop_();
	return result;
}

TEST(recipe_c51_keywords_and_rotations_work, ONCE)
{
	CHECK_INT(rotated_left(0x81), 0x03);
	CHECK_INT(_cror_(0x81, 1), 0xC0);
	CHECK_INT(_cror_(0x81, 0), 0x81);
	CHECK_INT(_crol_(0x81, 9), 0x03);
}
