/* A board file that uses AMetal's own types. The Makefile tries both orders of the headers. */
#include "zlg72128.h"
#include "am_i2c.h"

struct am_i2c_serv *bus_init(void);
void bus_deinit(struct am_i2c_serv *bus);

zlg72128_devinfo_t info = { { 0x30, -1, AM_FALSE, -1, 5, bus_init, bus_deinit } };
