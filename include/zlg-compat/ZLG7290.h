/* SPDX-License-Identifier: MIT OR Apache-2.0 */

/*
 * The calls of the 80C51 driver for the ZLG7290, over libzlg. Build with
 * `pkg-config --cflags --libs zlg-compat`.
 *
 * They drive the first ZLG7290 of $ZLG_PANEL, else of the panel named "default".
 * Positions are chip addresses. Each returns 0, or 1 if the bus failed or the
 * datasheet has no such register or command. Any thread may call them, but no
 * signal handler.
 */

#ifndef _ZLG7290_H_
#define _ZLG7290_H_

#include "zlg_compat_bit.h"

#ifdef __cplusplus
extern "C" {
#endif

#define ZLG7290_I2C_ADDR 0x38

#define ZLG7290_SystemReg 0x00
#define ZLG7290_Key 0x01
#define ZLG7290_RepeatCnt 0x02
#define ZLG7290_FunctionKey 0x03
#define ZLG7290_CmdBuf 0x07
#define ZLG7290_CmdBuf0 0x07
#define ZLG7290_CmdBuf1 0x08
#define ZLG7290_FlashOnOff 0x0C
#define ZLG7290_ScanNum 0x0D
#define ZLG7290_DpRam 0x10
#define ZLG7290_DpRam0 0x10
#define ZLG7290_DpRam1 0x11
#define ZLG7290_DpRam2 0x12
#define ZLG7290_DpRam3 0x13
#define ZLG7290_DpRam4 0x14
#define ZLG7290_DpRam5 0x15
#define ZLG7290_DpRam6 0x16
#define ZLG7290_DpRam7 0x17

zlg_compat_bit ZLG7290_WriteReg(unsigned char RegAddr, char dat);

/*
 * `dat` points to a char of either signedness. Reading Key takes the key; those
 * that came while the program was busy follow in order. Reading it again gives
 * 0, or the same key if the chip keeps it.
 */
zlg_compat_bit ZLG7290_ReadReg(unsigned char RegAddr, void *dat);

zlg_compat_bit ZLG7290_cmd(char cmd0, char cmd1);

/* `seg` is 8 times the digit, plus 0 for a to 6 for g, or 7 for the point. */
zlg_compat_bit ZLG7290_SegOnOff(char seg, zlg_compat_bit b);

/* Codes 0 to 31 in `dat` show "0123456789AbCdEFGHiJLoPqrtUychT " on digit `addr`. */
zlg_compat_bit ZLG7290_Download(char addr, zlg_compat_bit dp, zlg_compat_bit flash, char dat);

/* A set bit n makes digit n blink. */
#define ZLG7290_Flash(Fn) ZLG7290_cmd(0x70, (char)(Fn))

/* 0 from a key until Key is read, whether or not INT is wired. Writing it does nothing. */
#define ZLG7290_pinINT (*zlg_compat_7290_pin())
zlg_compat_bit *zlg_compat_7290_pin(void);

#ifdef __cplusplus
}
#endif

#endif
