// SPDX-License-Identifier: GPL-2.0-only
/*
 * tty-order WHAT: writes to /dev/ttyLCD0, and does something else straight away.
 * At a real-time priority, so that no work item can come in between.
 */
#include <assert.h>
#include <fcntl.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#define SYSFS "/sys/class/misc/lcd/"

static void put(int fd, const char *text)
{
	assert(write(fd, text, strlen(text)) == strlen(text));
}

static void put_with(int tty, tcflag_t flags, const char *text)
{
	struct termios settings;

	assert(!tcgetattr(tty, &settings));
	settings.c_oflag = flags;
	assert(!tcsetattr(tty, TCSANOW, &settings));
	put(tty, text);
}

int main(int argc, char **argv)
{
	int tty = open("/dev/ttyLCD0", O_WRONLY | O_NOCTTY), lcd = open("/dev/lcd", O_RDWR);
	char text[256] = "";

	assert(argc == 2 && !sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }));
	if (!strcmp(argv[1], "write")) {
		put(tty, "old");
		put(lcd, "\fnew");
	} else if (!strcmp(argv[1], "read")) {
		put(tty, "text");
		assert(read(lcd, text, 4) == 4);
		put(tty, text);
	} else if (!strcmp(argv[1], "settings")) {
		put_with(tty, OPOST, "one\ntwo");
		put_with(tty, OPOST | ONLCR, "!");
	} else if (!strcmp(argv[1], "size")) {
		put(tty, "0123456789");
		put(open(SYSFS "size", O_WRONLY), "8x2");
	} else {
		put(tty, "\033[L-");
		put(open(SYSFS "backlight", O_WRONLY), "100");
	}
	return 0;
}
