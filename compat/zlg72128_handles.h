#ifndef ZLG72128_HANDLES_H
#define ZLG72128_HANDLES_H

#include "compat.h"

#include <zlg72128.h>

#define REFUSED (-2)

/* zlg72128_handles.c: which handle has which chip. */

/* Writes a register number and data. With a `count` of 0 it only checks the handle. */
int zlg_compat_72128_write(zlg72128_handle_t handle, const uint8_t *bytes, size_t count);

/* Runs the callbacks of the keys that have come. Needs the lock, and lets go of it for each. */
void zlg_compat_72128_deliver(void);

/* listener.c: the thread that stands in for the key interrupt. These need the lock. */

/* Has the keys of `panel` delivered from now on. Returns 0 or an errno. */
int zlg_compat_listen(zlg_panel *panel);
void zlg_compat_stop_listening(void);
bool zlg_compat_is_listener(void);

/* For a forked child, which has no such thread. */
void zlg_compat_listen_in_child(void);

#endif
