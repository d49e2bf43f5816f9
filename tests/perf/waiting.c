/* The calls that wait for the bus. Any release of the library can run them. */
#include "perf.h"

void time_waiting_calls(void (*report)(const char *name, double us))
{
	for (int row = 0; row < ROW_COUNT; row++) {
		here = slot_named(rows[row].slot);
		for (int timing = 0; timing < TIMING_COUNT; timing++)
			for (int i = EIGHT_DIGITS; i <= COUNTER; i++) {
				double us = measure_library(&workloads[i], timings[timing]).call_us;

				report(format("%s | %s | %s", rows[row].name, timings[timing],
					      workloads[i].name), us);
			}
	}
	for (int i = 0; i < COUNT(panel_workloads); i++) {
		double us = measure_sixteen(&panel_workloads[i]).call_us;

		report(format("Sixteen chips | min | %s", panel_workloads[i].name), us);
	}
}
