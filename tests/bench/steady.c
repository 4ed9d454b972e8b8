// SPDX-License-Identifier: GPL-2.0-only
/*
 * steady COUNT FRAME FRAME
 *
 * Keeps /dev/lcd open, and writes the two frames in turn, 100 ms apart, each after
 * 0 to 1.8 ms of work. Prints for each, in ns from the start of the write: its end,
 * the model's last instruction, and how long the processor was not idle.
 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "times.h"

#define PAUSE_US	100000
#define WORK_STEP_NS	200000
#define DONE		"\"done_ns\": "

static long long done_ns(void)
{
	int fd = open("/sys/kernel/debug/lcdsim/0/state", O_RDONLY);
	char state[4096] = "";

	if (read(fd, state, sizeof(state) - 1) < 0 || !strstr(state, DONE))
		err(1, "cannot read the model");
	close(fd);
	return atoll(strstr(state, DONE) + strlen(DONE));
}

/* The scheduler takes the processor only from a program that has used up its slice. */
static void compute(long long ns)
{
	long long end = now() + ns;

	while (now() < end)
		;
}

int main(int argc, char **argv)
{
	int lcd = open("/dev/lcd", O_WRONLY);

	if (lcd < 0 || argc != 4)
		err(1, "cannot start");

	for (int n = 0; n < atoi(argv[1]); n++) {
		const char *frame = argv[2 + n % 2];
		long long idle_before = idle_ns(), start, written, busy;

		compute(n % 10 * WORK_STEP_NS);
		start = now();
		if (write(lcd, frame, strlen(frame)) < 0)
			err(1, "write");
		written = now();
		usleep(PAUSE_US);

		busy = now() - start;
		busy -= idle_ns() - idle_before;
		printf("%lld %lld %lld\n", written - start, done_ns() - start, busy);
	}
	return 0;
}
