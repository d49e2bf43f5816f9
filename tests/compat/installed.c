/* An old program for trying an installed zlg-compat. Run it with ZLG_PANEL=zlg7290,sim. */
#include "ZLG7290.h"

int main(void)
{
	unsigned char segments = 0;

	if (ZLG7290_Download(0, 1, 0, 8) || ZLG7290_ReadReg(ZLG7290_DpRam0, &segments))
		return 1;
	return segments != 0xFF || !ZLG7290_pinINT;
}
