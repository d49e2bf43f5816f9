/* Whole programs in the old style, from programs/, worked by their keys. */
#include "board.h"

#include <libgen.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static void start(const char *name)
{
	use_panel("");
	if (fork() == 0) {
		const char *path = format("%s/%s", dirname(realpath("/proc/self/exe", NULL)), name);

		execl(path, name, NULL);
		FAIL("%s: %m", path);
	}
	sleep_ms(1000);
}

static void check_it_ends_well(void)
{
	int status;

	CHECK(wait(&status) > 0);
	CHECK_INT(status, 0);
}

TEST(the_calculator_takes_its_digits, ZLG7289 | EVERY_WAY)
{
	static const int keys[] = { 9, 10, 1, 1, 0, 7, 11 };

	start("calculator");
	for (int i = 0; i < COUNT(keys); i++)
		tap(keys[i]);
	check_it_ends_well();
	CHECK_SHOWN("7011");
}

TEST(the_code_lock_takes_its_code, ZLG7290 | EVERY_WAY)
{
	start("code_lock");
	tap(4);
	press(57);
	tap(4);
	release(57);
	tap(1);
	tap(10);
	check_it_ends_well();
	CHECK_SHOWN("44.1A");
	CHECK_INT(look("blink"), 0x0f);
}

TEST(the_counter_counts, ZLG72128 | EVERY_WAY)
{
	static const int keys[] = { 1, 1, 1, 2, 24 };

	/* It prints why its first address failed, where the chip has the other. */
	standard_error();
	start("counter");
	for (int i = 0; i < COUNT(keys); i++)
		tap(keys[i]);
	check_it_ends_well();
	CHECK_SHOWN("Ad 2.");
}
