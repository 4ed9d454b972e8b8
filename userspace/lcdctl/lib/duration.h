/* SPDX-License-Identifier: GPL-2.0-only */
/* A time as people write it: 3, 0.5, 0,5, 30s, 5 min or 2h. */
#ifndef LCDCTL_DURATION_H
#define LCDCTL_DURATION_H

#include "options.h"

/* To an int, in milliseconds from 1 up. */
void take_duration(const struct option_spec *option, char *word);

#define OPTION_FOR(ms) \
	{ "for", 'F', "SECONDS", "only for so long; then what lies beneath is back", \
	  take_duration, &(ms) }

#endif /* LCDCTL_DURATION_H */
