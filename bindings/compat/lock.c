/*
 * The one lock. It is not held across a fork, since the program's own fork handlers may call us
 * or wait for a thread that does. A child makes the lock anew at its first use instead.
 */
#include "compat.h"

#include <stdatomic.h>
#include <unistd.h>

pthread_mutex_t zlg_compat_mutex = PTHREAD_MUTEX_INITIALIZER;
void (*zlg_compat_on_new_process)(void);

/* The process that the lock belongs to, negated while that process is making it. */
static _Atomic pid_t owner;
static _Thread_local int cancel_state;

void zlg_compat_lock(void)
{
	pid_t self = getpid(), seen;

	pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
	while ((seen = owner) != self) {
		if (seen == -self) {
			poll(NULL, 0, 1);
		} else if (atomic_compare_exchange_strong(&owner, &seen, -self)) {
			pthread_mutex_init(&zlg_compat_mutex, NULL);
			pthread_mutex_lock(&zlg_compat_mutex);
			owner = self;
			if (zlg_compat_on_new_process)
				zlg_compat_on_new_process();
			return;
		}
	}
	pthread_mutex_lock(&zlg_compat_mutex);
}

void zlg_compat_unlock(void)
{
	pthread_mutex_unlock(&zlg_compat_mutex);
	pthread_setcancelstate(cancel_state, NULL);
}
