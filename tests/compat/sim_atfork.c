/* A program's own fork handlers, registered before ours or after. */
#include "family.h"

#include <pthread.h>
#include <stdatomic.h>

#define FORKS 30
#define HANG_S 20

static struct handlers {
	void (*prepare)(void), (*parent)(void), (*child)(void);
} early, late;

#define HANDLER(order, when)             \
	static void order##_##when(void) \
	{                                \
		if (order.when)          \
			order.when();    \
	}
HANDLER(early, prepare)
HANDLER(early, parent)
HANDLER(early, child)

/* No constructor may ask to run sooner than this one. */
__attribute__((constructor(101))) static void register_early(void)
{
	pthread_atfork(early_prepare, early_parent, early_child);
}

static pthread_mutex_t display = PTHREAD_MUTEX_INITIALIZER;
static zlg72128_handle_t handle;
static atomic_bool is_done;

static void lock(void)
{
	pthread_mutex_lock(&display);
}

static void unlock(void)
{
	pthread_mutex_unlock(&display);
}

static void draw(void)
{
	OK(zlg72128_digitron_disp_str(handle, 0, "1234"));
}

static void deinit(void)
{
	alarm(HANG_S);
	OK(zlg72128_deinit(handle));
}

static void draw_in_child(void)
{
	alarm(HANG_S);
	draw();
}

static void *keep_drawing(void *unused)
{
	while (!is_done) {
		lock();
		draw();
		sleep_ms(1);
		draw();
		unlock();
		sleep_ms(1);
	}
	return unused;
}

static void fork_while_drawing(struct handlers *order, struct handlers handlers)
{
	pthread_t thread;

	alarm(HANG_S);
	handle = init_72128();
	*order = handlers;
	OK(pthread_atfork(late.prepare, late.parent, late.child));
	OK(pthread_create(&thread, NULL, keep_drawing, NULL));
	for (int i = 0; i < FORKS; i++) {
		pid_t child = fork();

		if (child == 0)
			_exit(0);
		check_child_ends_well(child);
		alarm(HANG_S);
	}
	is_done = true;
	OK(pthread_join(thread, NULL));
}

#define IN_EITHER_ORDER(name, ...)                                            \
	TEST(an_early_##name, ZLG72128)                                       \
	{                                                                     \
		fork_while_drawing(&early, (struct handlers){ __VA_ARGS__ }); \
	}                                                                     \
	TEST(a_late_##name, ZLG72128)                                         \
	{                                                                     \
		fork_while_drawing(&late, (struct handlers){ __VA_ARGS__ });  \
	}

IN_EITHER_ORDER(fork_handler_may_guard_the_programs_mutex, lock, unlock, unlock)
IN_EITHER_ORDER(fork_handler_may_deinit_in_the_child, .child = deinit)
IN_EITHER_ORDER(fork_handler_may_draw_in_the_child, .child = draw_in_child)
IN_EITHER_ORDER(fork_handler_may_draw_in_the_parent, .prepare = draw, .parent = draw)
