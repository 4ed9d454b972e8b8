// SPDX-License-Identifier: GPL-2.0-only
/* tty-abuse WHAT: treats /dev/ttyLCD0 badly, and fails if it answers wrongly. */
#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#define TTY "/dev/ttyLCD0"
#define CROWD 6

static unsigned int pick(unsigned int count)
{
	static unsigned int state;

	state = (state ?: getpid()) * 1664525 + 1013904223;
	return (state >> 16) % count;
}

/* Bytes of which many are parts of sequences, and of queries whose answers nobody reads. */
static void fill(char *buffer, size_t len)
{
	static const char syntax[] = "\033\033\033[[[L;?0123456nnccbHJKrhl\n\t";

	for (size_t i = 0; i < len; i++)
		buffer[i] = pick(4) ? syntax[pick(sizeof(syntax) - 1)] : pick(256);
}

static void random_bytes(int tty)
{
	static char buffer[50000];

	for (int round = 0; round < 10; round++) {
		fill(buffer, sizeof(buffer));
		assert(write(tty, buffer, sizeof(buffer)) == sizeof(buffer));
	}
}

/* Leaves "kept" on the screen. */
static void suspended(int tty)
{
	static const char nothing[10000];
	int waiting;

	assert(!fcntl(tty, F_SETFL, O_NONBLOCK) && !tcflow(tty, TCOOFF));
	assert(write(tty, "flushed", 7) == 7 && !usleep(50000) && !tcflush(tty, TCOFLUSH));

	assert(write(tty, "kept", 4) == 4);
	assert(write(tty, nothing, sizeof(nothing)) == 4096 - 4 && !usleep(50000));
	assert(write(tty, "refused", 7) == -1 && errno == EAGAIN);
	assert(!ioctl(tty, TIOCOUTQ, &waiting) && waiting == 4096);
	assert(!tcflow(tty, TCOON) && !tcdrain(tty));

	/* Nor does a suspended tty hold up its last close. */
	assert(!tcflow(tty, TCOOFF) && write(tty, "dropped", 7) == 7);
}

static void ignore(int number)
{
}

/* For a display that takes longer than a second. */
static void impatient(int tty)
{
	assert(!sigaction(SIGALRM, &(struct sigaction){ .sa_handler = ignore }, NULL));
	assert(write(tty, "text", 4) == 4);
	alarm(1);
	assert(tcdrain(tty) == -1 && errno == EINTR);
	alarm(1);
	assert(!close(tty));
}

/* Any of these may fail, as another process hangs the tty up or unbinds it. */
static void meddle(int tty)
{
	struct winsize size = { pick(5), pick(41) };
	struct termios settings;
	char buffer[6000];

	switch (pick(12)) {
	case 0:
		tcdrain(tty);
		break;
	case 1:
		tcflush(tty, TCIOFLUSH);
		break;
	case 2:
		tcflow(tty, TCOOFF);
		tcflow(tty, TCOON);
		break;
	case 3:
		ioctl(tty, TIOCSWINSZ, &size);
		break;
	case 4:
		if (tcgetattr(tty, &settings))
			break;
		settings.c_lflag ^= pick(0x10000) & ~TOSTOP;
		settings.c_oflag ^= pick(0x10000);
		tcsetattr(tty, TCSANOW, &settings);
		assert(tcgetattr(tty, &settings) || !(settings.c_lflag & ECHO));
		break;
	case 5:
		if (!pick(4))
			ioctl(tty, TIOCVHANGUP);
		break;
	case 6:
		assert(read(tty, buffer, sizeof(buffer)) >= 0 || errno == EAGAIN || errno == EIO);
		break;
	default:
		fill(buffer, 300);
		assert(write(tty, buffer, 300) > 0 || errno == EAGAIN || errno == EIO);
	}
}

static void crowd(void)
{
	int status;

	for (int n = 0; n < CROWD; n++) {
		if (fork())
			continue;
		for (int round = 0; round < 40; round++) {
			int tty = open(TTY, O_RDWR | O_NOCTTY | O_NONBLOCK);

			for (int count = pick(8); tty >= 0 && count; count--)
				meddle(tty);
			close(tty);
			usleep(pick(20000));
		}
		exit(0);
	}
	while (wait(&status) > 0)
		assert(!status);
}

int main(int argc, char **argv)
{
	assert(argc == 2);
	if (!strcmp(argv[1], "crowd"))
		crowd();
	else if (!strcmp(argv[1], "impatient"))
		impatient(open(TTY, O_RDWR | O_NOCTTY));
	else if (!strcmp(argv[1], "suspended"))
		suspended(open(TTY, O_RDWR | O_NOCTTY));
	else
		random_bytes(open(TTY, O_RDWR | O_NOCTTY));
	return 0;
}
