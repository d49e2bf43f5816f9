/*
 * What the three old interfaces share. This is linked into users' programs, hence the long names.
 *
 * One lock guards all the state here. It is released for a callback and for the program's writes.
 * It stays held while the panel closes, which may write, so that an open cannot find the chips busy.
 */
#ifndef COMPAT_H
#define COMPAT_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif

#include <poll.h>
#include <pthread.h>
#include <stdbool.h>
#include <zlg.h>

#define MOST_CHIPS 16
#define MS INT64_C(1000000)

/* lock.c: the lock. A fork may copy the state in mid-change, so each step must leave it usable. */

extern pthread_mutex_t zlg_compat_mutex;
/* Runs with the lock held, when a process first takes it. */
extern void (*zlg_compat_on_new_process)(void);
/* A thread cannot be cancelled while it holds the lock. */
void zlg_compat_lock(void);
void zlg_compat_unlock(void);
#define LOCK() zlg_compat_lock()
#define UNLOCK() zlg_compat_unlock()
/* Keeps two writes in order, as a forked child sees them. */
#define RELEASE_FENCE() __atomic_thread_fence(__ATOMIC_RELEASE)

/* panel.c: the program's one panel. */

struct chip {
	zlg_panel *panel;
	int number;
};

/* Prints the program's first failure, and no other. */
__attribute__((format(printf, 1, 2))) void zlg_compat_report(const char *format, ...);

/* The panel is open from the first borrowing until all are given back. These take the lock. */
zlg_panel *zlg_compat_borrow(void);
void zlg_compat_give_back(void);
/* Keeps an open panel open for one write. Beginning needs the lock, and ending takes it. */
zlg_panel *zlg_compat_begin_write(void);
void zlg_compat_end_write(void);
/* For a forked child, where the threads that were writing do not exist. Needs the lock. */
void zlg_compat_forget_writes(void);

bool zlg_compat_is_kind(zlg_panel *panel, int number, const char *kind);

/* Fills `chip`, once and for good, with the first whose name begins with `kind`. Takes the lock. */
bool zlg_compat_attach(struct chip *chip, const char *kind);

/* keys.c: the panel's one stream of events, sorted by chip. */

struct event {
	uint8_t key, action, repeat, modifiers;
};

/* These need the lock. The first fetch starts the watching of keys. An empty queue gives NULL. */
void zlg_compat_fetch(zlg_panel *panel);
const struct event *zlg_compat_oldest(int number);
const struct event *zlg_compat_newest(int number);
void zlg_compat_pop(int number);

/* pace.c: keeps a loop on a pin from burning a core. None of these may hold the lock. */

int64_t zlg_compat_now(void);
/* Like poll, but it sleeps briefly if that fails, so that a loop around it cannot spin. */
void zlg_compat_poll(struct pollfd *fds, nfds_t count, int ms);
/* Waits until the panel has an event, for `ms` at most. */
void zlg_compat_await(zlg_panel *panel, int ms);
/* Comes before each look at the keys. */
void zlg_compat_pace(zlg_panel *panel);
/* Comes after a look that failed, since the next will use the bus again. */
void zlg_compat_back_off(void);

#endif
