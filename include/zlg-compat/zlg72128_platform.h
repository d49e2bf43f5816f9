/* SPDX-License-Identifier: MIT OR Apache-2.0 */

/* The part of zlg72128.h that each port defines: here, for Linux. */

#ifndef __ZLG72128_PLATFORM_H
#define __ZLG72128_PLATFORM_H

#include <stddef.h>
#include <stdint.h>

typedef unsigned char bool_t;

/* What an AMetal board file needs for its initialiser. */
typedef uint8_t am_bool_t;
typedef void *am_i2c_handle_t;
#ifndef AM_TRUE
#define AM_TRUE 1
#define AM_FALSE 0
#endif

/* In AMetal's order. Only slv_addr is used: the bus and the pins come from the spec. */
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
