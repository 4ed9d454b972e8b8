/* SPDX-License-Identifier: GPL-2.0-only */
/* The terminal: bytes and the time in, frames out. The caller serialises all calls on one. */
#ifndef VTLCD_TERM_H
#define VTLCD_TERM_H

#include <linux/types.h>

#include "dialect.h"
#include "glyph/glyph.h"
#include "layers.h"
#include "panel/frame.h"
#include "screen.h"

/**
 * struct vtlcd_composite - what can be seen at one moment; all zero at first
 * @cells: characters with no marks, row after row
 * @layer: for each cell, the index of the layer that it is from
 * @blinks: for each cell, whether it takes turns with a blank
 * @dark: it is the blanks' turn
 * @next_change: when this will be out of date, if nobody writes
 * @blink_start: when the blinking began
 * @blink_forget_at: from when on blinking text would begin it anew
 */
struct vtlcd_composite {
	u32 cells[VTLCD_MAX_CELLS];
	u8 layer[VTLCD_MAX_CELLS];
	bool blinks[VTLCD_MAX_CELLS];
	bool dark;
	u64 next_change;
	u64 blink_start;
	u64 blink_forget_at;
};

static inline bool vtlcd_composite_is_dark(const struct vtlcd_composite *composite,
					   unsigned int cell)
{
	return composite->dark && composite->blinks[cell];
}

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
 * @now: the time, as it has last been told
 * @requests: what the writers want besides text
 * @layers: the screen and its covers
 * @charlcd: that dialect's state, for the screen alone
 * @slides: the lines that slide
 * @composite: as of the last look; too big for a panic's stack
 * @slots: the CGRAM slots, as of the last frame
 */
struct vtlcd_term {
	struct vtlcd_term_config config;
	u64 now;
	struct vtlcd_requests requests;
	struct vtlcd_layers layers;
	struct vtlcd_charlcd charlcd;
	struct vtlcd_slides slides;
	struct vtlcd_composite composite;
	struct vtlcd_slots slots;
};

void vtlcd_term_init(struct vtlcd_term *term, const struct vtlcd_term_config *config);
void vtlcd_term_destroy(struct vtlcd_term *term);
void vtlcd_term_reset(struct vtlcd_term *term);
void vtlcd_term_set_dialect(struct vtlcd_term *term, enum vtlcd_dialect dialect);
void vtlcd_term_set_rom(struct vtlcd_term *term, enum vtlcd_rom rom);
void vtlcd_term_resize(struct vtlcd_term *term, unsigned int cols, unsigned int rows);

void vtlcd_stream_init(struct vtlcd_stream *stream);
int vtlcd_term_write(struct vtlcd_term *term, struct vtlcd_stream *stream,
		     const u8 *buf, size_t len);
bool vtlcd_term_close(struct vtlcd_term *term, struct vtlcd_stream *stream);
bool vtlcd_term_shows_cursor(struct vtlcd_term *term, const struct vtlcd_stream *stream,
			     bool uncover);
unsigned int vtlcd_term_take_events(struct vtlcd_term *term);

void vtlcd_term_time_sync_updates(struct vtlcd_term *term, u64 ns);
u64 vtlcd_term_sync_update_end(const struct vtlcd_term *term);
void vtlcd_term_end_sync_updates(struct vtlcd_term *term, u64 now);
void vtlcd_term_end_own_sync_update(struct vtlcd_term *term, const struct vtlcd_stream *stream);

u64 vtlcd_term_render(struct vtlcd_term *term, struct vtlcd_frame *frame);
void vtlcd_term_render_at_rest(struct vtlcd_term *term, struct vtlcd_frame *frame);
void vtlcd_term_commit_slots(struct vtlcd_term *term);
unsigned int vtlcd_term_keep_blanks(struct vtlcd_term *term, unsigned long *cells);
void vtlcd_term_blank_complete(struct vtlcd_term *term, struct vtlcd_frame *frame);
size_t vtlcd_term_text(struct vtlcd_term *term, char *buf);
u32 vtlcd_term_char_shown(const struct vtlcd_term *term, const struct vtlcd_frame *frame,
			  unsigned int cell);

/* All later calls take place at this time. */
static inline void vtlcd_term_set_time(struct vtlcd_term *term, u64 now)
{
	term->now = now;
}

static inline const struct vtlcd_requests *vtlcd_term_requests(const struct vtlcd_term *term)
{
	return &term->requests;
}

void vtlcd_private_sequence(struct vtlcd_term *term, struct vtlcd_stream *stream);
void vtlcd_private_slide_input(struct vtlcd_term *term, struct vtlcd_stream *stream, u32 c);
void vtlcd_private_close(struct vtlcd_term *term, struct vtlcd_stream *stream);

/* Where @stream's output goes. */
static inline struct vtlcd_layer *vtlcd_layer_of(struct vtlcd_term *term,
						 const struct vtlcd_stream *stream)
{
	return stream->cover ?: &term->layers.base;
}

#endif /* VTLCD_TERM_H */
