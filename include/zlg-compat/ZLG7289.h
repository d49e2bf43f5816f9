/* SPDX-License-Identifier: MIT OR Apache-2.0 */

/*
 * The calls of the 80C51 driver for the ZLG7289, over libzlg. Build with
 * `pkg-config --cflags --libs zlg-compat`.
 *
 * They drive the first ZLG7289 of $ZLG_PANEL, else of the panel named "default".
 * Positions are chip addresses. The first failure is printed on standard error.
 * Any thread may call them, but no signal handler.
 */

#ifndef _ZLG7289_H_
#define _ZLG7289_H_

#include "zlg_compat_bit.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Shows "8." on every digit. `t` is ignored: the timing comes from the spec. */
void ZLG7289_Init(unsigned char t);

/* One of the datasheet's commands, without and with a data byte. */
void ZLG7289_cmd(char cmd);
void ZLG7289_cmd_dat(char cmd, char dat);

/*
 * Shows `dat` on digit `x`, with `dp` in place of bit 7. Mode 0 decodes it to 0-9,
 * '-', E, H, L, P or a blank, mode 1 to a hex digit, and any other takes it as
 * segments, a in bit 6 to g in bit 0.
 */
void ZLG7289_Download(unsigned char mod, char x, zlg_compat_bit dp, char dat);

#define ZLG7289_Reset() ZLG7289_cmd('\xA4')
#define ZLG7289_Test() ZLG7289_cmd('\xBF')

/* Shift and rotate: L is toward lower addresses, R toward higher ones. */
#define ZLG7289_SHL() ZLG7289_cmd('\xA0')
#define ZLG7289_SHR() ZLG7289_cmd('\xA1')
#define ZLG7289_ROL() ZLG7289_cmd('\xA2')
#define ZLG7289_ROR() ZLG7289_cmd('\xA3')

/* A clear bit n makes digit n blink, or hides it. */
#define ZLG7289_Flash(x) ZLG7289_cmd_dat('\x88', (char)(x))
#define ZLG7289_Hide(x) ZLG7289_cmd_dat('\x98', (char)(x))

/* `seg` is 8 times the digit, plus 0 for g to 6 for a, or 7 for the point. */
#define ZLG7289_SegOn(seg) ZLG7289_cmd_dat('\xE0', (char)(seg))
#define ZLG7289_SegOff(seg) ZLG7289_cmd_dat('\xC0', (char)(seg))

/* The key that is held, or 0xFF. Taps that came while the program was busy are played back. */
unsigned char ZLG7289_Key(void);

/* 0 while ZLG7289_Key() has a key, whether or not INT is wired. Writing it does nothing. */
#define ZLG7289_pinINT (*zlg_compat_7289_pin())
zlg_compat_bit *zlg_compat_7289_pin(void);

#ifdef __cplusplus
}
#endif

#endif
