/* SPDX-License-Identifier: GPL-2.0-only */
/* Noting what a port expander holds, and putting it back. The user must have agreed. */
#ifndef LCDCTL_EXPANDER_H
#define LCDCTL_EXPANDER_H

#include <stdbool.h>

#define PORT_REGISTERS 11

struct expander {
	/* The set of families that it may be of. */
	unsigned int families;
	/* A PCF8574's pins, or -1 if it is certainly none. */
	int port;
	/* See find_data_pins(). */
	int data_pins;
	/* How many ports' registers have been noted: an MCP23017 has two. */
	int ports;
	int registers[2][PORT_REGISTERS];
};

/* For a chip that may not be read. If it is a PCF8574, this is how it starts. */
#define EXPANDER_UNREAD(set)	((struct expander){ .families = (set), .port = 0xff })

int expander_save(struct expander *expander, int fd, unsigned int families);
void expander_restore(const struct expander *expander, int fd);
bool expander_has_inputs(const struct expander *expander);

#endif /* LCDCTL_EXPANDER_H */
