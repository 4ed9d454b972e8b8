// SPDX-License-Identifier: GPL-2.0-only
/* Says a thing when it begins, and again only after a round without it. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "complaint.h"

static char in_last_round[8192], in_this_round[sizeof(in_last_round)];

/* Those that there is no room to remember are not made. */
void complain(const char *format, ...)
{
	char message[512];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	if (strstr(in_this_round, message) ||
	    strlen(in_this_round) + strlen(message) + 1 >= sizeof(in_this_round))
		return;

	append(in_this_round, sizeof(in_this_round), "%s\n", message);
	if (!strstr(in_last_round, message))
		note("%s", message);
}

/* Returns whether it had any. */
bool complaints_end_round(void)
{
	memcpy(in_last_round, in_this_round, sizeof(in_last_round));
	*in_this_round = '\0';
	return *in_last_round;
}
