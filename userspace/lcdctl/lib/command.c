// SPDX-License-Identifier: GPL-2.0-only
/* The list of commands, which fills itself before main() runs. */
#include <string.h>

#include "command.h"

struct command *commands;

void command_add(struct command *command)
{
	struct command **link = &commands;

	while (*link && strcmp((*link)->name, command->name) < 0)
		link = &(*link)->next;
	command->next = *link;
	*link = command;
}
