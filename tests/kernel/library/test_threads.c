/* Threads and signals. */
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

#include "suite.h"

static atomic_bool stop;
static atomic_int signals;
static int pause_ms;

static pthread_t start(void *(*run)(void *), void *argument)
{
	pthread_t thread;

	OK(pthread_create(&thread, NULL, run, argument));
	return thread;
}

static void *keep_writing(void *text)
{
	while (!stop) {
		OK(zlg_text(panel, text));
		if (pause_ms)
			sleep_ms(pause_ms);
	}
	return NULL;
}

static void *read_two_taps(void *unused)
{
	zlg_key_event event;

	for (unsigned key = 1; key <= 2; key += event.action == ZLG_KEY_PRESS) {
		CHECK_INT(zlg_read_key(panel, &event, 1000), 1);
		CHECK_INT(event.key, event.action == ZLG_KEY_PRESS ? key : key - 1);
	}
	return unused;
}

TEST(writers_and_a_reader_tear_no_frame_and_lose_no_tap, POLLED | INT)
{
	pthread_t threads[3];

	open_panel("");
	watch_keys();
	pause_ms = 17;
	threads[0] = start(keep_writing, "12");
	threads[1] = start(keep_writing, "34");
	threads[2] = start(read_two_taps, NULL);
	tap(1);
	tap(2);
	stop = true;
	for (int i = 0; i < COUNT(threads); i++)
		pthread_join(threads[i], NULL);
	CHECK(!strcmp(shown(), "12") || !strcmp(shown(), "34"));
	CHECK_SHOWN(wanted_text());
}

static void *count_without_pause(void *unused)
{
	for (int value = 0; !stop; value++)
		OK(zlg_number(panel, 0, 8, value % 9 * 11111111, 0, 0));
	return unused;
}

TEST(a_writer_that_never_pauses_does_not_starve_the_keys, ZLG7289A | ZLG7290 | GPIO | I2C | POLLED | INT)
{
	pthread_t writer;

	open_panel("");
	watch_keys();
	writer = start(count_without_pause, NULL);
	order("press 5");
	sleep_ms(TAP_MS);
	order("release 5");
	stop = true;
	pthread_join(writer, NULL);
	CHECK_TAP(5);
}

TEST(a_waiting_reader_does_not_hold_up_a_writer, POLLED | INT)
{
	pthread_t reader;
	int64_t begun;

	open_showing("", "1");
	reader = start(read_two_taps, NULL);
	sleep_ms(SETTLE_MS);
	begun = now_us();
	OK(zlg_text(panel, "2"));
	CHECK_RANGE(now_us() - begun, 0, 10000);
	tap(1);
	tap(2);
	pthread_join(reader, NULL);
}

static void count_signal(int number)
{
	(void)number;
	signals++;
}

/* Without SA_RESTART, so that every system call that can fail with EINTR does. */
static timer_t signal_every(long ns)
{
	struct sigevent event = { .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR1 };
	timer_t timer;

	OK(sigaction(SIGUSR1, &(struct sigaction){ .sa_handler = count_signal }, NULL));
	OK(timer_create(CLOCK_MONOTONIC, &event, &timer));
	OK(timer_settime(timer, 0, &(struct itimerspec){ { 0, ns }, { 0, ns } }, NULL));
	return timer;
}

TEST(signals_never_reach_the_librarys_thread, ONCE)
{
	sigset_t blocked;

	open_showing("", "1234");
	watch_keys();
	sigemptyset(&blocked);
	sigaddset(&blocked, SIGUSR1);
	pthread_sigmask(SIG_BLOCK, &blocked, NULL);
	signal_every(10000000);
	sleep_ms(SETTLE_MS);
	CHECK_INT(signals, 0);
	pthread_sigmask(SIG_UNBLOCK, &blocked, NULL);
	CHECK_INT(signals, 1);
}

TEST(a_signal_ends_a_wait_for_keys, ONCE | POLLED | INT)
{
	zlg_key_event event;

	open_panel("");
	watch_keys();
	signal_every(50000000);
	CHECK_INT(zlg_read_key(panel, &event, -1), ZLG_ERR_INTERRUPTED);
}

TEST(a_signal_ends_a_wait_for_a_scroll, ONCE)
{
	open_panel("");
	signal_every(50000000);
	CHECK_INT(zlg_scroll(panel, "0123456789", 1000, ZLG_WAIT), ZLG_ERR_INTERRUPTED);
}

TEST(a_storm_of_signals_tears_no_frame_and_cuts_no_rest, 0)
{
	timer_t timer = signal_every(170000);

	open_panel("");
	for (int i = 1; i <= 4; i++) {
		OK(zlg_number(panel, 0, 4, 1111 * i, 0, 0));
		CHECK_SHOWN(format("%d", 1111 * i));
	}
	timer_delete(timer);
	CHECK(signals > 0);
}
