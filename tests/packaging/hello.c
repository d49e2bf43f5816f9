/* Shows "12" on $ZLG_PANEL, and prints the segments that the panel then holds. */
#include <stdio.h>
#include <zlg.h>

int main(void)
{
    zlg_panel *panel;
    uint8_t shown[2];

    if (zlg_open(NULL, &panel) < 0 || zlg_text(panel, "12") < 0 || zlg_read(panel, 0, shown, 2) < 0) {
        fprintf(stderr, "%s\n", zlg_last_error());
        return 1;
    }
    printf("libzlg %s shows %02x %02x\n", zlg_version(), shown[0], shown[1]);
    zlg_close(panel);
    return 0;
}
