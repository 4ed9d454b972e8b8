/* SPDX-License-Identifier: GPL-2.0-only */
/* tests/panel/wires.c has these. */
void ndelay(unsigned long ns);
void udelay(unsigned long us);
void usleep_range(unsigned long least, unsigned long most);
