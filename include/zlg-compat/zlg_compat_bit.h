/* SPDX-License-Identifier: MIT OR Apache-2.0 */

/* C51's `bit`: it holds 0 or 1, and any other value becomes 1. */

#ifndef ZLG_COMPAT_BIT_H
#define ZLG_COMPAT_BIT_H

#ifdef __cplusplus
typedef bool zlg_compat_bit;
#else
__extension__ typedef _Bool zlg_compat_bit;
#endif

/* A program that has a `bit` of its own keeps it with -Dbit=bit. */
#ifndef bit
typedef zlg_compat_bit bit;
#endif

#endif
