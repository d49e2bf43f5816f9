/* The only descriptor that compat keeps. The program may close it, and use its number again. */
#include "compat.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "notifier.h"

/* Avoids 0 to 2, since a program that has closed them may still write to them or replace them. */
#define LOWEST_FD 3
/* All eventfds share an inode, so F_SETSIG marks ours. Without O_ASYNC no signal is sent. */
#define TAG 61

static int notifier = -1;

int zlg_compat_notifier_open(void)
{
	int first = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK), error;

	if (first < 0)
		return errno;
	notifier = fcntl(first, F_SETSIG, TAG) < 0 ? -1 : fcntl(first, F_DUPFD_CLOEXEC, LOWEST_FD);
	error = notifier < 0 ? errno : 0;
	close(first);
	return error;
}

int zlg_compat_notifier_fd(void)
{
	if (notifier >= 0 && fcntl(notifier, F_GETSIG) != TAG)
		notifier = -1;
	return notifier;
}

void zlg_compat_notifier_signal(void)
{
	if (zlg_compat_notifier_fd() >= 0)
		eventfd_write(notifier, 1);
}

void zlg_compat_notifier_clear(void)
{
	eventfd_t count;

	if (zlg_compat_notifier_fd() >= 0)
		eventfd_read(notifier, &count);
}

void zlg_compat_notifier_close(void)
{
	if (zlg_compat_notifier_fd() >= 0)
		close(notifier);
	notifier = -1;
}
