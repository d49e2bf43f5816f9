/*
 * A scrolling sign: each line of standard input comes in at the right and leaves at the left.
 * It is made for a dot matrix, and also runs on digits.
 *
 *     cc sign.c $(pkg-config --cflags --libs zlg) -o sign
 *     yes "Open 9 to 5" | ./sign fzh216,spi=0.0,matrix=32x7,fold=17
 */
#define _POSIX_C_SOURCE 200809L

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlg.h>

/* A character is 6 columns wide, so this is 30 columns a second. */
#define STEP_MS 200

/* Scrolls one message across the panel, and returns when it has left. */
static int show(zlg_panel *panel, const char *message)
{
    /* One more than the positions, since a matrix may have columns to spare. */
    int margin = zlg_digits(panel) + 1;
    size_t size = strlen(message) + 2 * (size_t)margin + 1;
    char *text = malloc(size);
    int result;

    if (text == NULL) {
        perror("sign");
        exit(1);
    }
    snprintf(text, size, "%*s%s%*s", margin, "", message, margin, "");
    /* A character with no glyph must not stop the sign. */
    result = zlg_scroll(panel, text, STEP_MS, ZLG_WAIT | ZLG_LENIENT);
    free(text);
    return result;
}

/* Shows the lines from `fd` until it ends, and closes it. */
int run(zlg_panel *panel, int fd)
{
    FILE *input = fdopen(fd, "r");
    char *line = NULL;
    size_t capacity = 0;
    int result = 0;

    if (input == NULL) {
        perror("sign");
        exit(1);
    }
    while (result == 0 && getline(&line, &capacity, input) >= 0) {
        line[strcspn(line, "\r\n")] = '\0';
        result = show(panel, line);
    }
    free(line);
    fclose(input);
    return result;
}

int main(int argc, char **argv)
{
    zlg_panel *panel;
    int result = zlg_open(argc > 1 ? argv[1] : NULL, &panel);

    if (result == 0)
        result = run(panel, fileno(stdin));
    if (result < 0)
        fprintf(stderr, "%s\n", zlg_last_error());
    zlg_close(panel);
    return result < 0;
}
