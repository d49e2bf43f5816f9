/* Runs the tests that its arguments choose, on each chip that a test names. */
#include "suite.h"

static const char *const chip_names[] = { "zlg7289a", "zlg7289b", "zlg7290", "zlg72128", "fzh216" };
static int chip;

bool is(unsigned chips)
{
	return chips >> chip & 1;
}

const char *spec_with(const char *options)
{
	return format("%s,sim%s", chip_names[chip], options);
}

void open_panel(const char *options)
{
	OK(zlg_open(spec_with(options), &panel));
}

void open_showing(const char *options, const char *text)
{
	open_panel(options);
	OK(zlg_text(panel, text));
}

const char *picture(void)
{
	char text[2000];

	CHECK_RANGE(zlg_render(panel, text, sizeof(text)), 1, sizeof(text) - 1);
	return format("%s", text);
}

zlg_key_event next_key(void)
{
	zlg_key_event event;

	CHECK_INT(zlg_read_key(panel, &event, PATIENCE_MS), 1);
	return event;
}

const char *repeated(const char *piece, int count)
{
	static char text[8192];
	char *end = text;

	CHECK(strlen(piece) * count < sizeof(text));
	for (*end = 0; count--;)
		end = stpcpy(end, piece);
	return text;
}

int main(int argc, char **argv)
{
	(void)argc;
	for (const struct test *test = tests; test; test = test->next)
		for (chip = 0; chip < COUNT(chip_names); chip++)
			if (is(test->where) && is_chosen(test, chip_names[chip], argv + 1))
				run_test(test, chip_names[chip], NULL);
	return report();
}
