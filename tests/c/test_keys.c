/* Keys pressed with zlg_sim_key. No test here depends on how long anything takes. */
#include <poll.h>
#include <pthread.h>

#include "suite.h"

static int open_watching(const char *options)
{
	int fd;

	open_panel(format(",repeat=off%s", options));
	fd = zlg_key_fd(panel);
	CHECK(fd >= 0);
	return fd;
}

TEST(a_press_fills_in_the_whole_event, EVERY_CHIP)
{
	int64_t pressed = now_us();
	zlg_key_event event;

	open_watching("");
	memset(&event, 0xee, sizeof(event));
	OK(zlg_sim_key(panel, 0, 5, 1));
	CHECK_INT(zlg_read_key(panel, &event, -1), 1);
	CHECK_RANGE(event.time_ns / 1000, pressed, now_us());
	event.time_ns = 0;
	CHECK(!memcmp(&event, &(zlg_key_event){ .key = 5, .action = ZLG_KEY_PRESS }, 48));
}

TEST(a_release_follows_where_the_chip_tells, ZLG7289 | FZH216)
{
	open_watching("");
	OK(zlg_sim_key(panel, 0, 5, 1));
	CHECK_INT(next_key().action, ZLG_KEY_PRESS);
	OK(zlg_sim_key(panel, 0, 5, 0));
	CHECK_INT(next_key().action, ZLG_KEY_RELEASE);
}

TEST(a_function_key_sets_its_modifier, LATCHING)
{
	open_watching("");
	OK(zlg_sim_key(panel, 0, is(ZLG7290) ? 59 : 27, 1));
	CHECK_INT(next_key().modifiers, 1 << 2);
}

TEST(an_event_names_its_chip, EVERY_CHIP)
{
	open_watching(format("+%s", spec_with("")));
	OK(zlg_sim_key(panel, 1, 5, 1));
	CHECK_INT(next_key().chip, 1);
}

TEST(a_wait_with_no_key_ends_at_its_timeout_and_not_before, EVERY_CHIP)
{
	zlg_key_event event;
	int64_t start;

	open_panel("");
	CHECK_INT(zlg_read_key(panel, &event, 0), 0);
	start = now_us();
	CHECK_INT(zlg_read_key(panel, &event, 30), 0);
	CHECK(now_us() - start >= 30000);
}

TEST(the_key_descriptor_is_readable_while_an_event_waits, EVERY_CHIP)
{
	struct pollfd keys = { open_watching(""), POLLIN, 0 };
	zlg_key_event event;

	CHECK_INT(poll(&keys, 1, 0), 0);
	OK(zlg_sim_key(panel, 0, 5, 1));
	CHECK_INT(poll(&keys, 1, PATIENCE_MS), 1);
	CHECK_INT(zlg_read_key(panel, &event, 0), 1);
	CHECK_INT(poll(&keys, 1, 0), 0);
	CHECK_INT(zlg_key_fd(panel), keys.fd);
}

static void *read_keys_until_cancelled(void *unused)
{
	zlg_key_event event;

	for (;;) {
		zlg_read_key(panel, &event, 20);
		pthread_testcancel();
	}
	return unused;
}

TEST(cancelling_a_thread_in_mid_call_takes_effect_after_the_call, ONCE)
{
	pthread_t thread;
	void *result;

	open_watching("");
	OK(pthread_create(&thread, NULL, read_keys_until_cancelled, NULL));
	sleep_ms(10);
	OK(pthread_cancel(thread));
	OK(pthread_join(thread, &result));
	CHECK(result == PTHREAD_CANCELED);
	OK(zlg_text(panel, "1"));
}
