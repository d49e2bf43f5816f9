/*
 * What libzlg.so.1 has released. This stops compiling if the header drops or changes any of it,
 * and stops linking if the library drops a function. Add a line for each addition; never edit one.
 */
#include <stddef.h>
#include <zlg.h>

#define SAME_TYPE(value, type) __builtin_types_compatible_p(__typeof__(value), type)

#define CONSTANT(name, value) _Static_assert(name == value, #name " has changed")

#define FIELD(name, type, offset)                                  \
    _Static_assert(SAME_TYPE(((zlg_key_event *)0)->name, type)     \
                       && offsetof(zlg_key_event, name) == offset, \
                   "zlg_key_event." #name " has changed")

#define FUNCTION(result, name, parameters)                                    \
    _Static_assert(SAME_TYPE(name, result parameters), #name " has changed"); \
    __typeof__(name) *linked_##name = name

CONSTANT(ZLG_ERR_ARGUMENT, -1);
CONSTANT(ZLG_ERR_SPEC, -2);
CONSTANT(ZLG_ERR_NO_DEVICE, -3);
CONSTANT(ZLG_ERR_PERMISSION, -4);
CONSTANT(ZLG_ERR_BUSY, -5);
CONSTANT(ZLG_ERR_NO_REPLY, -6);
CONSTANT(ZLG_ERR_IO, -7);
CONSTANT(ZLG_ERR_UNSUPPORTED, -8);
CONSTANT(ZLG_ERR_RANGE, -9);
CONSTANT(ZLG_ERR_TEXT, -10);
CONSTANT(ZLG_ERR_INTERRUPTED, -11);
CONSTANT(ZLG_ERR_INTERNAL, -12);
CONSTANT(ZLG_HAS_RELEASE, 1);
CONSTANT(ZLG_HAS_BRIGHTNESS, 2);
CONSTANT(ZLG_HAS_BLINK_TIME, 4);
CONSTANT(ZLG_HAS_FUNCTION_KEYS, 8);
CONSTANT(ZLG_DECODE_BCD, 0);
CONSTANT(ZLG_DECODE_HEX, 1);
CONSTANT(ZLG_RAW_7289, 2);
CONSTANT(ZLG_DECODE_ALPHA, 3);
CONSTANT(ZLG_RAW, 4);
CONSTANT(ZLG_RIGHT, 1);
CONSTANT(ZLG_CLIP, 2);
CONSTANT(ZLG_ZERO_PAD, 4);
CONSTANT(ZLG_HEX, 8);
CONSTANT(ZLG_WRAP, 16);
CONSTANT(ZLG_WAIT, 32);
CONSTANT(ZLG_KEY_RELEASE, 0);
CONSTANT(ZLG_KEY_PRESS, 1);
CONSTANT(ZLG_KEY_REPEAT, 2);

/* The reserved words may be given names, but callers allocate the whole. */
CONSTANT(sizeof(zlg_key_event), 48);
CONSTANT(_Alignof(zlg_key_event), _Alignof(uint64_t));
FIELD(time_ns, uint64_t, 0);
FIELD(chip, uint32_t, 8);
FIELD(key, uint32_t, 12);
FIELD(action, uint32_t, 16);
FIELD(repeat, uint32_t, 20);
FIELD(modifiers, uint32_t, 24);
FIELD(lost, uint32_t, 28);

FUNCTION(const char *, zlg_last_error, (void));
FUNCTION(const char *, zlg_strerror, (int));
FUNCTION(const char *, zlg_version, (void));
FUNCTION(int, zlg_open, (const char *, zlg_panel **));
FUNCTION(void, zlg_close, (zlg_panel *));
FUNCTION(int, zlg_digits, (const zlg_panel *));
FUNCTION(int, zlg_features, (const zlg_panel *));
FUNCTION(int, zlg_chips, (const zlg_panel *));
FUNCTION(int, zlg_chip_name, (const zlg_panel *, int, char *, size_t));
FUNCTION(int, zlg_chip_address, (const zlg_panel *, int));
FUNCTION(int, zlg_render, (zlg_panel *, char *, size_t));
FUNCTION(int, zlg_download, (zlg_panel *, int, int, int, int));
FUNCTION(int, zlg_write, (zlg_panel *, int, const uint8_t *, size_t));
FUNCTION(int, zlg_read, (zlg_panel *, int, uint8_t *, size_t));
FUNCTION(int, zlg_text, (zlg_panel *, const char *));
FUNCTION(int, zlg_text_at, (zlg_panel *, int, int, const char *, unsigned int));
FUNCTION(int, zlg_number, (zlg_panel *, int, int, double, int, unsigned int));
FUNCTION(int, zlg_scroll, (zlg_panel *, const char *, unsigned int, unsigned int));
FUNCTION(int, zlg_is_scrolling, (zlg_panel *));
FUNCTION(int, zlg_shift, (zlg_panel *, int, unsigned int));
FUNCTION(int, zlg_set_segment, (zlg_panel *, int, int, int));
FUNCTION(int, zlg_clear, (zlg_panel *));
FUNCTION(int, zlg_reset, (zlg_panel *));
FUNCTION(int, zlg_set_led, (zlg_panel *, const char *, int));
FUNCTION(int, zlg_set_blink, (zlg_panel *, int, int, int));
FUNCTION(int, zlg_set_blink_time, (zlg_panel *, unsigned int, unsigned int));
FUNCTION(int, zlg_set_blank, (zlg_panel *, int, int, int));
FUNCTION(int, zlg_set_brightness, (zlg_panel *, int));
FUNCTION(int, zlg_test, (zlg_panel *, int));
FUNCTION(int, zlg_read_key, (zlg_panel *, zlg_key_event *, int));
FUNCTION(int, zlg_key_fd, (zlg_panel *));
FUNCTION(int, zlg_sim_key, (zlg_panel *, int, int, int));
FUNCTION(int, zlg_command, (zlg_panel *, int, const uint8_t *, size_t));
FUNCTION(int, zlg_query, (zlg_panel *, int, int, uint8_t *, size_t));

/* Version 1.1.0 added these. */
CONSTANT(ZLG_LENIENT, 64);
CONSTANT(ZLG_KEY_CLICK, 3);
CONSTANT(ZLG_KEY_DOUBLE_CLICK, 4);
CONSTANT(ZLG_KEY_HOLD, 5);

FUNCTION(int, zlg_integer, (zlg_panel *, int, int, int64_t, unsigned int));
FUNCTION(int, zlg_scroll_at, (zlg_panel *, int, int, const char *, unsigned int, unsigned int));
FUNCTION(int, zlg_notice, (zlg_panel *, const char *, unsigned int, unsigned int));
FUNCTION(int, zlg_set_glyph, (zlg_panel *, const char *, uint32_t));
FUNCTION(int, zlg_matrix_size, (const zlg_panel *, int *, int *));
FUNCTION(int, zlg_set_pixels, (zlg_panel *, int, int, int, int, const uint8_t *));
FUNCTION(int, zlg_read_text, (zlg_panel *, char *, size_t));
FUNCTION(int, zlg_is_blinking, (zlg_panel *, int));
FUNCTION(int, zlg_blink_led, (zlg_panel *, const char *));
FUNCTION(int, zlg_set_level, (zlg_panel *, const char *, double));
FUNCTION(int, zlg_begin, (zlg_panel *));
FUNCTION(int, zlg_commit, (zlg_panel *, unsigned int));
FUNCTION(const char *, zlg_key_name, (const zlg_panel *, const zlg_key_event *));
FUNCTION(int, zlg_set_gestures, (zlg_panel *, unsigned int, unsigned int));

/* Version 1.2.0 added these. */
CONSTANT(ZLG_CONTINUE, 128);

FUNCTION(int, zlg_is_key_down, (zlg_panel *, int, int));
FUNCTION(int, zlg_number_text, (zlg_panel *, int, int, const char *, int, unsigned int));
FUNCTION(int, zlg_flush, (zlg_panel *));
FUNCTION(int, zlg_scroll_id, (zlg_panel *, int));

int main(void)
{
    return 0;
}
