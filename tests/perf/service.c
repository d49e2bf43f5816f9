/* How soon the service passes on a key and answers a command, alone and during a flood. */
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kernel/suite.h"
#include "perf.h"

#define FLOODERS 60
#define ROUNDS 10
#define MOST_KEY_MS 20
#define MOST_COMMAND_MS 300

static pid_t start_zlgctl(const char *command, const char *value)
{
	const char *spec = format("%s,rest=5", here->spec), *path = getenv("ZLG_TOOL");
	pid_t child = fork();

	CHECK(child >= 0 && path);
	if (child == 0) {
		dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
		execl(path, "zlgctl", "-p", spec, command, value, NULL);
		_exit(127);
	}
	return child;
}

static int connect_to_service(void)
{
	struct sockaddr_un address = { AF_UNIX, "/run/zlg/display.sock" };
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

	CHECK_INT(connect(fd, (struct sockaddr *)&address, sizeof address), 0);
	return fd;
}

/* Each client changes all eight digits, and asks again as soon as it has its answer. */
static pid_t start_flood(void)
{
	struct pollfd clients[FLOODERS];
	char answer[256];
	pid_t child = fork();

	if (child != 0)
		return child;
	for (int i = 0; i < FLOODERS; i++) {
		clients[i] = (struct pollfd){ connect_to_service(), POLLIN, 0 };
		dprintf(clients[i].fd, "spec\n");
	}
	for (int count = 0; poll(clients, FLOODERS, -1) > 0;)
		for (int i = 0; i < FLOODERS; i++)
			if (clients[i].revents && read(clients[i].fd, answer, sizeof answer) > 0)
				dprintf(clients[i].fd, "text %08d\n", 11111111 * (count++ % 7));
	_exit(1);
}

/* From the time that the kernel put on the uinput event, until a client has read the key. */
static double key_ms(int keyboard, int client)
{
	struct input_event events[8];
	char line[256];
	int64_t heard;

	order("press 2");
	CHECK(read(client, line, sizeof line) > 0);
	heard = now_ns();
	order("release 2");
	CHECK(read(keyboard, events, sizeof events) > 0);
	return heard / 1e6 - (events[0].input_event_sec * 1e3 + events[0].input_event_usec / 1e3);
}

static double command_ms(int round)
{
	int64_t start = now_ns();
	int status;

	waitpid(start_zlgctl("text", round % 2 ? "AAAAAAAA" : "EEEEEEEE"), &status, 0);
	CHECK_INT(status, 0);
	return (now_ns() - start) / 1e6;
}

static void print_row(const char *name, int keyboard, int client)
{
	double key = 0, command = 0, ms;

	for (int round = 0; round < ROUNDS; round++) {
		/* An odd pause, so that the rounds meet the writes at different phases. */
		sleep_ms(200 + 13 * round);
		if ((ms = key_ms(keyboard, client)) > key)
			key = ms;
		if ((ms = command_ms(round)) > command)
			command = ms;
	}
	printf("| %s |", name);
	print_against(key, 2, MOST_KEY_MS);
	print_against(command, 0, MOST_COMMAND_MS);
	puts("");
}

static void stop(pid_t child)
{
	kill(child, SIGTERM);
	waitpid(child, NULL, 0);
}

void print_service(void)
{
	int keyboard, client, clock = CLOCK_MONOTONIC;
	pid_t service, flood;
	char answer[8];
	glob_t devices;

	printf("\n### The service on a ZLG7290 on SMBus, with `rest=5`\n\n"
	       "| Other clients | Key after its uinput event, ms | `zlgctl text`, ms |\n|---|--:|--:|\n"
	       "| Target, at most | %d | %d |\n", MOST_KEY_MS, MOST_COMMAND_MS);
	fflush(stdout);
	here = slot_named("7290_smbus");
	renew_slot();
	service = start_zlgctl("serve", NULL);
	sleep_ms(1000);
	CHECK_INT(glob("/dev/input/event*", 0, NULL, &devices), 0);
	keyboard = open(devices.gl_pathv[devices.gl_pathc - 1], O_RDONLY | O_CLOEXEC);
	globfree(&devices);
	CHECK_INT(ioctl(keyboard, EVIOCSCLOCKID, &clock), 0);
	client = connect_to_service();
	dprintf(client, "keys\n");
	CHECK_INT(read(client, answer, sizeof answer), 3);

	print_row("None", keyboard, client);
	fflush(stdout);
	flood = start_flood();
	print_row("Sixty that flood", keyboard, client);
	stop(flood);
	stop(service);
	close(keyboard);
	close(client);
	check_no_violation();
}
