/* Prints the benchmark's tables in Markdown: all, or those named by the first argument. */
#include <stdlib.h>

#include "perf.h"

/* Together these are the summary. */
static const struct {
	const char *name;
	void (*print)(void);
} tables[] = {
	{ "wire", print_wire },
	{ "batch", print_batch },
	{ "priority", print_priority },
	{ "polling", print_polling },
	{ "scaling", print_scaling },
	{ "matrix", print_matrix },
	{ "font", print_font },
	{ "service", print_service },
};

static const char *only;
static bool found;

static bool is_wanted(const char *name)
{
	bool wanted = !only || !strcmp(only, name);

	found |= wanted;
	return wanted;
}

int main(int argc, char **argv)
{
	only = argc > 1 ? argv[1] : NULL;
	for (int i = 0; i < COUNT(tables); i++)
		if (is_wanted("summary") || is_wanted(tables[i].name))
			tables[i].print();
	/* Naming a baseline asks for its table, whichever others are wanted. */
	if (getenv("ZLG_OLDER_PROGRAM")) {
		is_wanted("baseline");
		print_baseline();
	}
	for (int i = 0; i < ROW_COUNT; i++)
		if (is_wanted(rows[i].slot))
			print_details(&rows[i]);
	if (!found)
		fprintf(stderr, "no table %s: docs/performance.md lists them\n", only);
	return !found;
}
