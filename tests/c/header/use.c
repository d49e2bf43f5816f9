/* Compiled as C89, C11 and C++, to show that zlg.h stands alone, is pedantically clean and links. */
#include <zlg.h>
/* A second time, for its guard. */
#include <zlg.h>

typedef char event_has_48_bytes[sizeof(zlg_key_event) == 48 ? 1 : -1];

int main(void)
{
	zlg_panel *panel;
	zlg_key_event event;
	int failed = zlg_open("sim", &panel) || zlg_text_at(panel, 0, 4, "42", ZLG_RIGHT | ZLG_CLIP) ||
		     zlg_read_key(panel, &event, 0) || zlg_digits(NULL) != ZLG_ERR_ARGUMENT;

	zlg_close(panel);
	return failed;
}
