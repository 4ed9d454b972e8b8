/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_TERM_VT100_H
#define VTLCD_TERM_VT100_H

#include <linux/types.h>

#include "output.h"
#include "stream.h"

/**
 * struct vtlcd_vt100 - the dialect's state that does not show
 * @out: what the dialect acts on
 * @tab_stops: by column, also beyond the last, so they suit any size
 * @encoding: for all streams that have none of their own
 * @saved: what DECSC keeps, on the main screen and on the alternate one
 * @saved.cursor: with its pending wrap and scroll
 * @saved.origin: mode ?6
 * @hidden: the cells of the screen that is not in use
 * @alternate: the alternate screen is in use
 * @newline: mode 20
 * @block_cursor: the cursor's shape when it is shown
 * @blinking_cursor: mode ?12
 */
struct vtlcd_vt100 {
	struct vtlcd_output *out;
	bool tab_stops[VTLCD_MAX_COLS];
	struct vtlcd_encoding encoding;
	struct {
		struct vtlcd_cursor cursor;
		bool origin;
	} saved[2];
	u32 hidden[VTLCD_MAX_CELLS];
	bool alternate;
	bool newline;
	bool block_cursor;
	bool blinking_cursor;
};

void vtlcd_vt100_reset(struct vtlcd_vt100 *vt);
void vtlcd_vt100_resize(struct vtlcd_vt100 *vt, unsigned int cols, unsigned int rows);
bool vtlcd_vt100_input(struct vtlcd_vt100 *vt, struct vtlcd_stream *stream, u32 c);

static inline struct vtlcd_encoding *vtlcd_vt100_encoding(struct vtlcd_vt100 *vt,
							  struct vtlcd_stream *stream)
{
	return stream->vt100 ? &stream->encoding : &vt->encoding;
}

static inline bool vtlcd_draws_lines(const struct vtlcd_encoding *encoding)
{
	return encoding->pen.line_drawing[encoding->pen.active];
}

static inline u32 vtlcd_pen_marks(const struct vtlcd_encoding *encoding)
{
	return encoding->pen.blinking ? VTLCD_CELL_BLINKS : 0;
}

#endif /* VTLCD_TERM_VT100_H */
