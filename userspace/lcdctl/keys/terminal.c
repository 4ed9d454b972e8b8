// SPDX-License-Identifier: GPL-2.0-only
/* Reads keys as they are typed, and puts the terminal's modes back however we end. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "lib/util.h"
#include "terminal.h"

#define ESC		0x1b
/* An ESC that nothing follows for so long is the Escape key. */
#define SEQUENCE_MS	100

enum { PLAIN, AFTER_CR, AFTER_ESC, IN_SEQUENCE };

static int claimed_fd;
static struct termios modes_before, our_modes;

/* In the background the terminal is the shell's. One that controls nobody has no foreground. */
static bool is_in_background(int fd)
{
	pid_t foreground = tcgetpgrp(fd);

	return foreground > 0 && foreground != getpgrp();
}

static void set_modes(const struct termios *modes)
{
	if (!is_in_background(claimed_fd))
		tcsetattr(claimed_fd, TCSANOW, modes);
}

static void restore_modes(void)
{
	set_modes(&modes_before);
}

/* Dies or stops as it would have, and only after a stop gets any further. */
static void restore_and_obey(int number)
{
	struct sigaction ours;

	restore_modes();
	sigaction(number, &(struct sigaction){ .sa_handler = SIG_DFL }, &ours);
	raise(number);
	sigaction(number, &ours, NULL);
	set_modes(&our_modes);
}

static void resume(int number)
{
	set_modes(&our_modes);
}

static void handle_unless_ignored(int number, void (*handler)(int))
{
	struct sigaction before, ours = { .sa_handler = handler };

	ours.sa_flags = SA_NODEFER | SA_RESTART;
	if (!sigaction(number, NULL, &before) && before.sa_handler != SIG_IGN)
		sigaction(number, &ours, NULL);
}

static void claim(struct keypad *pad)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGTSTP };

	claimed_fd = pad->fd;
	tcgetattr(pad->fd, &modes_before);
	our_modes = modes_before;
	our_modes.c_iflag &= ~ICRNL;
	our_modes.c_lflag &= ~(ICANON | ECHO);
	our_modes.c_cc[VMIN] = 1;
	our_modes.c_cc[VTIME] = 0;

	atexit(restore_modes);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		handle_unless_ignored(endings[i], restore_and_obey);
	handle_unless_ignored(SIGCONT, resume);
	set_modes(&our_modes);
}

static void release(struct keypad *pad)
{
	restore_modes();
}

static void drain(struct keypad *pad)
{
	tcflush(pad->fd, TCIFLUSH);
}

static enum press arrow(unsigned char final)
{
	static const enum press arrows[] = { PRESS_UP, PRESS_DOWN, PRESS_RIGHT, PRESS_LEFT };

	return final >= 'A' && final <= 'D' ? arrows[final - 'A'] : PRESS_NONE;
}

/* The arrows end a sequence that begins with ESC [ or ESC O. Other keys' are passed over. */
static enum press take_byte(struct keypad *pad, unsigned char byte)
{
	enum press press = PRESS_NONE;
	int state = pad->pending, next = PLAIN;

	if (byte == ESC) {
		press = state == AFTER_ESC ? PRESS_ESCAPE : PRESS_NONE;
		next = AFTER_ESC;
	} else if (byte == '\r' || byte == '\n') {
		press = byte == '\n' && state == AFTER_CR ? PRESS_NONE : PRESS_ENTER;
		next = byte == '\r' ? AFTER_CR : PLAIN;
	} else if (state == AFTER_ESC) {
		next = byte == '[' || byte == 'O' ? IN_SEQUENCE : PLAIN;
	} else if (state == IN_SEQUENCE) {
		press = arrow(byte);
		next = byte < '@' ? IN_SEQUENCE : PLAIN;
	}

	keypad_set_pending(pad, next, now_ms() + SEQUENCE_MS);
	return press;
}

/* A byte at a time, so that what follows our last key is left for the next reader. */
static void look(struct keypad *pad)
{
	enum press press = PRESS_NONE;
	unsigned char byte;

	while (!press && poll(&(struct pollfd){ pad->fd, POLLIN, 0 }, 1, 0) > 0) {
		if (read(pad->fd, &byte, 1) <= 0)
			fail(STATUS_NO_KEYS, "the terminal has gone");
		press = take_byte(pad, byte);
	}

	if (!press && now_ms() >= pad->due_ms) {
		press = pad->pending == AFTER_ESC ? PRESS_ESCAPE : PRESS_NONE;
		keypad_set_pending(pad, PLAIN, 0);
	}
	keypad_found(pad, press, 1, now_ms() * 1000);
}

static const struct keypad_ops terminal_ops = { claim, release, drain, look };

/* Returns NULL, or why there is none to use. */
const char *terminal_open(struct keypad *pad)
{
	unsigned int number = 0;

	pad->fd = isatty(STDIN_FILENO) ? dup(STDIN_FILENO) : open(TERMINAL_PATH, O_RDONLY);
	if (pad->fd < 0)
		return "there is no terminal";
	if (is_in_background(pad->fd))
		return "a program in the background cannot read the terminal";

	ioctl(pad->fd, TIOCGDEV, &number);
	pad->ops = &terminal_ops;
	snprintf(pad->identity, sizeof(pad->identity), "tty%u.%d", number, (int)getsid(0));
	return NULL;
}
