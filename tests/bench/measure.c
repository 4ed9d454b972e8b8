// SPDX-License-Identifier: GPL-2.0-only
/*
 * measure FILE: writes the file to /dev/lcd in one call, then calls fsync.
 * measure -s SECONDS: sleeps.
 *
 * Prints, in ns: the time at the start, the time in write, the time in all, and
 * how much of that the processor was not idle.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

static char text[1 << 16];

static long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000000000LL + time.tv_nsec;
}

/* Reading it takes a while, but none of that is idle. */
static long long idle_ns(void)
{
	FILE *file = fopen("/proc/timer_list", "r");
	long long ns = -1;
	char line[256];

	while (file && ns < 0 && fgets(line, sizeof(line), file))
		if (sscanf(line, " .idle_sleeptime : %lld", &ns) != 1)
			ns = -1;
	if (ns < 0)
		errx(1, "no idle time in /proc/timer_list");
	fclose(file);
	return ns;
}

int main(int argc, char **argv)
{
	long long idle_before, start, written, end;
	int lcd = open("/dev/lcd", O_WRONLY);
	ssize_t len = argc == 2 ? read(open(argv[1], O_RDONLY), text, sizeof(text)) : 0;

	if (argc < 2 || lcd < 0 || len < 0)
		err(1, "cannot start");

	mlockall(MCL_CURRENT);
	usleep(50000);

	idle_before = idle_ns();
	start = now();
	if (len && write(lcd, text, len) != len)
		err(1, "write");
	written = now();

	/* The in-tree driver has no fsync, and needs none. */
	if (!len)
		sleep(atoi(argv[2]));
	else if (fsync(lcd) && errno != EINVAL)
		err(1, "fsync");
	end = now();

	printf("%lld %lld %lld %lld\n", start, written - start, end - start,
	       end - start - (idle_ns() - idle_before));
	return 0;
}
