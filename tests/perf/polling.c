/* The CPU that polling a ZLG7289B on GPIO takes, as its waits grow with a slower crystal. */
#include "perf.h"

#define MOST_PERCENT 3

static const double crystals[] = { 0.5, 1, 2, 4, 6, 8, 10, 12, 16 };

static void start_polling(void)
{
	CHECK(zlg_key_fd(panel) >= 0);
	sleep_ms(100);
}

static void wait_two_seconds(int step)
{
	(void)step;
	sleep_ms(2000);
}

static const struct workload polling = { "polling", .in_background = true, .steps = 1,
					 .prepare = start_polling, .run = wait_two_seconds };

void print_polling(void)
{
	here = slot_named("7289b_gpio");
	printf("\n### Polling a ZLG7289B on GPIO\n\nThe target is under %d%% of the CPU.\n\n"
	       "| `crystal` | CPU at `timing=min`, %% | Polls a second "
	       "| CPU at `timing=typical`, %% | Polls a second |\n|--:|--:|--:|--:|--:|\n", MOST_PERCENT);
	for (int i = 0; i < COUNT(crystals); i++) {
		printf("| %g |", crystals[i]);
		for (int timing = 0; timing < TIMING_COUNT; timing++) {
			struct cost cost = measure(&polling, format("%s,refresh=off,crystal=%g,timing=%s",
								    here->spec, crystals[i], timings[timing]));

			print_against(100 * cost.cpu_us / cost.call_us, 2, MOST_PERCENT);
			printf(" %.0f |", cost.frames * 1e6 / cost.call_us);
		}
		puts("");
	}
}
