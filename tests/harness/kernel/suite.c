#include "suite.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void open_panel(const char *options)
{
	OK(zlg_open(spec_with(options), &panel));
}

void open_showing(const char *options, const char *text)
{
	open_panel(options);
	OK(zlg_text(panel, text));
	start_counting();
}

void check_spec_refused(const char *options)
{
	context("%s", options);
	CHECK_INT(zlg_open(spec_with(options), &panel), ZLG_ERR_SPEC);
	CHECK_INT(look("frames"), 0);
}

void close_panel(void)
{
	zlg_close(panel);
	panel = NULL;
}

void start_counting(void)
{
	check_no_violation();
	order("clear");
}

/* Returns the number of addresses. */
static int read_lit(uint32_t memory[16])
{
	const char *all = look_all();
	long scanned = (1 << atoi(field(all, "scan"))) - 1;
	long showing = atoi(field(all, "on")) ? scanned & ~strtol(field(all, "blank"), NULL, 0) : 0;
	int count = 0;

	for (char *rest = (char *)field(all, "ram"); *rest != '\n'; count++) {
		uint32_t held = strtoul(rest, &rest, 16);

		memory[count] = atoi(field(all, "test")) ? 0xff : showing >> count & 1 ? held : 0;
	}
	return count;
}

uint32_t lit(int address)
{
	uint32_t memory[16];

	return address < read_lit(memory) ? memory[address] : 0;
}

const char *shown(void)
{
	uint32_t memory[16];
	uint8_t segments[16];
	int count = read_lit(memory);

	/* An FZH216 with anything lit past SEG8 shows a shape that spells as '?'. */
	for (int address = 0; address < count; address++)
		segments[address] = memory[address] > 0xff ? 0x49 : memory[address];
	return spell(segments, count);
}

const char *lit_bits(void)
{
	uint32_t memory[16];
	char text[16 * sizeof(" ffffff")] = "";
	int count = read_lit(memory), length = 0;

	while (count && !memory[count - 1])
		count--;
	for (int address = 0; address < count; address++)
		length += sprintf(text + length, address ? " %x" : "%x", memory[address]);
	return format("%s", text);
}

void watch_keys(void)
{
	CHECK(zlg_key_fd(panel) >= 0);
}

void tap(int key)
{
	order("press %d", key);
	sleep_ms(TAP_MS);
	order("release %d", key);
	sleep_ms(TAP_MS);
}

int first_function_key(void)
{
	return is(ZLG7290) ? 57 : 25;
}

zlg_key_event check_key(const char *file, int line, int key, int action)
{
	zlg_key_event event = { 0 };
	int result = zlg_read_key(panel, &event, SETTLE_MS);

	if (result < 0 || (result == 0 && key >= 0))
		fail(file, line, "zlg_read_key gave %d, not key %d, action %d", result, key, action);
	if (result && ((int)event.key != key || (int)event.action != action))
		fail(file, line, "got key %u, action %u, not key %d, action %d", event.key,
		     event.action, key, action);
	return event;
}

void write_file(const char *path, const void *bytes, size_t count)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0644);

	if (fd < 0 || write(fd, bytes, count) != (ssize_t)count)
		FAIL("%s: %m", path);
	close(fd);
}
