// SPDX-License-Identifier: GPL-2.0-only
/* abuse random ROUNDS|pointer|signal: treats /dev/lcd badly, and fails if it answers wrongly. */
#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>

#define PAGE 4096

static char *map(size_t len, int protection)
{
	char *memory = mmap(NULL, len, protection, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE,
			    -1, 0);

	assert(memory != MAP_FAILED);
	return memory;
}

/* 100 kB a round, a good part of them the bytes that sequences are made of. */
static void random_bytes(int lcd, int rounds)
{
	static const char syntax[] = "\033\033\033[[[L;;?0123456789HJKrhlGxy//mpst\n";
	static char buffer[100000];
	unsigned int state = 1;

	assert(write(lcd, " ", 1) == 1);
	for (int round = 0; round < rounds; round++) {
		for (size_t i = 0; i < sizeof(buffer); i++) {
			state = state * 1664525 + 1013904223;
			buffer[i] = state & round << 16 & 0x30000 ?
				    syntax[(state >> 24) % (sizeof(syntax) - 1)] : state >> 24;
		}
		assert(write(lcd, buffer, sizeof(buffer)) == sizeof(buffer));
	}
}

/* Leaves "whole" on the screen. */
static void bad_pointers(int lcd)
{
	char *good = map(3 * PAGE, PROT_READ | PROT_WRITE), *bad = good + 2 * PAGE;

	assert(!mprotect(bad, PAGE, PROT_NONE));
	assert(write(lcd, bad, 1) == -1 && errno == EFAULT);
	assert(read(lcd, bad, 1) == -1 && errno == EFAULT);
	assert(ioctl(lcd, TIOCGWINSZ, bad) == -1 && errno == EFAULT);

	/* The 4096 bytes before the bad ones count; of the next, none does. */
	memcpy(bad - 4 - 5, "wholetorn", 9);
	assert(write(lcd, bad - 4 - PAGE, PAGE + 8) == PAGE);
	assert(write(lcd, bad - 4, 8) == -1 && errno == EFAULT);
}

static void ignore(int signal)
{
}

static void interrupted(int lcd)
{
	struct itimerval soon = { .it_value.tv_usec = 20000 };
	size_t len = 1 << 30;
	ssize_t written;

	signal(SIGALRM, ignore);
	setitimer(ITIMER_REAL, &soon, NULL);
	written = write(lcd, map(len, PROT_READ), len);
	assert(written > 0 && written < len / 16);
}

int main(int argc, char **argv)
{
	int lcd = open("/dev/lcd", O_RDWR);

	assert(argc >= 2 && lcd >= 0);
	if (!strcmp(argv[1], "random"))
		random_bytes(lcd, atoi(argv[2]));
	else if (!strcmp(argv[1], "pointer"))
		bad_pointers(lcd);
	else
		interrupted(lcd);
	return 0;
}
