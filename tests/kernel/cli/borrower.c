/* A program beside the service. It does what its arguments say, and then closes the panel. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <ZLG7289.h>
#include <zlg.h>

static zlg_panel *panel;

static void check(int result)
{
	if (result < 0) {
		printf("%d: %s\n", result, zlg_last_error());
		exit(1);
	}
}

/* Until the test makes this file. */
static void wait_for(const char *path)
{
	while (access(path, F_OK) != 0)
		usleep(20000);
}

static void print_key(void)
{
	zlg_key_event event;

	check(zlg_read_key(panel, &event, -1));
	printf("key %d\n", (int)event.key);
}

static void obey(const char *word)
{
	if (!strcmp(word, "clear")) {
		check(zlg_clear(panel));
	} else if (!strcmp(word, "key")) {
		print_key();
	} else if (!strcmp(word, "exit")) {
		exit(0);
	} else if (!strcmp(word, "daemon")) {
		check(daemon(1, 1));
	} else if (!strcmp(word, "fork")) {
		if (fork() != 0) {
			zlg_close(panel);
			exit(0);
		}
	} else if (!strcmp(word, "helper")) {
		if (fork() == 0)
			_exit(sleep(1));
	} else if (word[0] == '@') {
		wait_for(word + 1);
	} else {
		check(zlg_text(panel, word));
	}
}

int main(int argc, char **argv)
{
	setvbuf(stdout, NULL, _IONBF, 0);
	if (argc == 3 && !strcmp(argv[1], "old")) {
		ZLG7289_Init(20);
		ZLG7289_Download(1, 0, 0, 7);
		wait_for(argv[2]);
		return 0;
	}
	check(zlg_open(NULL, &panel));
	for (int i = 1; i < argc; i++)
		obey(argv[i]);
	zlg_close(panel);
	return 0;
}
