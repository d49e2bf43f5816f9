#ifndef ZLG7290_KEYS_H
#define ZLG7290_KEYS_H

#include "compat.h"

#include <ZLG7290.h>

/* Read one of registers 0 to 3, and the INT pin. They return false if the chip does not answer. */
bool zlg_compat_7290_read(struct chip chip, uint8_t address, uint8_t *value);
bool zlg_compat_7290_level(struct chip chip, bool *high);

/* Says that a write may have changed SystemReg, or found the chip gone. */
void zlg_compat_7290_doubt(void);

#endif
