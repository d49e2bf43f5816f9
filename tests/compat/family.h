/* What the tests of forks share. */
#ifndef FAMILY_H
#define FAMILY_H

#include "board.h"

#include <sys/wait.h>
#include <unistd.h>

/* Far longer than a child needs to take over, even under valgrind. */
#define TAKE_OVER_MS 1500

static inline void check_child_ends_well(pid_t child)
{
	int status;

	CHECK_INT(waitpid(child, &status, 0), child);
	CHECK_INT(status, 0);
}

#endif
