#include "board.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

#define KEYS (ZLG72128 | BOTH_WAYS)
#define F0 25

#define CALLBACK(name) \
	static void name(void *handle, uint8_t key, uint8_t repeat, uint8_t function_keys)
#define RECORD() record_call("", key, repeat, function_keys)

TEST(presses_and_function_keys_call_back_and_releases_do_not, KEYS)
{
	init_72128();
	tap(24);
	press(F0 + 1);
	tap(1);
	release(F0 + 1);
	CHECK_TEXT(next_call(), "24 0 FF");
	CHECK_TEXT(next_call(), "0 0 FD");
	CHECK_TEXT(next_call(), "1 0 FD");
	CHECK_TEXT(next_call(), "0 0 FF");
}

TEST(a_key_before_any_callback_is_set_does_no_harm, KEYS)
{
	zlg72128_handle_t h = init_72128();

	OK(zlg72128_deinit(h));
	memset(h, 0xaa, sizeof(*h));
	CHECK(init_at(h, strstr(spec_with(""), "0x20") ? 0x20 : 0x30));
	tap(1);
	OK(zlg72128_key_cb_set(h, record_call, ""));
	tap(2);
	AWAIT(strcmp(next_call(), "2 0 FF") == 0);
}

CALLBACK(show_key)
{
	sigset_t blocked;

	OK(pthread_sigmask(SIG_BLOCK, NULL, &blocked));
	CHECK(sigismember(&blocked, SIGINT) && sigismember(&blocked, SIGALRM));
	OK(zlg72128_digitron_disp_num(handle, 0, key, 0, 0));
	RECORD();
}

TEST(the_callback_takes_no_signals_and_may_write_the_display, KEYS)
{
	zlg72128_handle_t h = init_72128();

	OK(zlg72128_key_cb_set(h, show_key, h));
	tap(6);
	next_call();
	CHECK_SHOWN("6");
}

CALLBACK(start_over)
{
	OK(zlg72128_deinit(handle));
	init_72128();
	RECORD();
}

TEST(the_callback_may_deinit_and_init, KEYS)
{
	zlg72128_handle_t h = init_72128();

	OK(zlg72128_key_cb_set(h, start_over, h));
	press(1);
	CHECK_TEXT(next_call(), "1 0 FF");
	release(1);
	tap(2);
	CHECK_TEXT(next_call(), "2 0 FF");
}

static atomic_bool has_returned;

CALLBACK(dawdle)
{
	(void)handle;
	RECORD();
	sleep_ms(300);
	has_returned = true;
}

TEST(deinit_waits_for_a_running_callback, ZLG72128)
{
	zlg72128_handle_t h = init_72128();

	OK(zlg72128_key_cb_set(h, dawdle, NULL));
	press(1);
	next_call();
	OK(zlg72128_deinit(h));
	CHECK(has_returned);
}

TEST(init_works_again_with_or_without_deinit, KEYS)
{
	for (int key = 1; key <= 4; key++) {
		zlg72128_handle_t h = init_72128();

		tap(key);
		CHECK_TEXT(next_call(), format("%d 0 FF", key));
		if (key % 2)
			OK(zlg72128_deinit(h));
	}
}

CALLBACK(close_handle)
{
	OK(zlg72128_deinit(handle));
	RECORD();
}

static void *write_until_refused(void *handle)
{
	int result;

	while ((result = zlg72128_digitron_disp_str(handle, 0, "123456")) == 0)
		sched_yield();
	CHECK_INT(result, -2);
	return NULL;
}

TEST(deinit_is_safe_while_another_thread_writes, ZLG72128)
{
	zlg72128_handle_t h = init_72128();
	pthread_t writer;

	OK(zlg72128_key_cb_set(h, close_handle, h));
	OK(pthread_create(&writer, NULL, write_until_refused, h));
	press(1);
	next_call();
	OK(pthread_join(writer, NULL));
}
