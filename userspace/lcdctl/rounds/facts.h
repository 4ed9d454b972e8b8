/* SPDX-License-Identifier: GPL-2.0-only */
/* What there is to say about the board. */
#ifndef LCDCTL_FACTS_H
#define LCDCTL_FACTS_H

#define MAX_WORDINGS 4

/* One thing in UTF-8, from its longest wording to its shortest. None if the board lacks it. */
struct fact {
	char wordings[MAX_WORDINGS][80];
	int count;
};

/* In the order to show them, and then NULL. */
extern void (*const fact_finders[])(struct fact *fact);

#endif /* LCDCTL_FACTS_H */
