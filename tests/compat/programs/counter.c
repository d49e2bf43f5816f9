/* ZLG72128B: the callback counts up with one key and down with another; a third ends it. */
#include "zlg72128.h"

#include <unistd.h>

static zlg72128_dev_t device;
static const zlg72128_devinfo_t a4_high = { { 0x30, -1, AM_FALSE, -1, 5, NULL, NULL } };
static const zlg72128_devinfo_t a4_low = { { 0x20, -1, AM_FALSE, -1, 5, NULL, NULL } };
static volatile int done;

static void on_key(void *p_arg, uint8_t key_val, uint8_t repeat_cnt, uint8_t funkey_val)
{
	static uint8_t count;

	(void)funkey_val;
	if (repeat_cnt == 0)
		count += (key_val == ZLG72128_KEY_1_1) - (key_val == ZLG72128_KEY_1_2);
	zlg72128_digitron_disp_num((zlg72128_handle_t)p_arg, 3, count, ZLG72128_TRUE, ZLG72128_FALSE);
	done = key_val == ZLG72128_KEY_3_8;
}

int main(void)
{
	zlg72128_handle_t handle = zlg72128_init(&device, &a4_high);

	if (handle == NULL)
		handle = zlg72128_init(&device, &a4_low);
	if (zlg72128_key_cb_set(handle, on_key, handle) || zlg72128_digitron_disp_str(handle, 0, "Ad"))
		return 1;
	while (!done)
		usleep(10000);
	return zlg72128_deinit(handle);
}
