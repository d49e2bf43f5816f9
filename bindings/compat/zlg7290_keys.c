/*
 * The ZLG7290's key registers and INT pin, rebuilt from events. Reading the chip's own Key takes
 * the key, so libzlg reads each key, and the program reads this copy.
 */
#include "zlg7290_keys.h"

#define KEY_WAITING 0x01
#define FIRST_FUNCTION_KEY 57
/* While the program reads registers, the chip is asked this often whether it is still there. */
#define PROBE_EVERY (100 * MS)
/* On a chip that keeps Key, a program has this long to read it again before the next takes over. */
#define REREAD_TIME (100 * MS)

/* What a program may look at, as bits. The registers' are 1 << address. */
enum {
	REPEAT_COUNT = 1 << ZLG7290_RepeatCnt,
	FUNCTION_KEYS = 1 << ZLG7290_FunctionKey,
	PIN = 1 << 4,
};

static struct {
	bool started, waiting;
	uint8_t system, key, repeat, modifiers;
	/* Function keys that have been down since the start. No event tells of their release. */
	uint8_t down_from_start;
	/* Function keys whose change the program has not read. They must not change back yet. */
	uint8_t moved;
	/* Which registers the program has read since the current event was latched. */
	unsigned seen;
	/* Which of them, and the pin, still show the key that it took, although newer events wait. */
	unsigned kept;
	int64_t next_probe;
	/* The key that the program took, for as long as the chip may be keeping its own Key. */
	uint8_t taken;
	bool chip_has_kept;
	int64_t taken_at, next_look_at_key;
} copy;

/* Fills the copy from the chip's registers, since libzlg would drop a key already latched. */
static bool start(struct chip chip)
{
	uint8_t found[4];
	bool started;

	LOCK();
	if (!copy.started && zlg_query(chip.panel, chip.number, 0, found, sizeof(found)) == 0) {
		copy.started = true;
		copy.waiting = found[ZLG7290_SystemReg] & KEY_WAITING;
		copy.key = copy.waiting ? found[ZLG7290_Key] : 0;
		copy.repeat = found[ZLG7290_RepeatCnt];
		copy.modifiers = copy.down_from_start = ~found[ZLG7290_FunctionKey];
		zlg_compat_fetch(chip.panel);
	}
	started = copy.started;
	UNLOCK();
	return started;
}

/* Reads the bits that no event reports, which also notices a dead chip. It never consumes a key. */
static bool probe(struct chip chip)
{
	int64_t now = zlg_compat_now();
	uint8_t system, up = 0;
	bool is_due, awaits_release;

	LOCK();
	is_due = now >= copy.next_probe;
	awaits_release = copy.down_from_start;
	UNLOCK();
	if (!is_due)
		return true;
	if (zlg_query(chip.panel, chip.number, ZLG7290_SystemReg, &system, 1) < 0 ||
	    (awaits_release && zlg_query(chip.panel, chip.number, ZLG7290_FunctionKey, &up, 1) < 0))
		return false;
	LOCK();
	copy.system = system & ~KEY_WAITING;
	copy.modifiers &= ~(up & copy.down_from_start);
	copy.down_from_start &= ~up;
	copy.next_probe = now + PROBE_EVERY;
	UNLOCK();
	return true;
}

/*
 * Some chips keep Key when it is read, and programs for them read it again and compare. This asks
 * the chip what such a read would give. If a new key is waiting, it is left for libzlg to read.
 */
static bool look_at_key(struct chip chip)
{
	int64_t now = zlg_compat_now();
	uint8_t system, key = 0, again = 0;
	bool is_due;

	LOCK();
	is_due = copy.taken && !copy.key && now >= copy.next_look_at_key;
	UNLOCK();
	if (!is_due)
		return true;
	if (zlg_query(chip.panel, chip.number, ZLG7290_SystemReg, &system, 1) < 0 ||
	    (!(system & KEY_WAITING) && zlg_query(chip.panel, chip.number, ZLG7290_Key, &key, 1) < 0) ||
	    (key && zlg_query(chip.panel, chip.number, ZLG7290_Key, &again, 1) < 0))
		return false;
	LOCK();
	zlg_compat_fetch(chip.panel);
	if (again) {
		copy.chip_has_kept = true;
		copy.taken = zlg_compat_oldest(chip.number) ? copy.taken : again;
	} else if (!(system & KEY_WAITING) || !copy.chip_has_kept) {
		copy.taken = 0;
	}
	if (key && !again && !copy.key) {
		/* It came between the first two reads, so libzlg will never see it. */
		copy.key = key;
		copy.repeat = 0;
		copy.waiting = true;
	}
	copy.next_look_at_key = now + PROBE_EVERY;
	UNLOCK();
	return true;
}

void zlg_compat_7290_doubt(void)
{
	LOCK();
	copy.next_probe = 0;
	UNLOCK();
}

/* Before the program reads `what`, latches events as the chip would, but keeps an unread one. */
static void latch(struct chip chip, unsigned what)
{
	const struct event *event;

	zlg_compat_fetch(chip.panel);
	if (copy.kept & what) {
		copy.kept &= ~what;
		return;
	}
	while (!copy.key && (event = zlg_compat_oldest(chip.number)) &&
	       !(copy.moved & (copy.modifiers ^ event->modifiers))) {
		if (event->key < FIRST_FUNCTION_KEY) {
			copy.key = event->key;
			copy.repeat = event->repeat;
		}
		copy.moved |= copy.modifiers ^ event->modifiers;
		copy.modifiers = event->modifiers;
		copy.waiting = true;
		copy.seen = copy.kept = copy.taken = 0;
		zlg_compat_pop(chip.number);
	}
}

static uint8_t take_key(struct chip chip)
{
	if (copy.key) {
		copy.taken = copy.key;
		copy.taken_at = zlg_compat_now();
		copy.next_look_at_key = 0;
	}
	copy.key = copy.moved = 0;
	copy.waiting = false;
	if (zlg_compat_oldest(chip.number))
		copy.kept = PIN | ((REPEAT_COUNT | FUNCTION_KEYS) & ~copy.seen);
	return copy.taken;
}

static uint8_t read_copy(struct chip chip, uint8_t address)
{
	const struct event *newest;

	if (address == ZLG7290_Key && copy.taken && !copy.key &&
	    zlg_compat_now() < copy.taken_at + REREAD_TIME)
		return copy.taken;
	/* A program may watch FunctionKey and never read Key, so a second read moves on too. */
	if (address == ZLG7290_FunctionKey && copy.seen & FUNCTION_KEYS)
		copy.moved = 0;
	latch(chip, 1u << address);

	switch (address) {
	case ZLG7290_SystemReg:
		return copy.system | (copy.waiting ? KEY_WAITING : 0);
	case ZLG7290_Key:
		return take_key(chip);
	case ZLG7290_RepeatCnt:
		return copy.repeat;
	default:
		/* An ordinary key that is left unread must not freeze the function keys. */
		newest = copy.seen & FUNCTION_KEYS ? zlg_compat_newest(chip.number) : NULL;
		return ~(newest ? newest->modifiers : copy.modifiers);
	}
}

bool zlg_compat_7290_read(struct chip chip, uint8_t address, uint8_t *value)
{
	if (!start(chip) || !probe(chip) || (address == ZLG7290_Key && !look_at_key(chip)))
		return false;
	zlg_compat_pace(chip.panel);
	LOCK();
	*value = read_copy(chip, address);
	copy.seen |= 1u << address;
	UNLOCK();
	return true;
}

bool zlg_compat_7290_level(struct chip chip, bool *high)
{
	if (!start(chip)) {
		zlg_compat_report("%s", zlg_last_error());
		return false;
	}
	zlg_compat_pace(chip.panel);
	LOCK();
	latch(chip, PIN);
	*high = !copy.waiting;
	UNLOCK();
	return true;
}
