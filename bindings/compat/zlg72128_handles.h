#ifndef ZLG72128_HANDLES_H
#define ZLG72128_HANDLES_H

#include "compat.h"

#include <zlg72128.h>

#define REFUSED (-2)

/* zlg72128_handles.c: which handle has which chip. */

/* Writes a register number and data. With a `count` of 0 it only checks the handle. */
int zlg_compat_72128_write(zlg72128_handle_t handle, const uint8_t *bytes, size_t count);

#endif
