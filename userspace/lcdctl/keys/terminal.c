// SPDX-License-Identifier: GPL-2.0-only
/* Reads keys as they are typed, and puts the terminal's modes back however we end. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "keypad.h"
#include "unicode/unicode.h"

#define ESC		0x1b
#define DEL		0x7f
/* An ESC that nothing follows for so long is the Escape key. */
#define SEQUENCE_MS	100

enum { PLAIN, AFTER_CR, AFTER_ESC, IN_SEQUENCE, AT_LAST_BYTE };

static struct turn turn;
static struct termios modes_before, our_modes;
static bool found_line_mode;

/* In the background the terminal is the shell's. One that controls nobody has no foreground. */
static bool is_in_background(int fd)
{
	pid_t foreground = tcgetpgrp(fd);

	return foreground > 0 && foreground != getpgrp();
}

static void set_modes(const struct termios *modes)
{
	if (!is_in_background(turn.fd))
		tcsetattr(turn.fd, TCSANOW, modes);
}

/*
 * That is for the last to go, and of two that end together one finds the other gone.
 * An earlier program that had left line mode on has been stopped, and does not count.
 */
static void restore_modes(void)
{
	turn_keep(&turn, false);
	if (found_line_mode ? turn_is_ours(&turn) : !turn_is_shared(&turn))
		set_modes(&modes_before);
}

static void resume(int number)
{
	turn_keep(&turn, true);
	set_modes(&our_modes);
}

/* Dies or stops as it would have, and only after a stop gets any further. */
static void restore_and_obey(int number)
{
	struct sigaction ours;

	restore_modes();
	sigaction(number, &(struct sigaction){ .sa_handler = SIG_DFL }, &ours);
	raise(number);
	sigaction(number, &ours, NULL);
	resume(number);
}

static void handle_unless_ignored(int number, void (*handler)(int))
{
	struct sigaction before, ours = { .sa_handler = handler };

	ours.sa_flags = SA_NODEFER | SA_RESTART;
	if (!sigaction(number, NULL, &before) && before.sa_handler != SIG_IGN)
		sigaction(number, &ours, NULL);
}

static void claim(struct keypad *pad, const struct keys *keys)
{
	static const int endings[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGTSTP };

	turn_take(&turn, pad->fd, getsid(0));
	tcgetattr(pad->fd, &modes_before);
	our_modes = modes_before;
	our_modes.c_iflag &= ~ICRNL;
	our_modes.c_lflag &= ~(ICANON | ECHO);
	our_modes.c_cc[VMIN] = 1;
	our_modes.c_cc[VTIME] = 0;

	/* The earlier program's modes are not those to go back to, should it end before us. */
	found_line_mode = modes_before.c_lflag & ICANON;
	if (turn.previous && !found_line_mode) {
		modes_before.c_iflag |= ICRNL;
		modes_before.c_lflag |= ICANON | ECHO;
	}

	atexit(restore_modes);
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++)
		handle_unless_ignored(endings[i], restore_and_obey);
	handle_unless_ignored(SIGCONT, resume);
	set_modes(&our_modes);
	tcflush(pad->fd, TCIFLUSH);
	pad->events = POLLIN;
}

static void release(struct keypad *pad)
{
	restore_modes();
}

static unsigned int arrow(unsigned char final)
{
	static const unsigned int arrows[] = { KEY_UP, KEY_DOWN, KEY_RIGHT, KEY_LEFT };

	return final >= 'A' && final <= 'D' ? arrows[final - 'A'] : 0;
}

/* Returns whether @typed has a whole character now. What is not UTF-8 is passed over. */
static bool type_byte(char typed[TYPED_SIZE], unsigned char byte)
{
	size_t len = strlen(typed);
	u32 c;

	if ((byte & 0xc0) != 0x80 ||
	    vtlcd_utf8_decode((u8 *)typed, len, &c) != VTLCD_UTF8_UNFINISHED)
		len = 0;
	typed[len++] = byte == DEL ? '\b' : byte;
	typed[len] = '\0';
	return vtlcd_utf8_decode((u8 *)typed, len, &c) > 0 && (c >= ' ' || c == '\b');
}

/*
 * The arrows end a sequence that begins with ESC [ or ESC O. Other keys' are passed
 * over, such as the Linux console's ESC [ [ A for F1.
 */
static unsigned int take_byte(struct keypad *pad, unsigned char byte, bool typing)
{
	int state = pad->state;

	pad->state = PLAIN;
	if (byte == ESC) {
		pad->state = AFTER_ESC;
		return state == AFTER_ESC ? KEY_ESC : 0;
	}
	if (byte == '\r' || byte == '\n') {
		pad->state = byte == '\r' ? AFTER_CR : PLAIN;
		return byte == '\n' && state == AFTER_CR ? 0 : KEY_ENTER;
	}
	if (state == PLAIN || state == AFTER_CR)
		return typing && type_byte(pad->next.typed, byte) ? KEY_UNKNOWN : 0;

	if (state == IN_SEQUENCE && byte == '[')
		pad->state = AT_LAST_BYTE;
	if ((state == AFTER_ESC && (byte == '[' || byte == 'O')) ||
	    (state == IN_SEQUENCE && byte < '@'))
		pad->state = IN_SEQUENCE;
	return state == IN_SEQUENCE ? arrow(byte) : 0;
}

/* A byte at a time, so that what follows our last key is left for the next reader. */
static unsigned int read_key(struct keypad *pad, bool typing)
{
	unsigned int code = 0;
	unsigned char byte;

	while (!code && poll(&(struct pollfd){ pad->fd, POLLIN, 0 }, 1, 0) > 0) {
		if (read(pad->fd, &byte, 1) <= 0)
			fail(STATUS_NO_KEYS, "the terminal has gone");
		code = take_byte(pad, byte, typing);
		pad->due_ms = now_ms() + SEQUENCE_MS;
	}

	if (!code && now_ms() >= pad->due_ms) {
		code = pad->state == AFTER_ESC ? KEY_ESC : 0;
		pad->state = PLAIN;
		pad->due_ms = NEVER_MS;
	}
	return code;
}

static void look(struct keypad *pad, const struct keys *keys)
{
	unsigned int code;

	/* The bytes are a later program's, which may have been stopped and leave them there. */
	pad->events = pad->revents == POLLIN && !turn_is_ours(&turn) ? 0 : POLLIN;
	if (!pad->events) {
		pad->state = PLAIN;
		pad->due_ms = now_ms() + TURN_POLL_MS;
		return;
	}
	if (!pad->revents && !pad->state) {
		pad->due_ms = NEVER_MS;
		return;
	}

	code = read_key(pad, keys->typing);
	if (code && (!keys->for_menu || ioctl(keys->display->fd, VTLCD_IOC_AIM)))
		keypad_found(pad, code, VTLCD_PRESS, 1, now_ms() * 1000);
}

static const struct keypad_ops terminal_ops = { claim, release, look };

/* By way of /dev/tty if it can, as that is the file on which other programs take turns. */
const char *terminal_open(struct keypad *pad)
{
	bool other = isatty(STDIN_FILENO) && tcgetpgrp(STDIN_FILENO) < 0;

	*pad = (struct keypad){ .ops = &terminal_ops, .name = "terminal" };
	pad->fd = other ? -1 : open(TERMINAL_PATH, O_RDONLY);
	if (pad->fd < 0 && isatty(STDIN_FILENO))
		pad->fd = dup(STDIN_FILENO);
	if (pad->fd < 0)
		return "there is no terminal";
	if (is_in_background(pad->fd))
		return "a program in the background cannot read the terminal";
	return NULL;
}
