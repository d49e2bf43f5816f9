/*
 * The thread that runs key callbacks. It ends by itself and is never joined, so a callback may
 * close the last handle, and open another.
 *
 * A program that has called daemon(3) may never call us again, so a forked child gets its thread
 * at once. That leaves the panel alone for as long as the parent lives.
 */
#include "listener.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/eventfd.h>
#include <unistd.h>

#define RETRY_MS 1000

/* NULL tells the thread to end. */
static zlg_panel *heard;
static void (*deliver_keys)(void);
static bool is_running;
static _Thread_local bool is_listener;
/* A pipe. Only the process that listens has the writing end, so its children see it exit. */
static int lifeline[2] = { -1, -1 };

static void close_fd(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

static void ring(void)
{
	if (zlg_compat_bell >= 0)
		eventfd_write(zlg_compat_bell, 1);
}

static bool parent_lives(void)
{
	char byte;

	if (lifeline[0] < 0 || lifeline[1] >= 0)
		return false;
	if (read(lifeline[0], &byte, 1) < 0 && errno == EAGAIN)
		return true;
	close_fd(&lifeline[0]);
	return false;
}

static int make_lifeline(void)
{
	return lifeline[0] < 0 && pipe2(lifeline, O_CLOEXEC | O_NONBLOCK) < 0 ? errno : 0;
}

/* Whoever closes `fd` in the meantime rings the bell. */
static void await(int fd)
{
	struct pollfd fds[] = { { fd, POLLIN, 0 }, { zlg_compat_bell, POLLIN, 0 } };
	eventfd_t rings;

	UNLOCK();
	poll(fds, 2, fds[0].fd < 0 || fds[1].fd < 0 ? RETRY_MS : -1);
	LOCK();
	eventfd_read(zlg_compat_bell, &rings);
}

static void *run(void *unused)
{
	is_listener = true;
	LOCK();
	while (heard) {
		if (parent_lives()) {
			await(lifeline[0]);
			continue;
		}
		make_lifeline();
		deliver_keys();
		if (heard && !parent_lives())
			await(zlg_key_fd(heard));
	}
	close_fd(&zlg_compat_bell);
	is_running = false;
	UNLOCK();
	return unused;
}

static int start_thread(void)
{
	sigset_t all, before;
	pthread_t thread;
	int error;

	if (zlg_compat_bell < 0 && (zlg_compat_bell = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) < 0)
		return errno;
	if (is_running)
		return 0;
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	error = pthread_create(&thread, NULL, run, NULL);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	is_running = !error;
	return error ? error : pthread_detach(thread);
}

int zlg_compat_listen(zlg_panel *panel, void (*deliver)(void))
{
	int error = make_lifeline();

	if (error || (error = start_thread()))
		return error;
	heard = panel;
	deliver_keys = deliver;
	ring();
	return 0;
}

void zlg_compat_stop_listening(void)
{
	heard = NULL;
	/* A child that opens a handle of its own has no parent to wait for. */
	if (lifeline[1] < 0)
		close_fd(&lifeline[0]);
	ring();
}

bool zlg_compat_is_listener(void)
{
	return is_listener;
}

void zlg_compat_listen_in_child(void)
{
	close_fd(&lifeline[1]);
	close_fd(&zlg_compat_bell);
	is_running = is_listener;
	if (heard && start_thread())
		zlg_compat_report("cannot start the key callback's thread after a fork: check this "
				  "process's limits");
}
