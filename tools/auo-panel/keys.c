// SPDX-License-Identifier: GPL-2.0
/* Reads the user's keys. A signal ends the wait for a key, so that the program can clean up. */

#include <poll.h>
#include <signal.h>
#include <termios.h>
#include <unistd.h>

#include "screen.h"

#define ESCAPE		0x1b
#define END_OF_INPUT	0x04	/* Ctrl-D */

static const int ending_signals[] = { SIGHUP, SIGINT, SIGQUIT, SIGTERM };

static struct termios old_terminal;
static bool has_terminal;

static void do_nothing(int number)
{
}

/* From now on, these signals arrive only while the program waits for a key. */
void keys_hold_signals(void)
{
	struct sigaction action = { .sa_handler = do_nothing };
	unsigned int i;
	sigset_t held;

	sigemptyset(&held);
	for (i = 0; i < ARRAY_SIZE(ending_signals); i++)
		sigaddset(&held, ending_signals[i]);
	sigprocmask(SIG_BLOCK, &held, NULL);

	for (i = 0; i < ARRAY_SIZE(ending_signals); i++)
		sigaction(ending_signals[i], &action, NULL);
	signal(SIGPIPE, SIG_IGN);
}

/* Returns KEY_END after a signal, or at the end of the input. */
static int read_byte(int fd)
{
	struct pollfd input = { .fd = fd, .events = POLLIN };
	unsigned char byte;
	sigset_t none;

	sigemptyset(&none);
	if (ppoll(&input, 1, NULL, &none) < 0 || read(fd, &byte, 1) != 1)
		return KEY_END;

	return byte;
}

/* A script's background job and a service read from /dev/null, and wait only for a signal. */
void keys_wait_for_enter(void)
{
	const char *input = follow_link("/proc/self/fd", "0");
	int fd = input && !strcmp(input, "/dev/null") ? -1 : STDIN_FILENO;
	int key;

	do {
		key = read_byte(fd);
	} while (key != '\n' && key != KEY_END);
}

/* A terminal then gives each key at once, and does not print it. */
void keys_take_terminal(void)
{
	struct termios terminal;

	has_terminal = !tcgetattr(STDIN_FILENO, &old_terminal);
	if (!has_terminal)
		return;

	terminal = old_terminal;
	terminal.c_lflag &= ~(ICANON | ECHO);
	terminal.c_cc[VMIN] = 1;
	terminal.c_cc[VTIME] = 0;
	tcsetattr(STDIN_FILENO, TCSANOW, &terminal);
}

void keys_restore_terminal(void)
{
	if (has_terminal)
		tcsetattr(STDIN_FILENO, TCSANOW, &old_terminal);
}

/* A key such as an arrow is ESCAPE, '[' or 'O', perhaps some digits, and a last letter or sign. */
static int read_escaped_key(void)
{
	int key = read_byte(STDIN_FILENO);

	if (key != '[' && key != 'O')
		return key;

	do {
		key = read_byte(STDIN_FILENO);
	} while (key != KEY_END && key < '@');

	switch (key) {
	case 'A':
		return KEY_UP;
	case 'B':
		return KEY_DOWN;
	case KEY_END:
		return KEY_END;
	default:
		return KEY_OTHER;
	}
}

int keys_read(void)
{
	int key = read_byte(STDIN_FILENO);

	if (key == ESCAPE)
		return read_escaped_key();

	return key == END_OF_INPUT ? KEY_END : key;
}
