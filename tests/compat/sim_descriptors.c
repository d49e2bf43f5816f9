/* A program may close descriptors, and use their numbers again. */
#include "family.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/eventfd.h>

#define FILES 24
#define COUNTER 7

TEST(no_descriptor_takes_the_place_of_standard_input, ZLG72128)
{
	use_panel("");
	close(0);
	init_72128();
	CHECK_INT(fcntl(0, F_GETFD), -1);
}

/* Any read or write changes an eventfd, and fstat cannot tell it from ours. */
static void replace_descriptors(void)
{
	for (int fd = 3; fd < 3 + FILES; fd++)
		close(fd);
	for (int fd = 3; fd < 3 + FILES; fd++)
		CHECK_INT(eventfd(COUNTER, EFD_NONBLOCK), fd);
}

static void check_descriptors(void)
{
	eventfd_t value;

	for (int fd = 3; fd < 3 + FILES; fd++) {
		context("descriptor %d", fd);
		OK(eventfd_read(fd, &value));
		CHECK_INT(value, COUNTER);
	}
}

static void in_a_child_with_new_files(void (*act)(zlg72128_handle_t))
{
	zlg72128_handle_t h = init_72128();
	pid_t child = fork();

	if (child == 0) {
		replace_descriptors();
		act(h);
		sleep_ms(100);
		check_descriptors();
		_exit(0);
	}
	check_child_ends_well(child);
}

static void deinit(zlg72128_handle_t h)
{
	OK(zlg72128_deinit(h));
}

TEST(deinit_leaves_a_childs_new_files_alone, ZLG72128)
{
	in_a_child_with_new_files(deinit);
}

static void fork_again(zlg72128_handle_t h)
{
	pid_t child = fork();

	(void)h;
	if (child != 0) {
		check_child_ends_well(child);
		_exit(0);
	}
}

TEST(a_second_fork_leaves_a_childs_new_files_alone, ZLG72128)
{
	in_a_child_with_new_files(fork_again);
}

static void start_afresh(zlg72128_handle_t h)
{
	deinit(h);
	init_72128();
	tap(4);
	CHECK_TEXT(next_call(), "4 0 FF");
}

TEST(a_child_with_new_files_may_open_a_handle_of_its_own, ZLG72128)
{
	in_a_child_with_new_files(start_afresh);
}

TEST(the_parents_exit_leaves_a_childs_new_files_alone, ZLG72128)
{
	int verdict[2], ready[2];
	pid_t parent;
	char byte;

	OK(pipe(verdict));
	if ((parent = fork()) == 0) {
		init_72128();
		OK(pipe(ready));
		if (fork() != 0) {
			close(ready[1]);
			_exit(read(ready[0], &byte, 1));
		}
		CHECK_INT(dup2(verdict[1], 0), 0);
		CHECK_INT(dup2(ready[1], 3 + FILES), 3 + FILES);
		replace_descriptors();
		close(3 + FILES);
		sleep_ms(TAKE_OVER_MS);
		check_descriptors();
		_exit(write(0, "", 1) != 1);
	}
	close(verdict[1]);
	check_child_ends_well(parent);
	CHECK_INT(read(verdict[0], &byte, 1), 1);
}

static void *draw_for_ever(void *h)
{
	for (;;)
		zlg72128_digitron_disp_str(h, 0, "12345678");
	return NULL;
}

TEST(a_child_starts_afresh_though_a_thread_was_drawing_at_the_fork, ZLG72128)
{
	zlg72128_handle_t h = init_72128();
	pthread_t thread;

	OK(pthread_create(&thread, NULL, draw_for_ever, h));
	for (int i = 0; i < 10; i++) {
		pid_t child;

		sleep_ms(5);
		if ((child = fork()) == 0) {
			replace_descriptors();
			deinit(h);
			OK(zlg72128_digitron_disp_str(init_72128(), 0, "1"));
			_exit(0);
		}
		check_child_ends_well(child);
	}
}

static void *init_when_cancelled(void *h)
{
	pthread_cancel(pthread_self());
	*(zlg72128_handle_t *)h = init_72128();
	pthread_testcancel();
	return NULL;
}

TEST(a_cancelled_thread_leaves_no_lock_held, ZLG72128)
{
	zlg72128_handle_t h = NULL;
	pthread_t thread;

	OK(pthread_create(&thread, NULL, init_when_cancelled, &h));
	OK(pthread_join(thread, NULL));
	CHECK(h);
	deinit(h);
}
