/* SPDX-License-Identifier: MIT OR Apache-2.0 */

/* This is Keil C51's `bit`. It holds 0 or 1, and any other value becomes 1. */

#ifndef ZLG_COMPAT_BIT_H
#define ZLG_COMPAT_BIT_H

#ifdef __cplusplus
typedef bool zlg_compat_bit;
#else
__extension__ typedef _Bool zlg_compat_bit;
#endif

/* If the program defines its own `bit`, build it with -Dbit=bit. */
#ifndef bit
typedef zlg_compat_bit bit;
#endif

#endif
