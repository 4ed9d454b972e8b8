/* SPDX-License-Identifier: GPL-2.0-only */
/* For the commands that show page after page, for years, on a display that may come and go. */
#ifndef LCDCTL_ROUNDS_H
#define LCDCTL_ROUNDS_H

#include "lib/page.h"

#define USUAL_PAGE_MS 4000

struct rounds {
	int interval_ms;
	/* 0 for no end. */
	int count;

	struct display display;
	bool away;
};

#define OPTION_PAGE_INTERVAL(of) \
	{ "interval", 'i', "MS", "the time for a page (default 4000)", take_count, \
	  &(of).interval_ms }
#define OPTION_ROUNDS(of) \
	{ "count", 'n', "N", "stop after N rounds", take_count, &(of).count }

void rounds_begin(struct rounds *rounds, const struct display *display);
void rounds_new_page(struct rounds *rounds, struct page *page);
void rounds_show(struct rounds *rounds, struct page *page);

/* Returns whether another is to follow the one that has ended. */
static inline bool rounds_go_on(struct rounds *rounds)
{
	return !rounds->count || --rounds->count;
}

#endif /* LCDCTL_ROUNDS_H */
