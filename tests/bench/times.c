// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <stdio.h>
#include <time.h>

#include "times.h"

long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000000000LL + time.tv_nsec;
}

/* Reading it takes a while, but none of that is idle. */
long long idle_ns(void)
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
