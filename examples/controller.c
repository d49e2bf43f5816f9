/*
 * A temperature controller's front panel: the reading on the left, the set point on the right.
 *
 * Hold SET to edit the set point. UP and DOWN change the blinking digit, SET moves to the next, and
 * holding SET again saves. The alarm LED blinks while the reading is above the set point.
 * Readings come from standard input, one a line. The panel is the argument, or else $ZLG_PANEL:
 *
 *     cc controller.c $(pkg-config --cflags --libs zlg) -o controller
 *     sensor | ./controller zlg7290,i2c=1,key.set=57,key.up=1,key.down=2,led.alarm=7.p
 */
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <zlg.h>

enum { WIDTH = 4, NOT_EDITING = -1 };

struct controller {
    double reading;
    int set_point, draft; /* These are in tenths of a degree. */
    int cursor;           /* This is the digit that is being edited. */
};

static int show(zlg_panel *panel, const struct controller *c)
{
    int editing = c->cursor != NOT_EDITING;
    int tenths = editing ? c->draft : c->set_point;

    zlg_begin(panel);
    zlg_number(panel, 0, WIDTH, c->reading, 1, 0); /* NaN and what does not fit show as dashes. */
    int result = zlg_number(panel, WIDTH, WIDTH, tenths / 10.0, 1, editing ? ZLG_ZERO_PAD : 0);
    for (int digit = 0; digit < WIDTH && result == 0; digit++)
        result = zlg_set_blink(panel, WIDTH + digit, 1, digit == c->cursor);
    if (result == 0)
        result = c->reading > c->set_point / 10.0 ? zlg_blink_led(panel, "alarm")
                                                  : zlg_set_led(panel, "alarm", 0);
    int sent = zlg_commit(panel, ZLG_WAIT);
    return sent < 0 ? sent : result;
}

static int take_key(zlg_panel *panel, struct controller *c, const zlg_key_event *event)
{
    static const int units[WIDTH] = {1000, 100, 10, 1};
    const char *name = zlg_key_name(panel, event);
    int is_set = !strcmp(name, "set"), change = !strcmp(name, "up") - !strcmp(name, "down");

    if (c->cursor == NOT_EDITING) {
        if (is_set && event->action == ZLG_KEY_HOLD) {
            c->draft = c->set_point;
            c->cursor = 0;
        }
    } else if (is_set && event->action == ZLG_KEY_HOLD) {
        c->set_point = c->draft;
        c->cursor = NOT_EDITING;
        return zlg_notice(panel, "SAVE", 1000, 0);
    } else if (is_set && event->action == ZLG_KEY_CLICK) {
        c->cursor = (c->cursor + 1) % WIDTH;
    } else if (event->action == ZLG_KEY_PRESS || event->action == ZLG_KEY_REPEAT) {
        int digit = c->draft / units[c->cursor] % 10;
        c->draft += ((digit + change + 10) % 10 - digit) * units[c->cursor];
    }
    return 0;
}

/* Returns 0 at the end of the readings. It has no buffer, which would hide lines from poll(). */
static int read_sensor(int sensor_fd, double *reading)
{
    char line[64] = "", byte, rest;
    size_t length = 0;
    ssize_t got;

    while ((got = read(sensor_fd, &byte, 1)) == 1 && byte != '\n')
        if (length < sizeof line - 1)
            line[length++] = byte;
    if (sscanf(line, "%lf %c", reading, &rest) != 1)
        *reading = NAN;
    return got == 1 || length > 0;
}

/* Returns 0 when the readings end, or an error. */
int run(zlg_panel *panel, int sensor_fd)
{
    struct controller c = {.reading = NAN, .set_point = 250, .cursor = NOT_EDITING};
    struct pollfd sources[] = {{sensor_fd, POLLIN, 0}, {zlg_key_fd(panel), POLLIN, 0}};
    zlg_key_event event;
    int result = sources[1].fd < 0 ? sources[1].fd : zlg_set_gestures(panel, 1000, 0);

    while (result == 0 && (result = show(panel, &c)) == 0) {
        if (poll(sources, 2, -1) < 0)
            continue;
        if ((result = zlg_read_key(panel, &event, 0)) == 1)
            result = take_key(panel, &c, &event);
        if (sources[0].revents && !read_sensor(sensor_fd, &c.reading))
            break;
    }
    return result;
}

int main(int argc, char **argv)
{
    zlg_panel *panel;
    int result = zlg_open(argc > 1 ? argv[1] : NULL, &panel);

    if (result == 0)
        result = run(panel, STDIN_FILENO);
    if (result < 0)
        fprintf(stderr, "%s\n", zlg_last_error());
    zlg_close(panel);
    return result < 0;
}
