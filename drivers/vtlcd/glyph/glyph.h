/* SPDX-License-Identifier: GPL-2.0-only */
/* What shows a character: the ROM, the font by way of a CGRAM slot, or a fallback. */
#ifndef VTLCD_GLYPH_H
#define VTLCD_GLYPH_H

#include <linux/types.h>

#include "panel/frame.h"

/* The private-use character that stands for a ROM code, as on the Linux console. */
#define VTLCD_RAW(code)	(0xf000 + (code))

enum vtlcd_rom {
#define VTLCD_ROM_ROW(constant, ...) constant,
#include "catalog/parts.h"
	VTLCD_ROMS
};

/**
 * struct vtlcd_repertoire - what a display can show without the font
 * @rom: the controller's character ROM
 * @can_send: whether a character may be shown by this ROM code; NULL allows all
 */
struct vtlcd_repertoire {
	enum vtlcd_rom rom;
	bool (*can_send)(u8 code);
};

extern const char *const vtlcd_rom_names[VTLCD_ROMS];

static inline bool vtlcd_is_raw(u32 c)
{
	return c >= VTLCD_RAW(0) && c <= VTLCD_RAW(0xff);
}

int vtlcd_rom_code(const struct vtlcd_repertoire *rep, u32 c);
u32 vtlcd_rom_char(enum vtlcd_rom rom, u8 code);

#define VTLCD_NO_GLYPH	0

unsigned int vtlcd_font_find(u32 c);
u32 vtlcd_font_char(unsigned int glyph);
void vtlcd_font_draw(unsigned int glyph, u8 rows[VTLCD_GLYPH_ROWS]);

u32 vtlcd_homoglyph(u32 c);

/* How much is lost by a fallback, and so how badly its character needs a slot. */
enum vtlcd_grade {
	VTLCD_GRADE_GOOD,	/* B for в, e for é */
	VTLCD_GRADE_FAIR,	/* n for п */
	VTLCD_GRADE_POOR,	/* R for я */
	VTLCD_GRADE_NONE,	/* a question mark */
};

u8 vtlcd_fallback(const struct vtlcd_repertoire *rep, u32 c, enum vtlcd_grade *grade);

/**
 * struct vtlcd_claim - a character on the screen that the ROM lacks
 * @c: the character
 * @glyph: the font's drawing for it, or VTLCD_NO_GLYPH
 * @rank: for charmap.c to work with
 * @need: the greater, the worse its fallback
 * @cells: how many cells hold it
 * @code: its fallback, until it is given a slot
 */
struct vtlcd_claim {
	u32 c;
	u16 glyph;
	u16 rank;
	u8 need;
	u8 cells;
	u8 code;
};

/**
 * struct vtlcd_slot_map - which font glyph is in which CGRAM slot
 * @glyph: by slot, or VTLCD_NO_GLYPH. It stays after leaving the screen, in
 *	case it comes back
 * @reserved: a bit for each slot that is not ours to hand out in this frame
 * @shown: a bit for each slot that this frame shows a font glyph from
 */
struct vtlcd_slot_map {
	u16 glyph[VTLCD_GLYPHS];
	u8 reserved;
	u8 shown;
};

/**
 * struct vtlcd_slots - the sharing of the slots; all zero at first
 * @committed: as of the latest frame that counts, from which each sharing starts
 * @map: as of the latest frame
 * @claims: the latest frame's, in the order of the text; too big for a panic's stack
 * @count: how many those are
 */
struct vtlcd_slots {
	struct vtlcd_slot_map committed;
	struct vtlcd_slot_map map;
	struct vtlcd_claim claims[VTLCD_MAX_CELLS];
	unsigned int count;
};

static inline void vtlcd_slots_commit(struct vtlcd_slots *slots)
{
	slots->committed = slots->map;
}

/**
 * struct vtlcd_page - characters to be shown, and the ROM that shows them
 * @cells: Unicode characters, row after row with no padding
 * @cols: the width
 * @rows: the height
 * @rep: what the ROM can show
 */
struct vtlcd_page {
	const u32 *cells;
	unsigned int cols;
	unsigned int rows;
	struct vtlcd_repertoire rep;
};

void vtlcd_page_render(const struct vtlcd_page *page, struct vtlcd_slots *slots,
		       struct vtlcd_frame *frame);
bool vtlcd_page_cell_is_blank(const struct vtlcd_page *page, unsigned int cell);
u32 vtlcd_char_shown(const struct vtlcd_repertoire *rep, const struct vtlcd_slots *slots, u32 c,
		     u8 code);

#endif /* VTLCD_GLYPH_H */
