/* ZLG7289.h: commands go to the chip as they are, and the key is played back from events. */
#include "compat.h"

#include <ZLG7289.h>

#define DIGITS 8
#define POINT 0x80
#define NO_KEY 0xff
/* A press or a release shows this long at least, to outlast a program's own debouncing. */
#define LINGER (40 * MS)
/* Time for libzlg to confirm a key that is held from the start. */
#define FIRST_LOOK_MS 20

static struct chip chip;

/* The keypad as the program has been shown it, which lags while taps are being played back. */
static struct {
	uint8_t key;
	int64_t since;
	/* ZLG7289_Key() has returned this press. */
	bool taken;
	/* After the pin has read low, ZLG7289_Key() must return a key until this time. */
	int64_t promised_until;
} shown = { .key = NO_KEY, .since = -LINGER };

static void command(const uint8_t *bytes, size_t count)
{
	if (zlg_compat_attach(&chip, "zlg7289") &&
	    zlg_command(chip.panel, chip.number, bytes, count) < 0)
		zlg_compat_report("%s", zlg_last_error());
}

void ZLG7289_cmd(char cmd)
{
	command((uint8_t[]){ cmd }, 1);
}

void ZLG7289_cmd_dat(char cmd, char dat)
{
	command((uint8_t[]){ cmd, dat }, 2);
}

void ZLG7289_Download(unsigned char mod, char x, bit dp, char dat)
{
	uint8_t code = mod == 0 ? 0x80 : mod == 1 ? 0xc8 : 0x90;

	command((uint8_t[]){ code | (x & 7), (dp ? POINT : 0) | (dat & ~POINT) }, 2);
}

void ZLG7289_Init(unsigned char t)
{
	(void)t;
	for (char x = 0; x < DIGITS; x++)
		ZLG7289_Download(1, x, 1, 8);
}

/* Moves on by one change at most, so that the program sees every press and every release. */
static void play_back(int64_t now)
{
	const struct event *event;

	zlg_compat_fetch(chip.panel);
	while (now - shown.since >= LINGER && (event = zlg_compat_oldest(chip.number))) {
		uint8_t key = event->action == ZLG_KEY_RELEASE ? NO_KEY : event->key;

		zlg_compat_pop(chip.number);
		if (key != shown.key) {
			shown.key = key;
			shown.since = now;
			shown.taken = false;
		}
	}
}

static void start_watching(void)
{
	zlg_compat_await(chip.panel, FIRST_LOOK_MS);
}

static uint8_t look(bool at_pin)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	int64_t now;
	uint8_t key;

	if (!zlg_compat_attach(&chip, "zlg7289")) {
		zlg_compat_back_off();
		return NO_KEY;
	}
	pthread_once(&once, start_watching);
	zlg_compat_pace(chip.panel);

	LOCK();
	now = zlg_compat_now();
	if (at_pin || now >= shown.promised_until)
		play_back(now);
	key = shown.key;
	shown.taken |= !at_pin;
	shown.promised_until = 0;
	if (at_pin && key != NO_KEY)
		shown.promised_until = shown.taken ? now + LINGER : INT64_MAX;
	UNLOCK();
	return key;
}

unsigned char ZLG7289_Key(void)
{
	return look(false);
}

bit *zlg_compat_7289_pin(void)
{
	static _Thread_local bit level;

	level = look(true) == NO_KEY;
	return &level;
}
