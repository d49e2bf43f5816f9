/*
 * A soft reset darkens a ZLG7289A. So an overrun gets one only if the bits after the pause could
 * have been taken for the lamp test command, BF, which nothing else ends.
 */
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "suite.h"

/* The resets since the last call, or since the counters were zeroed. */
static int take_resets(void)
{
	int count = count_frames("wa4");

	start_counting();
	return count;
}

/* Stalls `act` at each of its edges. It must cost `resets` each time, and leave `after` showing. */
static void check_each_edge(void (*act)(void), const char *after, int resets)
{
	int edges;

	open_showing(",refresh=off", "12345671");
	act();
	edges = look("bytes") * EDGES_A_BYTE;
	CHECK(edges > 0);
	for (int edge = 1; edge <= edges; edge++) {
		context("edge %d", edge);
		OK(zlg_text(panel, "12345671"));
		start_counting();
		order("stall %d", edge);
		act();
		CHECK_INT(look("stall"), 0);
		CHECK_SHOWN(after);
		CHECK_INT(take_resets(), resets);
	}
}

/* The frame is 92 7E. The six ones of the 0 follow two zeros. */
static void write_a_0_at_address_2(void)
{
	OK(zlg_text(panel, "12045671"));
	CHECK(count_frames("w92 w7e"));
}

/* The frame is 93 7E, which has BF from its eighth bit on. */
static void write_a_0_at_address_3(void)
{
	OK(zlg_text(panel, "12305671"));
	CHECK(count_frames("w93 w7e"));
}

static void write_bf_as_data(void)
{
	OK(zlg_command(panel, 0, BYTES(0x92, 0xbf)));
}

static void shift(void)
{
	OK(zlg_shift(panel, 1, 0));
}

/* The frame is 15, and then ones while no key is down. */
static void read_the_key(void)
{
	uint8_t key;

	OK(zlg_query(panel, 0, 0x15, &key, 1));
	CHECK_INT(key, 0xff);
}

TEST(a_stalled_write_without_bf_costs_no_reset, ZLG7289A)
{
	check_each_edge(write_a_0_at_address_2, "12045671", 0);
}

TEST(a_stalled_shift_costs_no_reset, ZLG7289A)
{
	check_each_edge(shift, " 1234567", 0);
}

/* On GPIO the library stops at the pause, so no bits follow it. */
TEST(a_stalled_write_with_bf_across_its_bytes_costs_a_reset_only_on_spidev, ZLG7289A)
{
	check_each_edge(write_a_0_at_address_3, "12305671", is(SPI));
}

TEST(a_stalled_command_with_bf_as_data_costs_a_reset_only_on_spidev, ZLG7289A)
{
	check_each_edge(write_bf_as_data, "12?.45671", is(SPI));
}

TEST(a_stalled_key_read_costs_a_reset_only_on_spidev, ZLG7289A)
{
	check_each_edge(read_the_key, "12345671", is(SPI));
}

static pid_t start_competitor(int busy_us, int idle_ms)
{
	pid_t child = fork();

	CHECK(child >= 0);
	if (child)
		return child;
	/* A test that fails must not leave it running. */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (;;) {
		for (int64_t until = now_us() + busy_us; now_us() < until;)
			/* Reading the clock is what costs the emulator most. */
			for (volatile int spin = 0; spin < 5000; spin++)
				;
		sleep_ms(idle_ms);
	}
}

/* No frame that shows the digits 1 to 7 has BF in it. */
TEST(competing_processes_cause_no_reset, ZLG7289A | TYPICAL)
{
	pid_t competitors[] = { start_competitor(1000, 7), start_competitor(2000, 11) };
	int overruns = 0, resets = 0;

	open_showing(",refresh=off", "");
	for (int update = 0; update < 30; update++) {
		int value = (update % 7 + 1) * 11111111;

		OK(zlg_number(panel, 0, 8, value, 0, 0));
		CHECK_SHOWN(format("%d", value));
		overruns += look("overruns");
		resets += take_resets();
	}
	for (int i = 0; i < COUNT(competitors); i++) {
		kill(competitors[i], SIGKILL);
		waitpid(competitors[i], NULL, 0);
	}
	CHECK(overruns > 0);
	CHECK_INT(resets, 0);
}
