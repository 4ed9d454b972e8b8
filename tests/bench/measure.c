// SPDX-License-Identifier: GPL-2.0-only
/*
 * measure FILE MS [sync | REPEAT US]
 *
 * Writes the file to /dev/lcd in one call, and sleeps for MS. With "sync" it calls
 * fsync first. With numbers it writes so many times, one line a call, US apart.
 *
 * Prints, in ns: the time at the start, the time in the first write, the time in
 * all, and how much of that the processor was not idle.
 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "times.h"

static char text[1 << 16];

static void put(int lcd, const char *bytes, ssize_t len)
{
	if (len && write(lcd, bytes, len) != len)
		err(1, "write");
}

static void flood(int lcd, long writes, long gap_us)
{
	const char *line = text, *end;

	while (writes--) {
		end = strchr(line, '\n') + 1;
		put(lcd, line, end - line);
		line = *end ? end : text;
		if (gap_us)
			usleep(gap_us);
	}
}

int main(int argc, char **argv)
{
	long long idle_before, start, written, end;
	int lcd = open("/dev/lcd", O_WRONLY);
	ssize_t len = argc > 2 ? read(open(argv[1], O_RDONLY), text, sizeof(text) - 1) : -1;

	if (lcd < 0 || len < 0)
		err(1, "cannot start");

	mlockall(MCL_CURRENT);
	usleep(50000);

	idle_before = idle_ns();
	start = now();
	if (argc == 5)
		flood(lcd, atol(argv[3]), atol(argv[4]));
	else
		put(lcd, text, len);
	written = now();

	if (argc == 4 && fsync(lcd))
		err(1, "fsync");
	usleep(atol(argv[2]) * 1000);
	end = now();

	printf("%lld %lld %lld %lld\n", start, written - start, end - start,
	       end - start - (idle_ns() - idle_before));
	return 0;
}
