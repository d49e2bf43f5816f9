/* Which process of a forked family runs the callbacks. None of these needs the lock. */
#ifndef SUCCESSION_H
#define SUCCESSION_H

#include "compat.h"

/* A process's node in its family. */
struct process_node;

/* Comes before each fork, and waits for nothing. */
void zlg_compat_count_fork(void);

/* With no `parent` it starts a family, and has the turn. NULL means that errno is set. */
struct process_node *zlg_compat_process_node_new(struct process_node *parent);
/* The family takes the process to be alive for as long as the thread that calls this. */
void zlg_compat_process_node_hold(struct process_node *node);
/* Returns once all ancestors have gone and no other process has the turn. */
void zlg_compat_process_node_await_turn(struct process_node *node);
void zlg_compat_process_node_pass_turn(struct process_node *node);
/* Whether another process may be waiting for this one. */
bool zlg_compat_process_node_has_relatives(const struct process_node *node);
/* For a node that has no relatives, from the thread that holds it. */
void zlg_compat_process_node_leave(struct process_node *node);
/* For a node that is not held. */
void zlg_compat_process_node_free(struct process_node *node);

#endif
