/* What it costs to open a large font. */
#include <malloc.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "kernel/suite.h"
#include "perf.h"

#define MOST_MS 1000
#define MOST_MB 4

static double heap_mb(void)
{
	struct mallinfo2 heap = mallinfo2();

	return (heap.uordblks + heap.hblkhd) / 1e6;
}

/* The baseline: the same file read a line at a time, with nothing parsed. */
static double read_ms(const char *path)
{
	int64_t start = now_ns();
	FILE *file = fopen(path, "r");
	char line[256];

	CHECK(file);
	while (fgets(line, sizeof line, file))
		;
	fclose(file);
	return (now_ns() - start) / 1e6;
}

void print_font(void)
{
	const char *path = getenv("ZLG_UNIFONT");
	double before = heap_mb(), open_ms, held_mb;
	struct stat file;
	int64_t start;

	printf("\n### Opening a panel with Unifont\n\n");
	if (!path || stat(path, &file) != 0) {
		puts("This needs pcf2bdf and xfonts-unifont.");
		return;
	}
	here = slot_named("fzh216_spi4");
	renew_slot();
	start = now_ns();
	OK(zlg_open(format("%s,matrix=16x16,font=%s", here->spec, path), &panel));
	open_ms = (now_ns() - start) / 1e6;
	held_mb = heap_mb() - before;
	OK(zlg_text(panel, "\u4e2d"));
	printf("| File, MB | Reading its lines in C, ms | Open, ms | Memory held, MB |\n|--:|--:|--:|--:|\n"
	       "| Target, at most | | %d | %d |\n| %.1f | %.0f |", MOST_MS, MOST_MB, file.st_size / 1e6,
	       read_ms(path));
	print_against(open_ms, 0, MOST_MS);
	print_against(held_mb, 1, MOST_MB);
	puts("");
	zlg_close(panel);
	panel = NULL;
	check_no_violation();
}
