/* Prints the benchmark's tables in Markdown: all, or those named by the first argument. */
#include "perf.h"

/* Together these are the summary. */
static const struct {
	const char *name;
	void (*print)(void);
} tables[] = {
	{ "wire", print_wire },
	{ "polling", print_polling },
	{ "scaling", print_scaling },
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
	for (int i = 0; i < ROW_COUNT; i++)
		if (is_wanted(rows[i].socket))
			print_details(&rows[i]);
	if (!found)
		fprintf(stderr, "no table %s: docs/performance.md lists them\n", only);
	return !found;
}
