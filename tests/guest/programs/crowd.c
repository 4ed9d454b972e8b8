// SPDX-License-Identifier: GPL-2.0-only
/*
 * Eight writers, eight readers and eight sysfs users on a 20x4, all at once.
 *
 * A writer fills the screen with its own letter in one write of 4096 bytes, so a
 * reader must never see two letters. In between, it sends a colour sequence in
 * two halves, whose digits would show if another file's bytes got into it.
 */
#include <assert.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define EACH	8
#define ROUNDS	150
#define CELLS	80

static void writer(int lcd, int id)
{
	char frame[4096] = "\033[H";

	/* Spread over the whole write, with NULs between, which are ignored. */
	for (int cell = 0; cell < CELLS; cell++)
		frame[3 + cell * 51] = 'a' + id;

	for (int round = 0; round < ROUNDS; round++) {
		assert(write(lcd, frame, sizeof(frame)) == sizeof(frame));
		assert(write(lcd, "\033[1;3", 5) == 5);
		usleep(100);
		assert(write(lcd, "2m", 2) == 2);
		assert(round % 30 || !fsync(lcd));
	}
}

static void reader(int lcd, int id)
{
	char text[128];

	for (int round = 0; round < ROUNDS * 2; round++) {
		assert(pread(lcd, text, sizeof(text), 0) == CELLS + 4);
		for (int i = 0; i < CELLS + 4; i++)
			assert(text[i] == (i % 21 == 20 ? '\n' : text[0]));
		usleep(100);
	}
}

static void sysfs_user(int lcd, int id)
{
	static const char *const settings[EACH][2] = {
		{ "backlight", "0" }, { "backlight", "70" }, { "contrast", "40" },
		{ "rom", "a00" }, { "rom", "a02" }, { "dialect", "vt100" },
		{ "check_interval_ms", "100" }, { "on_shutdown", "blank" },
	};
	char path[64], text[32];
	int file;

	snprintf(path, sizeof(path), "/sys/class/misc/lcd/%s", settings[id][0]);
	file = open(path, O_RDWR);
	for (int round = 0; round < ROUNDS; round++) {
		assert(pwrite(file, settings[id][1], strlen(settings[id][1]), 0) > 0);
		assert(pread(file, text, sizeof(text), 0) > 0);
		usleep(100);
	}
}

int main(void)
{
	static void (*const roles[])(int lcd, int id) = { writer, reader, sysfs_user };
	int status, failed = 0;

	for (int n = 0; n < 3 * EACH; n++) {
		if (!fork()) {
			roles[n % 3](open("/dev/lcd", O_RDWR), n / 3);
			exit(0);
		}
	}
	while (wait(&status) > 0)
		failed |= status;
	return !!failed;
}
