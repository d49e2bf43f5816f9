/* A call that waits against the bare loop: first on the wire, then as its caller sees it. */
#include "perf.h"

#define MOST_RATIO 1.1

void print_wire(void)
{
	struct cost library[ROW_COUNT][ONE_DIGIT + 1], bare[ROW_COUNT][ONE_DIGIT + 1];

	printf("\n### Time on the wire at `timing=min`\n\n"
	       "The target is a ratio of at most %.1f.\n\n"
	       "| µs | Eight digits | Bare loop | Ratio | Limit | One digit | Bare loop | Ratio | Limit "
	       "| Usual driver |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n", MOST_RATIO);
	for (int row = 0; row < ROW_COUNT; row++) {
		here = slot_named(rows[row].slot);
		printf("| %s |", rows[row].name);
		for (int i = EIGHT_DIGITS; i <= ONE_DIGIT; i++) {
			library[row][i] = measure_library(&workloads[i], "min");
			bare[row][i] = measure(&bare_loop[i], NULL);
			printf(" %.0f | %.0f |", library[row][i].wire_us, bare[row][i].wire_us);
			print_against(library[row][i].wire_us / bare[row][i].wire_us, 2, MOST_RATIO);
			printf(" %.0f |", workloads[i].limit_us());
		}
		printf(" %.0f |\n", measure(&usual_driver, NULL).wire_us);
	}

	puts("\n### A call that waits, at `timing=min`\n\n"
	     "| µs | Eight digits | Bare loop | Overhead | One digit | Bare loop | Overhead |\n"
	     "|---|--:|--:|--:|--:|--:|--:|");
	for (int row = 0; row < ROW_COUNT; row++) {
		printf("| %s |", rows[row].name);
		for (int i = EIGHT_DIGITS; i <= ONE_DIGIT; i++)
			printf(" %.0f | %.0f | %.0f |", library[row][i].call_us, bare[row][i].call_us,
			       library[row][i].call_us - bare[row][i].call_us);
		puts("");
	}
}
