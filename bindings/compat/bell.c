/* The only descriptor that compat keeps. The program may close it, and use its number again. */
#include "compat.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "bell.h"

/* The standard streams may be closed now, and be written to or replaced later. */
#define LOWEST_FD 3
/* All eventfds share an inode, so F_SETSIG marks ours. Without O_ASYNC no signal is sent. */
#define TAG 61

static int bell = -1;

int zlg_compat_bell_open(void)
{
	int first = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK), error;

	if (first < 0)
		return errno;
	bell = fcntl(first, F_SETSIG, TAG) < 0 ? -1 : fcntl(first, F_DUPFD_CLOEXEC, LOWEST_FD);
	error = bell < 0 ? errno : 0;
	close(first);
	return error;
}

int zlg_compat_bell_fd(void)
{
	if (bell >= 0 && fcntl(bell, F_GETSIG) != TAG)
		bell = -1;
	return bell;
}

void zlg_compat_bell_ring(void)
{
	if (zlg_compat_bell_fd() >= 0)
		eventfd_write(bell, 1);
}

void zlg_compat_bell_silence(void)
{
	eventfd_t rings;

	if (zlg_compat_bell_fd() >= 0)
		eventfd_read(bell, &rings);
}

void zlg_compat_bell_close(void)
{
	if (zlg_compat_bell_fd() >= 0)
		close(bell);
	bell = -1;
}
