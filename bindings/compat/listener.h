/* The thread that stands in for the key interrupt. These functions need the lock. */
#ifndef LISTENER_H
#define LISTENER_H

#include "compat.h"

/*
 * From now on, has `deliver` called with the lock held whenever `panel` may have keys. Returns 0
 * or an errno.
 */
int zlg_compat_listen(zlg_panel *panel, void (*deliver)(void));
void zlg_compat_stop_listening(void);
bool zlg_compat_is_listener(void);
/* A listener is no longer in charge in the child, once its callback has forked. */
bool zlg_compat_is_in_charge(void);

/* For a forked child, which has no such thread. */
void zlg_compat_listen_in_child(void);

#endif
