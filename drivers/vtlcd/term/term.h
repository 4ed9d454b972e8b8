/* SPDX-License-Identifier: GPL-2.0-only */
/* The terminal: bytes in, frames out. The caller serialises all calls on one terminal. */
#ifndef VTLCD_TERM_TERM_H
#define VTLCD_TERM_TERM_H

#include <linux/types.h>

#include "charlcd.h"
#include "glyph/rom.h"
#include "glyph/slots.h"
#include "output.h"
#include "panel/frame.h"
#include "stream.h"
#include "vt100.h"

/* The most that vtlcd_term_text() writes. It adds no NUL. */
#define VTLCD_TEXT_MAX	(VTLCD_MAX_CELLS * VTLCD_UTF8_MAX + VTLCD_MAX_ROWS)

enum vtlcd_dialect {
	VTLCD_DIALECT_VT100,
	VTLCD_DIALECT_CHARLCD,
};

/**
 * struct vtlcd_term_config - the display that a terminal is for
 * @cols: 1 to VTLCD_MAX_COLS
 * @rows: 1 to VTLCD_MAX_ROWS, for at most VTLCD_MAX_CELLS in all
 * @dialect: what the bytes mean
 * @rom: the controller's character ROM
 * @can_send: whether a character may be shown by this ROM code; NULL allows
 *	all. It is not asked about ASCII, CGRAM slots or raw codes
 */
struct vtlcd_term_config {
	unsigned int cols;
	unsigned int rows;
	enum vtlcd_dialect dialect;
	enum vtlcd_rom rom;
	bool (*can_send)(u8 code);
};

/**
 * struct vtlcd_term - the state of one display; it points into itself, so never copy it
 * @config: the current values; all the other members are private to term/
 * @out: what the dialects have made of the bytes
 * @vt100: that dialect's state
 * @charlcd: that dialect's state
 * @slots: the CGRAM slots, as of the last frame
 */
struct vtlcd_term {
	struct vtlcd_term_config config;
	struct vtlcd_output out;
	struct vtlcd_vt100 vt100;
	struct vtlcd_charlcd charlcd;
	struct vtlcd_slots slots;
};

void vtlcd_term_init(struct vtlcd_term *term, const struct vtlcd_term_config *config);
void vtlcd_term_reset(struct vtlcd_term *term);
void vtlcd_term_set_dialect(struct vtlcd_term *term, enum vtlcd_dialect dialect);
void vtlcd_term_set_rom(struct vtlcd_term *term, enum vtlcd_rom rom);
void vtlcd_term_resize(struct vtlcd_term *term, unsigned int cols, unsigned int rows);

void vtlcd_stream_init(struct vtlcd_stream *stream);
int vtlcd_term_write(struct vtlcd_term *term, struct vtlcd_stream *stream,
		     const u8 *buf, size_t len);
bool vtlcd_term_close(struct vtlcd_term *term, struct vtlcd_stream *stream);
unsigned int vtlcd_term_take_events(struct vtlcd_term *term);
void vtlcd_term_end_hold(struct vtlcd_term *term);

bool vtlcd_term_cell_is_blank(const struct vtlcd_term *term, unsigned int cell);
void vtlcd_term_render(struct vtlcd_term *term, struct vtlcd_frame *frame);
void vtlcd_term_commit_slots(struct vtlcd_term *term);
size_t vtlcd_term_text(const struct vtlcd_term *term, char *buf);

static inline struct vtlcd_levels vtlcd_term_levels(const struct vtlcd_term *term)
{
	return term->out.levels;
}

static inline bool vtlcd_term_is_held(const struct vtlcd_term *term)
{
	return term->out.holding;
}

#endif /* VTLCD_TERM_TERM_H */
