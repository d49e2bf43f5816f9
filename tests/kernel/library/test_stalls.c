/* The process loses the CPU before each clock edge in turn. Only the ZLG7289A minds. */
#include "suite.h"

/* Stalls `change` at each of its edges, starting from `before` each time. */
static void stall_each_edge(const char *before, int (*change)(void), const char *after)
{
	int edges;

	open_showing(",digits=8,refresh=off", before);
	OK(change());
	edges = look("bytes") * EDGES_A_BYTE;
	for (int edge = 1; edge <= edges; edge++) {
		context("edge %d", edge);
		OK(zlg_text(panel, before));
		order("stall %d", edge);
		OK(change());
		CHECK_INT(look("stall"), 0);
		CHECK_SHOWN(after);
	}
	CHECK_INT(look("overruns") > 0, is(ZLG7289A));
}

static int write_a_digit(void)
{
	return zlg_text(panel, "12945678");
}

static int shift(void)
{
	return zlg_shift(panel, 1, 0);
}

static int send_a_shift_command(void)
{
	return zlg_command(panel, 0, BYTES(0xa1));
}

TEST(a_stalled_write_is_repaired_before_the_call_returns, THREE_WIRE)
{
	stall_each_edge("12345678", write_a_digit, "12945678");
}

TEST(a_stalled_write_is_repaired_at_typical_timing_too, ZLG7289A | TYPICAL)
{
	stall_each_edge("12345678", write_a_digit, "12945678");
}

TEST(a_stalled_shift_happens_once, ZLG7289 | MIN | TYPICAL)
{
	stall_each_edge("12345678", shift, " 1234567");
}

TEST(a_stalled_shift_in_software_happens_once, ZLG72128 | FZH216 | THREE_WIRE)
{
	stall_each_edge("1", shift, " 1");
}

TEST(a_stalled_shift_command_happens_once, ZLG7289A)
{
	stall_each_edge("12345678", send_a_shift_command, " 1234567");
}

TEST(a_stalled_key_read_gives_no_wrong_key, THREE_WIRE | POLLED | INT)
{
	int edges = (is(ZLG7289) ? 2 : 5) * EDGES_A_BYTE;

	open_showing(",refresh=off", "1234");
	watch_keys();
	for (int edge = 1; edge <= edges; edge++) {
		context("edge %d", edge);
		order("stall %d", edge);
		order("press 21");
		CHECK_KEY(21, ZLG_KEY_PRESS);
		order("release 21");
		if (!is(LATCHING))
			CHECK_KEY(21, ZLG_KEY_RELEASE);
		CHECK_INT(look("stall"), 0);
		CHECK_SHOWN("1234");
	}
	CHECK_NO_KEY();
	CHECK_INT(look("overruns") > 0, is(ZLG7289A));
}

TEST(a_stalled_query_gives_no_wrong_key, ZLG7289A)
{
	open_showing(",refresh=off", "1234");
	order("press 21");
	for (int edge = 1; edge <= 2 * EDGES_A_BYTE; edge++) {
		uint8_t key;

		context("edge %d", edge);
		order("stall %d", edge);
		OK(zlg_query(panel, 0, 0x15, &key, 1));
		CHECK_INT(key, 21);
		CHECK_SHOWN("1234");
	}
}
