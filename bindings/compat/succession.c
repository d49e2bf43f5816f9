/*
 * Processes watch each other through robust mutexes in shared memory, which the kernel releases at
 * an exit or an exec. A pipe would not do: a child may close it while our thread is using it.
 */
#include "succession.h"

#include <errno.h>
#include <poll.h>
#include <stdatomic.h>
#include <sys/mman.h>

/* An heir waits one step, so that a new daemon can close its files, and one for each later fork. */
#define STEP_MS 20
#define MOST_STEPS 10

struct place {
	pthread_mutex_t life;
	/* The family uses only that of its first place. */
	pthread_mutex_t turn;
	struct place *parent, *first;
	/* The count of forks when this place was made, and when its youngest child's was. */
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

struct place *zlg_compat_place_new(struct place *parent)
{
	struct place *place = mmap(NULL, sizeof(*place), PROT_READ | PROT_WRITE,
				   MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (place == MAP_FAILED)
		return NULL;
	init_mutex(&place->life);
	init_mutex(&place->turn);
	place->parent = parent;
	place->first = parent ? parent->first : place;
	place->birth = forks;
	if (parent) {
		unsigned seen = parent->youngest;

		while (seen < place->birth &&
		       !atomic_compare_exchange_weak(&parent->youngest, &seen, place->birth))
			;
	}
	return place;
}

void zlg_compat_place_hold(struct place *place)
{
	pthread_mutex_lock(&place->life);
	if (!place->parent)
		pthread_mutex_lock(&place->turn);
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

static unsigned later_forks(const struct place *place)
{
	unsigned count = 0;

	for (; place->parent; place = place->parent)
		count += place->parent->youngest - place->birth;
	return count;
}

void zlg_compat_place_await_turn(struct place *place)
{
	for (struct place *elder = place->parent; elder; elder = elder->parent)
		await_release(&elder->life);
	/* The youngest goes first, since daemon(3) is the last fork that its caller makes. */
	do {
		await_release(&place->first->turn);
		for (unsigned step = 0; step <= later_forks(place) && step < MOST_STEPS; step++)
			poll(NULL, 0, STEP_MS);
	} while (!take(&place->first->turn, pthread_mutex_trylock));
}

void zlg_compat_place_pass_turn(struct place *place)
{
	pthread_mutex_unlock(&place->first->turn);
}

bool zlg_compat_place_has_kin(const struct place *place)
{
	return place->parent || forks != place->birth;
}

void zlg_compat_place_leave(struct place *place)
{
	pthread_mutex_unlock(&place->turn);
	pthread_mutex_unlock(&place->life);
	zlg_compat_place_free(place);
}

void zlg_compat_place_free(struct place *place)
{
	munmap(place, sizeof(*place));
}
