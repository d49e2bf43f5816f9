/*
 * A process and those forked from it form a family. Only the member that has the turn runs the
 * callbacks, and another takes over when it exits. None of these functions needs the lock.
 */
#ifndef SUCCESSION_H
#define SUCCESSION_H

#include "compat.h"

/* One process in its family's tree. */
struct process_node;

/* Call this before each fork. It never blocks. */
void zlg_compat_count_fork(void);

/* With no `parent` it starts a family, and has the turn. NULL means that errno is set. */
struct process_node *zlg_compat_process_node_new(struct process_node *parent);
/* Marks the process as alive, until the thread that calls this ends. */
void zlg_compat_process_node_hold(struct process_node *node);
/* Returns once all ancestors have gone and no other process has the turn. */
void zlg_compat_process_node_await_turn(struct process_node *node);
void zlg_compat_process_node_pass_turn(struct process_node *node);
/* Whether another process may be waiting for this one. */
bool zlg_compat_process_node_has_relatives(const struct process_node *node);
/* Releases and frees a node that has no relatives. Only the thread that holds it may call this. */
void zlg_compat_process_node_leave(struct process_node *node);
/* Frees a node that is not held. */
void zlg_compat_process_node_free(struct process_node *node);

#endif
