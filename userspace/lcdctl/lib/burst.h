/* SPDX-License-Identifier: GPL-2.0-only */
/* For a command that shows one line: lines that come together are joined, a later one replaces. */
#ifndef LCDCTL_BURST_H
#define LCDCTL_BURST_H

#include "input.h"

struct burst {
	/* How long after its first line another still belongs to it. */
	int together_ms;
	struct line line;

	bool begun;
	long long began_ms;
	/* Its lines are not joined any more. */
	bool split;
	/* @line has changed since burst_take(). */
	bool fresh;
};

bool burst_read(struct burst *burst, struct input *input);
bool burst_take(struct burst *burst);
void burst_split(struct burst *burst, const struct input *input);

#endif /* LCDCTL_BURST_H */
