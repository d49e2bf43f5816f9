/* zlg72128.h: the display calls, as the datasheet's registers and commands. */
#include "zlg72128_handles.h"

#include <string.h>

#define DIGITS 12

enum { COMMAND = 0x07, FLASH_TIME = 0x0b, BLANK = 0x0c, BLINK = 0x0e, DISPLAY = 0x10 };
enum {
	SET_LED = 0x10,
	DECODE = 0x20,
	CLEAR = 0x30,
	TEST = 0x40,
	SHIFT_LEFT = 0x50,
	ROTATE_LEFT = 0x60,
	SHIFT_RIGHT = 0x70,
	ROTATE_RIGHT = 0x80,
	SCAN = 0x90,
};

#define WRITE(handle, ...) \
	zlg_compat_72128_write(handle, (uint8_t[]){ __VA_ARGS__ }, sizeof((uint8_t[]){ __VA_ARGS__ }))

static int write_nothing(zlg72128_handle_t handle)
{
	return zlg_compat_72128_write(handle, NULL, 0);
}

static int flash_units(int ms)
{
	return ms < 150 ? 0 : ms > 900 ? 15 : (ms - 150 + 25) / 50;
}

int zlg72128_digitron_flash_time_cfg(zlg72128_handle_t handle, uint16_t on_ms, uint16_t off_ms)
{
	return WRITE(handle, FLASH_TIME, flash_units(on_ms) << 4 | flash_units(off_ms));
}

int zlg72128_digitron_flash_ctrl(zlg72128_handle_t handle, uint16_t ctrl_val)
{
	return WRITE(handle, BLINK, ctrl_val >> 8 & 0x0f, ctrl_val & 0xff);
}

int zlg72128_digitron_disp_ctrl(zlg72128_handle_t handle, uint16_t ctrl_val)
{
	return WRITE(handle, BLANK, ctrl_val >> 8 & 0x0f, ctrl_val & 0xff);
}

int zlg72128_digitron_disp_char(zlg72128_handle_t handle, uint8_t pos, char ch,
				bool_t is_dp_disp, bool_t is_flash)
{
	static const char glyphs[] = "0123456789AbCdEFGHiJLopqrtUychT ";
	const char *glyph = ch ? strchr(glyphs, ch) : NULL;
	int flags = (is_dp_disp ? 0x80 : 0) | (is_flash ? 0x40 : 0);

	if (pos >= DIGITS || !glyph)
		return REFUSED;
	return WRITE(handle, COMMAND, DECODE | pos, flags | (glyph - glyphs));
}

int zlg72128_digitron_disp_str(zlg72128_handle_t handle, uint8_t start_pos, const char *p_str)
{
	int result = p_str && start_pos < DIGITS ? write_nothing(handle) : REFUSED;

	for (uint8_t pos = start_pos; result == 0 && pos < DIGITS && *p_str; pos++) {
		char ch = *p_str == '.' ? ' ' : *p_str++;
		bool has_point = *p_str == '.';

		p_str += has_point;
		result = zlg72128_digitron_disp_char(handle, pos, ch, has_point, false);
	}
	return result;
}

int zlg72128_digitron_disp_num(zlg72128_handle_t handle, uint8_t pos, uint8_t num,
			       bool_t is_dp_disp, bool_t is_flash)
{
	if (num > 9)
		return REFUSED;
	return zlg72128_digitron_disp_char(handle, pos, '0' + num, is_dp_disp, is_flash);
}

int zlg72128_digitron_dispbuf_set(zlg72128_handle_t handle, uint8_t start_pos, uint8_t *p_buf,
				  uint8_t num)
{
	uint8_t bytes[1 + DIGITS] = { DISPLAY + start_pos };

	if (start_pos >= DIGITS || !p_buf)
		return REFUSED;
	if (num == 0)
		return write_nothing(handle);
	if (num > DIGITS - start_pos)
		num = DIGITS - start_pos;
	memcpy(bytes + 1, p_buf, num);
	return zlg_compat_72128_write(handle, bytes, 1 + num);
}

int zlg72128_digitron_seg_ctrl(zlg72128_handle_t handle, uint8_t pos, char seg, bool_t is_on)
{
	if (pos >= DIGITS || (unsigned char)seg > ZLG72128_DIGITRON_SEG_DP)
		return REFUSED;
	return WRITE(handle, COMMAND, SET_LED | (is_on != 0), pos << 4 | seg);
}

int zlg72128_digitron_shift(zlg72128_handle_t handle, uint8_t dir, bool_t is_cyclic, uint8_t num)
{
	int left = is_cyclic ? ROTATE_LEFT : SHIFT_LEFT, right = is_cyclic ? ROTATE_RIGHT : SHIFT_RIGHT;

	if (num >= DIGITS)
		return REFUSED;
	/* The datasheet has no shift by 0. */
	return num ? WRITE(handle, COMMAND, (dir ? left : right) | num) : write_nothing(handle);
}

int zlg72128_digitron_scan_set(zlg72128_handle_t handle, uint8_t num)
{
	return WRITE(handle, COMMAND, SCAN | (num < DIGITS ? num : DIGITS));
}

int zlg72128_digitron_disp_reset(zlg72128_handle_t handle)
{
	return WRITE(handle, COMMAND, CLEAR);
}

int zlg72128_digitron_disp_test(zlg72128_handle_t handle)
{
	return WRITE(handle, COMMAND, TEST);
}
