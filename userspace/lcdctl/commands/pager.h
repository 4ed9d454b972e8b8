/* SPDX-License-Identifier: GPL-2.0-only */
/* For the commands that show page after page: of several texts, round and round. */
#ifndef LCDCTL_PAGER_H
#define LCDCTL_PAGER_H

#include "dialog.h"
#include "lib/input.h"

/* One text, laid out. */
struct book {
	int width;
	int height;
	/* Each row ends in a newline, and each page in a form feed. */
	wchar_t *cells;
	size_t len, room;
	int pages;
	/* Of the page that has not ended yet. */
	int rows;
};

void book_add_row(struct book *book, struct span row);
void book_end_page(struct book *book);

/* Only @lay_out is needed. */
struct pager_ops {
	/* Returns how many texts the round has; otherwise it is one. */
	int (*begin_round)(void);
	/* If it has just done this text @again, it may return false to say that nothing is new. */
	bool (*lay_out)(struct book *book, int text, bool again);
	/* Returns whether the round that has ended has missed something, and does not count. */
	bool (*has_more)(void);
	/* Called whenever the pager wakes, as it does if dialog.keys.wake_fd can be read. */
	void (*listen)(void);
};

struct pager {
	struct source source;
	int interval_ms;
	/* 0 for no end. */
	int count;
	struct position position;
	bool browse;
	struct dialog dialog;
};

/* There is one, as a program runs one command. */
extern struct pager pager;

/* The first is --encoding, which a command that reads no text leaves out. */
extern const struct option_spec pager_options[];

void pager_check(struct display *display);
bool pager_run(const struct pager_ops *ops);

#endif /* LCDCTL_PAGER_H */
