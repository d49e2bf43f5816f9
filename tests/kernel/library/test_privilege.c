/* Copies of this program, set-uid or set-gid, that an ordinary user runs with their environment. */
#include <fcntl.h>
#include <grp.h>
#include <linux/capability.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mount.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "suite.h"

/* The guest's files are read-only, so the copy gets a root with an /etc of its own, and no /proc. */
#define ROOT "/run/privilege"
#define USER 1000
#define SET_UP_FAILED 99

static const char *const BORROWED[] = { "/lib64", "/lib/x86_64-linux-gnu" };

/* In the copy, this takes the place of main. It exits with the result of zlg_open, negated. */
__attribute__((constructor)) static void open_as_copy(void)
{
	const char *first = getenv("COPY_FIRST");

	if (!first)
		return;
	if ((!strcmp(first, "setuid") && setuid(0)) || (!strcmp(first, "seteuid") && seteuid(USER)))
		_exit(SET_UP_FAILED);
	_exit(-zlg_open(getenv("COPY_SPEC"), &panel));
}

static void copy_file(const char *from, const char *to)
{
	int in = open(from, O_RDONLY), out = creat(to, 0755);

	CHECK(sendfile(out, in, NULL, 1 << 30) > 0);
	close(in);
	close(out);
}

static void make_root(void)
{
	static const char config[] = "default = sim\nfront = sim\n";

	if (mkdir(ROOT, 0755))
		return;
	OK(mkdir(ROOT "/etc", 0755));
	write_file(ROOT "/etc/zlg.conf", config, strlen(config));
	write_file(ROOT "/other.conf", config, strlen(config));
	copy_file("/proc/self/exe", ROOT "/copy");
	/* A set-uid program ignores LD_LIBRARY_PATH, so the library goes where the loader looks. */
	OK(mkdir(ROOT "/lib", 0755));
	copy_file(format("%s/libzlg.so.1", getenv("LD_LIBRARY_PATH")), ROOT "/lib/libzlg.so.1");
	for (int i = 0; i < COUNT(BORROWED); i++) {
		const char *inside = format(ROOT "%s", BORROWED[i]);

		if (!mkdir(inside, 0755))
			OK(mount(BORROWED[i], inside, NULL, MS_BIND, NULL));
	}
}

/* What zlg_open returns in a copy that has `mode`, and makes the call `first` before it. */
static int open_in_copy(mode_t mode, const char *first, const char *variable, const char *another)
{
	const char *environment[] = { NULL, variable, another, NULL };
	int status;

	make_root();
	OK(chmod(ROOT "/copy", mode));
	environment[0] = format("COPY_FIRST=%s", first);
	if (!fork()) {
		if (!chroot(ROOT) && !setgroups(0, NULL) && !setgid(USER) && !setuid(USER))
			execle("/copy", "copy", NULL, environment);
		_exit(SET_UP_FAILED);
	}
	CHECK(wait(&status) > 0 && WIFEXITED(status));
	return -WEXITSTATUS(status);
}

static void check_each_privileged(const char *variable, const char *another, int wanted)
{
	CHECK_INT(open_in_copy(04755, "", variable, another), wanted);
	CHECK_INT(open_in_copy(04755, "setuid", variable, another), wanted);
	CHECK_INT(open_in_copy(04755, "seteuid", variable, another), wanted);
	CHECK_INT(open_in_copy(02755, "", variable, another), wanted);
}

TEST(privilege_refuses_the_callers_spec, ONCE)
{
	check_each_privileged("ZLG_PANEL=sim", NULL, ZLG_ERR_PERMISSION);
}

TEST(privilege_refuses_the_callers_config, ONCE)
{
	check_each_privileged("ZLG_CONFIG=/other.conf", NULL, ZLG_ERR_PERMISSION);
	check_each_privileged("ZLG_CONFIG=/other.conf", "COPY_SPEC=front", ZLG_ERR_PERMISSION);
}

TEST(privilege_takes_a_name_from_the_systems_config, ONCE)
{
	check_each_privileged("ZLG_PANEL=front", NULL, 0);
	check_each_privileged("ZLG_PANEL=", "ZLG_CONFIG=", 0);
}

TEST(privilege_leaves_the_programs_own_spec_alone, ONCE)
{
	check_each_privileged("ZLG_CONFIG=/other.conf", "COPY_SPEC=sim", 0);
}

TEST(without_privilege_the_environment_is_obeyed, ONCE)
{
	OK(open_in_copy(0755, "", "ZLG_PANEL=sim", NULL));
	OK(open_in_copy(0755, "", "ZLG_CONFIG=/other.conf", NULL));
}

/* What zlg_open returns for a spec in $ZLG_PANEL, in a copy that setcap gave one capability. */
static int open_with_capability(int capability)
{
	struct vfs_cap_data grant = { VFS_CAP_REVISION_2 | VFS_CAP_FLAGS_EFFECTIVE,
				      { { .permitted = 1u << capability } } };
	int result;

	make_root();
	mkdir(ROOT "/proc", 0755);
	OK(mount("proc", ROOT "/proc", "proc", 0, NULL));
	OK(setxattr(ROOT "/copy", "security.capability", &grant, sizeof(grant), 0));
	result = open_in_copy(0755, "", "ZLG_PANEL=sim", NULL);
	OK(removexattr(ROOT "/copy", "security.capability"));
	OK(umount(ROOT "/proc"));
	return result;
}

TEST(real_time_priority_is_no_privilege_but_reading_any_file_is, ONCE)
{
	OK(open_with_capability(CAP_SYS_NICE));
	CHECK_INT(open_with_capability(CAP_DAC_READ_SEARCH), ZLG_ERR_PERMISSION);
}
