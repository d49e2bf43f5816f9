/* What the tests on the simulator share. */
#ifndef SUITE_H
#define SUITE_H

#include <limits.h>

#include "harness.h"

/* For a test that the chip makes no difference to. */
#define ONCE ZLG7289B
/* For a wait that must end by itself: only a hang takes this long, even under valgrind. */
#define PATIENCE_MS 60000

bool is(unsigned chips);
/* The chip under test on the simulator, with `options` such as ",flip" added. */
const char *spec_with(const char *options);
void open_panel(const char *options);
void open_showing(const char *options, const char *text);
/* What zlg_render draws. */
const char *picture(void);
zlg_key_event next_key(void);
/* `count` copies of `piece`, valid until the next call. */
const char *repeated(const char *piece, int count);

#endif
