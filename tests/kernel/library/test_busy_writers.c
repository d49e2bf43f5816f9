/* Threads that write without a pause must leave the bus to the keys in time. */
#include <pthread.h>
#include <stdatomic.h>

#include "suite.h"

#define MOST_WRITERS 16
#define TAPS 3

static atomic_bool stop;
static atomic_uint writes;

/* Each write changes all of the last eight digits, which is the slowest update there is. */
static void *keep_writing(void *unused)
{
	while (!stop)
		OK(zlg_number(panel, zlg_digits(panel) - 8, 8, (writes++ % 9 + 1) * 11111111, 0, 0));
	return unused;
}

static void check_taps_beside(int count)
{
	pthread_t writers[MOST_WRITERS];

	context("%d writers", count);
	stop = false;
	for (int i = 0; i < count; i++)
		OK(pthread_create(&writers[i], NULL, keep_writing, NULL));
	for (int key = 1; key <= TAPS; key++)
		tap(key);
	stop = true;
	for (int i = 0; i < count; i++)
		pthread_join(writers[i], NULL);
	for (int key = 1; key <= TAPS; key++)
		CHECK_TAP(key);
	CHECK_NO_KEY();
}

static void check_taps_beside_writers(void)
{
	watch_keys();
	for (int count = 1; count <= MOST_WRITERS; count *= 4)
		check_taps_beside(count);
}

TEST(writers_cost_a_slow_zlg7289_no_tap, ZLG7289B | GPIO | POLLED | INT | TYPICAL)
{
	open_panel(",crystal=2");
	check_taps_beside_writers();
}

TEST(writers_cost_a_zlg7290_on_smbus_no_tap, ZLG7290 | SMBUS | POLLED | INT | TYPICAL)
{
	open_panel("");
	check_taps_beside_writers();
}

TEST(writers_to_a_slow_neighbour_cost_an_fzh216_no_tap, SEVERAL | FZH216 | SPI3 | POLLED | INT)
{
	open_panel(format(" + %s", slot_named("7290_smbus")->spec));
	check_taps_beside_writers();
}
