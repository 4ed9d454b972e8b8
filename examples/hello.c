// SPDX-License-Identifier: GPL-2.0-only
/* cc hello.c -o hello && ./hello [DEVICE] */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/lcd";
	int lcd = open(path, O_WRONLY);
	struct winsize size;

	if (lcd < 0 || ioctl(lcd, TIOCGWINSZ, &size))
		err(1, "%s", path);

	/* One write is one update: the cleared screen is never seen. */
	if (dprintf(lcd, "\fHello, world\nfrom C on %dx%d", size.ws_col, size.ws_row) < 0)
		err(1, "%s", path);

	/* Only needed to learn whether the display got it. */
	if (fsync(lcd))
		err(1, "%s", path);
	return 0;
}
