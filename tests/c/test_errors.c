/* Error messages and the version. */
#include <pthread.h>
#include <stdio.h>

#include "suite.h"

TEST(the_last_error_is_empty_before_any_failure, ONCE)
{
	CHECK_TEXT(zlg_last_error(), "");
}

TEST(the_last_error_outlasts_calls_that_succeed, ONCE)
{
	const char *message, *copy;

	open_panel("");
	CHECK_INT(zlg_text(panel, "1€"), ZLG_ERR_TEXT);
	CHECK_ERROR_SAYS("€");
	message = zlg_last_error();
	copy = format("%s", message);
	OK(zlg_text(panel, "1"));
	zlg_close(panel);
	open_panel("");
	CHECK_TEXT(message, copy);
	CHECK_TEXT(zlg_last_error(), copy);
}

static void *fail_otherwise(void *unused)
{
	CHECK_TEXT(zlg_last_error(), "");
	REFUSED(zlg_set_led(panel, "second", 1));
	CHECK_ERROR_SAYS("second");
	return unused;
}

TEST(each_thread_has_its_own_last_error, ONCE)
{
	pthread_t thread;

	open_panel("");
	REFUSED(zlg_set_led(panel, "first", 1));
	OK(pthread_create(&thread, NULL, fail_otherwise, NULL));
	pthread_join(thread, NULL);
	CHECK_ERROR_SAYS("first");
}

TEST(the_last_error_can_be_the_next_calls_argument, ONCE)
{
	open_panel("");
	REFUSED(zlg_set_led(panel, "first", 1));
	CHECK_INT(zlg_text(panel, zlg_last_error()), ZLG_ERR_RANGE);
}

TEST(a_message_carries_no_control_character_from_the_user, ONCE)
{
	open_panel("");
	CHECK_INT(zlg_text(panel, "\033[2J"), ZLG_ERR_TEXT);
	CHECK(!strchr(zlg_last_error(), '\033'));
	REFUSED(zlg_set_led(panel, "\033[2J", 1));
	CHECK(!strchr(zlg_last_error(), '\033'));
}

TEST(every_code_has_words_of_its_own, ONCE)
{
	for (int code = ZLG_ERR_INTERNAL; code <= 0; code++) {
		context("code %d", code);
		CHECK(*zlg_strerror(code));
		for (int other = ZLG_ERR_INTERNAL - 1; other < code; other++)
			CHECK(strcmp(zlg_strerror(code), zlg_strerror(other)));
	}
}

TEST(an_unknown_code_has_words_too, ONCE)
{
	CHECK(*zlg_strerror(INT_MIN));
	CHECK(*zlg_strerror(INT_MAX));
}

TEST(the_version_is_three_numbers, ONCE)
{
	unsigned major, minor, patch;

	CHECK_INT(sscanf(zlg_version(), "%u.%u.%u", &major, &minor, &patch), 3);
}
