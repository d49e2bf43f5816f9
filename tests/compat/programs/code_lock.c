/* ZLG7290: shows four keys in turn, each with a point if F0 was held, and then blinks them. */
#include "ZLG7290.h"

int main(void)
{
	unsigned char key, function_keys;
	char digit = 0;
	bit failed = 0;

	while (digit < 4 && !failed) {
		if (ZLG7290_pinINT == 0) {
			failed |= ZLG7290_ReadReg(ZLG7290_Key, &key);
			failed |= ZLG7290_ReadReg(ZLG7290_FunctionKey, &function_keys);
			if (key != 0)
				failed |= ZLG7290_Download(digit++, !(function_keys & 1), 0, key);
		}
	}
	return failed || ZLG7290_Flash(0x0F);
}
