/* Which process of a forked family runs the callbacks. None of these needs the lock. */
#ifndef SUCCESSION_H
#define SUCCESSION_H

#include "compat.h"

/* A process's place in its family. */
struct place;

/* Comes before each fork, and waits for nothing. */
void zlg_compat_count_fork(void);

/* With no `parent` it starts a family, and has the turn. NULL means that errno is set. */
struct place *zlg_compat_place_new(struct place *parent);
/* The family takes the process to be alive for as long as the thread that calls this. */
void zlg_compat_place_hold(struct place *place);
/* Returns once all ancestors have gone and no other process has the turn. */
void zlg_compat_place_await_turn(struct place *place);
void zlg_compat_place_pass_turn(struct place *place);
/* Whether another process may be waiting for this one. */
bool zlg_compat_place_has_kin(const struct place *place);
/* For a place that has no kin, from the thread that holds it. */
void zlg_compat_place_leave(struct place *place);
/* For a place that is not held. */
void zlg_compat_place_free(struct place *place);

#endif
