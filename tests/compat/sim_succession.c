/* Which process gets the callbacks after forks. Each has its own copy of the simulated chip. */
#include "family.h"

#include <pthread.h>

static int names[2];
static char name;

static void say_name(void *unused, uint8_t key, uint8_t repeat, uint8_t function_keys)
{
	(void)unused, (void)key, (void)repeat, (void)function_keys;
	CHECK_INT(write(names[1], &name, 1), 1);
}

/* Has a key wait for this process's callback, and lives on for `turns`. */
static void live_as(char own_name, int turns)
{
	name = own_name;
	tap(1);
	sleep_ms(turns * TAKE_OVER_MS);
	_exit(0);
}

static zlg72128_handle_t handle;

/* Runs `parent` in a process that exits afterwards, and says who was called, in order. */
static const char *called_after(void (*parent)(void))
{
	static char text[16];

	OK(pipe(names));
	if (fork() == 0) {
		handle = init_72128();
		OK(zlg72128_key_cb_set(handle, say_name, NULL));
		parent();
		_exit(0);
	}
	close(names[1]);
	for (char *end = text; read(names[0], end, 1) == 1; end++)
		;
	return text;
}

static void fork_daemon_with_helper(void)
{
	if (fork() == 0) {
		if (fork() == 0)
			live_as('h', 1);
		live_as('d', 2);
	}
	sleep_ms(300);
}

TEST(a_daemon_takes_over_and_its_helper_does_not, ZLG72128)
{
	CHECK_TEXT(called_after(fork_daemon_with_helper), "d");
}

static void fork_twice(void)
{
	pid_t child = fork();

	if (child == 0) {
		if (fork() == 0)
			live_as('d', 1);
		_exit(0);
	}
	check_child_ends_well(child);
}

TEST(a_double_fork_daemon_takes_over, ZLG72128)
{
	CHECK_TEXT(called_after(fork_twice), "d");
}

static void fork_twice_and_stay(void)
{
	fork_twice();
	sleep_ms(2 * TAKE_OVER_MS);
}

TEST(an_orphan_does_not_take_over_from_a_living_grandparent, ZLG72128)
{
	CHECK_TEXT(called_after(fork_twice_and_stay), "");
}

static void fork_helper_then_daemon(void)
{
	if (fork() == 0)
		live_as('h', 1);
	if (fork() == 0)
		live_as('d', 2);
	sleep_ms(300);
}

TEST(of_two_children_only_the_younger_takes_over, ZLG72128)
{
	CHECK_TEXT(called_after(fork_helper_then_daemon), "d");
}

static void fork_daemon_then_short_job(void)
{
	if (fork() == 0)
		live_as('d', 2);
	if (fork() == 0)
		live_as('j', 1);
	sleep_ms(300);
}

TEST(the_elder_child_takes_over_when_the_younger_exits, ZLG72128)
{
	CHECK_TEXT(called_after(fork_daemon_then_short_job), "jd");
}

static void deinit_and_stay(void)
{
	if (fork() == 0)
		live_as('c', 1);
	OK(zlg72128_deinit(handle));
	sleep_ms(2 * TAKE_OVER_MS);
}

TEST(a_child_does_not_take_over_from_a_parent_that_only_deinits, ZLG72128)
{
	CHECK_TEXT(called_after(deinit_and_stay), "");
}

static void become_daemon(void *unused, uint8_t key, uint8_t repeat, uint8_t function_keys)
{
	(void)unused, (void)key, (void)repeat, (void)function_keys;
	OK(daemon(1, 1));
	name = 'd';
	OK(zlg72128_key_cb_set(handle, say_name, NULL));
	tap(2);
}

static void *exit_later(void *unused)
{
	sleep_ms(TAKE_OVER_MS);
	_exit(0);
	return unused;
}

static void limit_life(void)
{
	pthread_t thread;

	OK(pthread_create(&thread, NULL, exit_later, NULL));
}

static void daemon_from_callback(void)
{
	OK(pthread_atfork(NULL, NULL, limit_life));
	OK(zlg72128_key_cb_set(handle, become_daemon, NULL));
	live_as('p', 2);
}

TEST(a_callback_may_become_the_daemon_that_takes_over, ZLG72128)
{
	CHECK_TEXT(called_after(daemon_from_callback), "d");
}
