/* SPDX-License-Identifier: MIT OR Apache-2.0 */

/*
 * The functions of the 80C51 driver for the ZLG7289, on top of libzlg. Build with
 * `pkg-config --cflags --libs zlg-compat`.
 *
 * They drive the first ZLG7289 of the panel in $ZLG_PANEL, or of the panel named
 * "default" if that variable is not set. Digits are numbered by the chip's own digit
 * addresses. The first failure is printed on standard error. Any thread may call
 * these functions, but a signal handler must not.
 */

#ifndef _ZLG7289_H_
#define _ZLG7289_H_

#include "zlg_compat_bit.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Shows "8." on every digit. `t` is ignored: the timing comes from the spec. */
void ZLG7289_Init(unsigned char t);

/* These send a command from the datasheet, without or with a data byte. */
void ZLG7289_cmd(char cmd);
void ZLG7289_cmd_dat(char cmd, char dat);

/*
 * Shows `dat` on digit `x`, and lights the decimal point if `dp` is 1. Bit 7 of `dat`
 * is ignored. If `mod` is 0, `dat` selects 0-9, '-', E, H, L, P or a blank. If `mod`
 * is 1, `dat` is a hex digit. Otherwise `dat` holds segments, from a in bit 6 to g
 * in bit 0.
 */
void ZLG7289_Download(unsigned char mod, char x, zlg_compat_bit dp, char dat);

#define ZLG7289_Reset() ZLG7289_cmd('\xA4')
#define ZLG7289_Test() ZLG7289_cmd('\xBF')

/* These shift or rotate the digits: L toward lower digit addresses, R toward higher ones. */
#define ZLG7289_SHL() ZLG7289_cmd('\xA0')
#define ZLG7289_SHR() ZLG7289_cmd('\xA1')
#define ZLG7289_ROL() ZLG7289_cmd('\xA2')
#define ZLG7289_ROR() ZLG7289_cmd('\xA3')

/* If bit n of `x` is 0, Flash makes digit n blink, and Hide switches it off. */
#define ZLG7289_Flash(x) ZLG7289_cmd_dat('\x88', (char)(x))
#define ZLG7289_Hide(x) ZLG7289_cmd_dat('\x98', (char)(x))

/* `seg` is 8 * digit + segment. Segments g to a are 0 to 6, and the decimal point is 7. */
#define ZLG7289_SegOn(seg) ZLG7289_cmd_dat('\xE0', (char)(seg))
#define ZLG7289_SegOff(seg) ZLG7289_cmd_dat('\xC0', (char)(seg))

/*
 * Returns the key that is held, or 0xFF if there is none. Taps that came while the
 * program was busy are reported later, in order.
 */
unsigned char ZLG7289_Key(void);

/* Reads 0 while ZLG7289_Key() has a key, even if INT is not wired. A write has no effect. */
#define ZLG7289_pinINT (*zlg_compat_7289_pin())
zlg_compat_bit *zlg_compat_7289_pin(void);

#ifdef __cplusplus
}
#endif

#endif
