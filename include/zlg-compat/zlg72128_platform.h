/* SPDX-License-Identifier: MIT OR Apache-2.0 */

/* Each platform defines this part of zlg72128.h. This is the version for Linux. */

#ifndef __ZLG72128_PLATFORM_H
#define __ZLG72128_PLATFORM_H

#include <stddef.h>
#include <stdint.h>

typedef unsigned char bool_t;

/*
 * An AMetal board file needs these names. AMetal's own definitions are used if the
 * program has them, because a second definition would conflict.
 */
#if !defined(__AM_I2C_H) && defined(__has_include)
#if __has_include(<am_i2c.h>)
#include <am_i2c.h>
#endif
#endif
#ifndef __AM_I2C_H
typedef void *am_i2c_handle_t;
#endif
#ifndef __AM_TYPES_H
typedef uint8_t am_bool_t;
#endif
#ifndef AM_TRUE
#define AM_TRUE 1
#define AM_FALSE 0
#endif

/* The fields are in AMetal's order. Only slv_addr is used; the spec gives the bus and pins. */
typedef struct zlg72128_plfm_init_info {
	uint8_t slv_addr;
	int rst_pin;
	am_bool_t use_int_pin;
	int int_pin;
	uint32_t interval_ms;
	am_i2c_handle_t (*pfn_i2c_handle_get)(void);
	void (*pfn_i2c_deinit)(am_i2c_handle_t);
} zlg72128_plfm_init_info_t;

typedef struct zlg72128_plfm {
	void *reserved;
} zlg72128_plfm_t;

#endif
