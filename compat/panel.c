/* The one panel that all of a program's source files share, and its first failure. */
#include "compat.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

pthread_mutex_t zlg_compat_mutex = PTHREAD_MUTEX_INITIALIZER;

static zlg_panel *shared;
static int borrowers;

void zlg_compat_report(const char *format, ...)
{
	static atomic_flag reported = ATOMIC_FLAG_INIT;
	va_list arguments;

	if (atomic_flag_test_and_set(&reported))
		return;
	va_start(arguments, format);
	flockfile(stderr);
	fputs("libzlg: ", stderr);
	vfprintf(stderr, format, arguments);
	fputc('\n', stderr);
	funlockfile(stderr);
	va_end(arguments);
}

static void lock(void)
{
	LOCK();
}

static void unlock(void)
{
	UNLOCK();
}

static void guard_forks(void)
{
	pthread_atfork(lock, unlock, unlock);
}

zlg_panel *zlg_compat_borrow(void)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	zlg_panel *panel;

	LOCK();
	if (shared || zlg_open(NULL, &shared) == 0)
		borrowers++;
	panel = shared;
	UNLOCK();

	/* After libzlg has installed its own handlers, so that a fork takes our lock before its. */
	if (panel)
		pthread_once(&once, guard_forks);
	else
		zlg_compat_report("%s", zlg_last_error());
	return panel;
}

zlg_panel *zlg_compat_borrow_again(void)
{
	borrowers++;
	return shared;
}

void zlg_compat_give_back(void)
{
	LOCK();
	if (--borrowers == 0) {
		zlg_close(shared);
		shared = NULL;
	}
	UNLOCK();
}

bool zlg_compat_is_kind(zlg_panel *panel, int number, const char *kind)
{
	char name[16];

	return zlg_chip_name(panel, number, name, sizeof(name)) > 0 &&
	       strncmp(name, kind, strlen(kind)) == 0;
}

bool zlg_compat_attach(struct chip *chip, const char *kind)
{
	zlg_panel *panel;
	bool attached;

	LOCK();
	attached = chip->panel;
	UNLOCK();
	if (attached)
		return true;
	if (!(panel = zlg_compat_borrow()))
		return false;

	for (int number = 0; number < zlg_chips(panel); number++) {
		if (zlg_compat_is_kind(panel, number, kind)) {
			LOCK();
			if (!chip->panel)
				*chip = (struct chip){ panel, number };
			UNLOCK();
			return true;
		}
	}
	zlg_compat_report("this program drives a %s, and the panel has none: check $ZLG_PANEL, "
			  "or the panel named default", kind);
	zlg_compat_give_back();
	return false;
}
