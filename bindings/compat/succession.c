/*
 * Processes watch each other through robust mutexes in shared memory, which the kernel releases at
 * an exit or an exec. A pipe would not do: a child may close it while our thread is using it.
 */
#include "succession.h"

#include <errno.h>
#include <poll.h>
#include <stdatomic.h>
#include <sys/mman.h>

/* To take over, a child waits a step for a daemon to close its files, and one per later fork. */
#define STEP_MS 20
#define MOST_STEPS 10

struct process_node {
	pthread_mutex_t life;
	/* Held by the process that runs the callbacks. Only the first node's is used. */
	pthread_mutex_t turn;
	struct process_node *parent, *first;
	/* The count of forks when this node was made, and when its youngest child's was. */
	unsigned birth;
	atomic_uint youngest;
};

static atomic_uint forks;

void zlg_compat_count_fork(void)
{
	forks++;
}

static void init_mutex(pthread_mutex_t *mutex)
{
	pthread_mutexattr_t kind;

	pthread_mutexattr_init(&kind);
	pthread_mutexattr_setpshared(&kind, PTHREAD_PROCESS_SHARED);
	pthread_mutexattr_setrobust(&kind, PTHREAD_MUTEX_ROBUST);
	/* An emulator may lack robust mutexes. Callbacks still work there, but no child takes over. */
	if (pthread_mutex_init(mutex, &kind))
		pthread_mutex_init(mutex, NULL);
	pthread_mutexattr_destroy(&kind);
}

struct process_node *zlg_compat_process_node_new(struct process_node *parent)
{
	struct process_node *node = mmap(NULL, sizeof(*node), PROT_READ | PROT_WRITE,
					 MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (node == MAP_FAILED)
		return NULL;
	init_mutex(&node->life);
	init_mutex(&node->turn);
	node->parent = parent;
	node->first = parent ? parent->first : node;
	node->birth = forks;
	if (parent) {
		unsigned seen = parent->youngest;

		while (seen < node->birth &&
		       !atomic_compare_exchange_weak(&parent->youngest, &seen, node->birth))
			;
	}
	return node;
}

void zlg_compat_process_node_hold(struct process_node *node)
{
	pthread_mutex_lock(&node->life);
	if (!node->parent)
		pthread_mutex_lock(&node->turn);
}

static bool take(pthread_mutex_t *mutex, int (*lock)(pthread_mutex_t *))
{
	int error = lock(mutex);

	return (error == EOWNERDEAD ? pthread_mutex_consistent(mutex) : error) == 0;
}

static void await_release(pthread_mutex_t *mutex)
{
	if (take(mutex, pthread_mutex_lock))
		pthread_mutex_unlock(mutex);
}

static unsigned later_forks(const struct process_node *node)
{
	unsigned count = 0;

	for (; node->parent; node = node->parent)
		count += node->parent->youngest - node->birth;
	return count;
}

void zlg_compat_process_node_await_turn(struct process_node *node)
{
	for (struct process_node *elder = node->parent; elder; elder = elder->parent)
		await_release(&elder->life);
	/* The youngest goes first, since daemon(3) is the last fork that its caller makes. */
	do {
		await_release(&node->first->turn);
		for (unsigned step = 0; step <= later_forks(node) && step < MOST_STEPS; step++)
			poll(NULL, 0, STEP_MS);
	} while (!take(&node->first->turn, pthread_mutex_trylock));
}

void zlg_compat_process_node_pass_turn(struct process_node *node)
{
	pthread_mutex_unlock(&node->first->turn);
}

bool zlg_compat_process_node_has_relatives(const struct process_node *node)
{
	return node->parent || forks != node->birth;
}

void zlg_compat_process_node_leave(struct process_node *node)
{
	pthread_mutex_unlock(&node->turn);
	pthread_mutex_unlock(&node->life);
	zlg_compat_process_node_free(node);
}

void zlg_compat_process_node_free(struct process_node *node)
{
	munmap(node, sizeof(*node));
}
