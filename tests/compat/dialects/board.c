/* A board file that initialises by position, as AMetal's do. */
#include "zlg72128.h"
#include "ZLG7290.h"

static am_i2c_handle_t bus_init(void)
{
	return NULL;
}

/* Without AMetal's headers, the handle is a plain pointer. */
static void bus_deinit(void *bus)
{
	(void)bus;
}

static zlg72128_dev_t device;
static const zlg72128_devinfo_t info = {
	{ ZLG72128_PIN_HIGH_SLV_ADDR, -1, AM_FALSE, -1, 5, bus_init, bus_deinit }
};

zlg72128_handle_t board_init(void)
{
	return ZLG7290_Download(2, 1, 0, 8) ? NULL : zlg72128_init(&device, &info);
}
