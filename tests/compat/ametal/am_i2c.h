/* A stand-in for AMetal's am_i2c.h and am_types.h, with their include guards and type names. */
#ifndef __AM_I2C_H
#define __AM_I2C_H
#define __AM_TYPES_H

#include <stdint.h>

typedef uint8_t am_bool_t;
#define AM_TRUE 1
#define AM_FALSE 0

typedef struct am_i2c_serv {
	int stand_in;
} *am_i2c_handle_t;

#endif
