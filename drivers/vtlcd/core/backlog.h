/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CORE_BACKLOG_H
#define VTLCD_CORE_BACKLOG_H

#include <linux/kfifo.h>
#include <linux/spinlock.h>

#include "term/term.h"

#define VTLCD_BACKLOG_SIZE 4096

/**
 * struct vtlcd_backlog - bytes from a writer who may not sleep
 * @lock: guards @fifo and @stopped; taken after the content's
 * @fifo: the bytes, each with the setting that it was written under
 * @stopped: they are to stay where they are
 * @stream: the writer's, under the content's lock
 */
struct vtlcd_backlog {
	spinlock_t lock;	/* see above */
	DECLARE_KFIFO(fifo, u16, VTLCD_BACKLOG_SIZE);
	bool stopped;
	struct vtlcd_stream stream;
};

void vtlcd_backlog_init(struct vtlcd_backlog *backlog);

/* From any context. */
unsigned int vtlcd_backlog_add(struct vtlcd_backlog *backlog, const u8 *buf, size_t len,
			       bool bare_lf);
unsigned int vtlcd_backlog_len(struct vtlcd_backlog *backlog);
void vtlcd_backlog_set_stopped(struct vtlcd_backlog *backlog, bool stopped);
void vtlcd_backlog_discard_if_stopped(struct vtlcd_backlog *backlog);

/* Needs no lock, as it can only miss a write that has not returned yet. */
static inline bool vtlcd_backlog_is_due(struct vtlcd_backlog *backlog)
{
	return !kfifo_is_empty(&backlog->fifo) && !READ_ONCE(backlog->stopped);
}

void vtlcd_backlog_feed(struct vtlcd_backlog *backlog, struct vtlcd_term *term);

#endif /* VTLCD_CORE_BACKLOG_H */
