// SPDX-License-Identifier: GPL-2.0-only
/* Feeds lines of "NANOSECONDS PINS" to a 16x2, and prints its rows and lost writes. */
#include <stdio.h>

#include "model/display.h"

int main(void)
{
	struct display d = { .type.instruction_ns = 120000, .cols = 16, .rows = 2 };
	unsigned long long ns;
	unsigned int pins;

	display_init(&d, 0);
	while (scanf("%llu %u", &ns, &pins) == 2)
		display_set_pins(&d, ns, pins, 0xf0);

	for (unsigned int row = 0; row < d.rows; row++) {
		for (unsigned int col = 0; col < d.cols; col++)
			putchar(display_code(&d, row, col));
		putchar('\n');
	}
	printf("%u\n", d.breaches[BREACH_BUSY]);
	return 0;
}
