/*
 * Shows the number of each key that is pressed, until ten seconds pass with none.
 *
 *     cc keys.c $(pkg-config --cflags --libs zlg) -o keys
 *     ./keys zlg7290,i2c=1
 */
#include <stdio.h>
#include <zlg.h>

int main(int argc, char **argv)
{
    zlg_panel *panel;
    zlg_key_event event;
    int result = zlg_open(argc > 1 ? argv[1] : NULL, &panel);

    if (result == 0)
        result = zlg_text(panel, "PrESS");
    while (result == 0 && (result = zlg_read_key(panel, &event, 10000)) == 1)
        result = zlg_number(panel, 0, zlg_digits(panel), event.key, 0, 0);
    if (result < 0)
        fprintf(stderr, "%s\n", zlg_last_error());
    zlg_close(panel);
    return result < 0;
}
