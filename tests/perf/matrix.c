/* What a dot matrix costs on the FZH216. A figure past its limit fails the run. */
#include <stdlib.h>

#include "direct.h"

#define SIDE 16
#define BYTES_A_GRID 4
#define MOST_RATIO 1.1
#define MOST_CPU_PERCENT 6
/* A character is six columns, so this is 30 columns a second. */
#define STEP_MS 200
#define SCROLL_SECONDS 5

/* A pattern and its inverse: as rows, as pixels, and as the chip's memory in the wire's order. */
static uint16_t patterns[2][SIDE];
static uint8_t pixels[2][SIDE][SIDE], memory[2][SIDE][BYTES_A_GRID];
static bool has_missed;

static void make_patterns(void)
{
	for (int i = 0; i < 2; i++)
		for (int y = 0; y < SIDE; y++) {
			uint16_t row = patterns[i][y] = 40503 * (y + 1) ^ -i;

			memory[i][y][0] = reversed(row);
			memory[i][y][1] = reversed(row >> 8);
			for (int x = 0; x < SIDE; x++)
				pixels[i][y][x] = row >> x & 1;
		}
}

/* Checks what the step before this one drew. */
static void check_pattern(int step)
{
	char *rest = (char *)field(look_all(), "ram");

	for (int y = 0; y < SIDE; y++)
		CHECK_INT(strtoul(rest, &rest, 16), patterns[(step + 1) % 2][y]);
}

static void draw(int step)
{
	OK(zlg_set_pixels(panel, 0, 0, SIDE, SIDE, pixels[step % 2][0]));
}

static void start_drawing(void)
{
	draw(0);
	draw(1);
}

static void toggle_pixel(int step)
{
	OK(zlg_set_pixels(panel, 9, 5, 1, 1, &pixels[step % 2][5][9]));
}

static void send_rows(int step)
{
	for (int y = 0; y < SIDE; y++)
		bare_send((uint8_t[]){ command_for(y), memory[step % 2][y][0], memory[step % 2][y][1] }, 3);
}

/* The last grid's two spare bytes are left off. */
static void send_burst(int step)
{
	uint8_t frame[1 + SIDE * BYTES_A_GRID - 2] = { command_for(0) };

	memcpy(frame + 1, memory[step % 2], sizeof(frame) - 1);
	bare_send(frame, sizeof(frame));
}

/* Sixteen grids, write mode, a picture, and then the display on. */
static void start_bare(void)
{
	bare_open();
	bare_send((uint8_t[]){ reversed(0x08) }, 1);
	bare_send((uint8_t[]){ reversed(0x40) }, 1);
	send_rows(1);
	bare_send((uint8_t[]){ reversed(0x8f) }, 1);
}

static void start_scroll(void)
{
	OK(zlg_scroll(panel, "THE QUICK BROWN FOX JUMPS OVER 13 LAZY DOGS", STEP_MS, ZLG_WRAP));
	sleep_ms(STEP_MS);
}

static void wait_a_second(int step)
{
	(void)step;
	sleep_ms(1000);
}

static struct cost picture_cost(void (*prepare)(void), void (*run)(int step), const char *spec)
{
	struct workload workload = { "whole picture", .steps = STEPS, .prepare = prepare,
				     .before = check_pattern, .run = run };

	return measure(&workload, spec);
}

static void print_limited(double value, int decimals, double most)
{
	print_against(value, decimals, most);
	has_missed |= value > most;
}

static void print_scroll(const char *matrix)
{
	static const struct workload scroll = { "matrix scroll", .in_background = true,
						.steps = SCROLL_SECONDS, .prepare = start_scroll,
						.run = wait_a_second };
	struct cost cost = measure(&scroll, format("%s,matrix=%s", here->spec, matrix));

	/* A scroll that stood still would be cheap. */
	CHECK(cost.frames >= 30);
	print_limited(100 * cost.cpu_us / cost.call_us, 2, is(GPIO) ? MOST_CPU_PERCENT : 100);
}

static void print_row(const char *name)
{
	static const struct workload one_pixel = { "one pixel", .steps = 2, .prepare = start_drawing,
						   .run = toggle_pixel };
	const char *spec = strdupa(format("%s,matrix=16x16,timing=min,refresh=off", here->spec));
	struct cost library = picture_cost(start_drawing, draw, spec);
	struct cost by_rows = picture_cost(start_bare, send_rows, NULL);
	struct cost by_burst = picture_cost(start_bare, send_burst, NULL);
	struct cost bare = by_rows.wire_us < by_burst.wire_us ? by_rows : by_burst;
	struct cost pixel = measure(&one_pixel, spec);

	CHECK(pixel.frames >= 1);
	printf("| %s | %.0f | %.0f |", name, library.wire_us, bare.wire_us);
	print_limited(library.wire_us / bare.wire_us, 2, MOST_RATIO);
	printf(" %.0f | %.0f |", library.call_us, bare.call_us);
	print_limited(pixel.frames, 0, 1);
	print_limited(pixel.bytes, 0, 2);
	print_scroll("16x16");
	print_scroll("32x7,fold=17");
	puts("");
}

void print_matrix(void)
{
	make_patterns();
	printf("\n### A dot matrix\n\n"
	       "| | Picture on the wire, µs | Bare loop | Ratio | Whole call, µs | Bare loop "
	       "| One pixel, frames | Bytes | Scroll on 16×16, %% of CPU | On 32×7 |\n"
	       "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n"
	       "| Target, at most | | | %.1f | | | 1 | 2 | %d | %d |\n",
	       MOST_RATIO, MOST_CPU_PERCENT, MOST_CPU_PERCENT);
	for (int i = 0; i < ROW_COUNT; i++) {
		here = slot_named(rows[i].slot);
		if (is(FZH216))
			print_row(rows[i].name);
	}
	fflush(stdout);
	if (has_missed)
		FAIL("a dot matrix costs more than its target");
}
