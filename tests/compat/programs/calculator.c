/* ZLG7289: digits enter from address 0, key 10 clears, and key 11 ends the program. */
#include "ZLG7289.h"

#include <unistd.h>

int main(void)
{
	unsigned char key;

	ZLG7289_Init(4);
	usleep(100000);
	ZLG7289_Reset();
	for (;;) {
		while (ZLG7289_pinINT)
			;
		key = ZLG7289_Key();
		if (key == 11)
			return 0;
		if (key == 10) {
			ZLG7289_Reset();
		} else if (key != 0xFF) {
			ZLG7289_SHR();
			ZLG7289_Download(0, 0, 0, key);
		}
		while (!ZLG7289_pinINT)
			;
	}
}
