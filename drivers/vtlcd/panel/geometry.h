/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_GEOMETRY_H
#define VTLCD_GEOMETRY_H

#include <linux/bits.h>
#include <linux/types.h>

#include "frame.h"

/* In two-line mode DDRAM is two lines, and the second starts at 0x40. */
#define VTLCD_LINE_CELLS	(VTLCD_DDRAM_CELLS / 2)
#define VTLCD_LINE_2		0x40

#define VTLCD_CGRAM_BYTES	(VTLCD_GLYPHS * VTLCD_GLYPH_ROWS)
#define VTLCD_RAM_BYTES		(VTLCD_DDRAM_CELLS + VTLCD_CGRAM_BYTES)

/* The arguments of Function Set and Display Control, in the controller's bits. */
#define VTLCD_TWO_LINES		BIT(3)
#define VTLCD_TALL_FONT		BIT(2)
#define VTLCD_RUSSIAN_TABLE	BIT(1)	/* a WS0010's FT1 */
#define VTLCD_DISPLAY_ON	BIT(2)
#define VTLCD_UNDERLINE		BIT(1)
#define VTLCD_BLINK		BIT(0)
#define VTLCD_ANY_CURSOR	(VTLCD_UNDERLINE | VTLCD_BLINK)

/* Of a value that we want: any will do. Of one that we have: it is not known. */
#define VTLCD_ANY		0xffff

/**
 * struct vtlcd_image - the contents of one controller; any may be VTLCD_ANY
 * @ram: DDRAM in the order in which the address counter runs, then CGRAM
 * @position: the address counter, as an index into the DDRAM of @ram
 * @function: VTLCD_TWO_LINES, VTLCD_TALL_FONT and VTLCD_RUSSIAN_TABLE
 * @control: VTLCD_DISPLAY_ON, VTLCD_UNDERLINE and VTLCD_BLINK
 */
struct vtlcd_image {
	u16 ram[VTLCD_RAM_BYTES];
	u16 position;
	u16 function;
	u16 control;
};

/**
 * struct vtlcd_geometry - how the screen is wired to the controllers
 * @cols: the width in characters
 * @rows: the height in characters
 * @units: the number of controllers
 * @fold: where in a line rows 3 and 4 start, if one controller has them too
 * @split: the right half of the only row is the controller's second line
 * @fixed_mode: the line mode and the font cannot be changed
 * @font_tables: the controller has several ROMs to choose from
 * @given_fold: the device tree's @fold, or 0, to come back to after a resize
 */
struct vtlcd_geometry {
	u32 cols;
	u32 rows;
	u32 units;
	u32 fold;
	bool split;
	bool fixed_mode;
	bool font_tables;
	u32 given_fold;
};

unsigned int vtlcd_geometry_max_cols(const struct vtlcd_geometry *geo);
int vtlcd_geometry_resize(struct vtlcd_geometry *geo, unsigned int cols, unsigned int rows,
			  bool split);
void vtlcd_geometry_layout(const struct vtlcd_geometry *geo, const struct vtlcd_frame *frame,
			   struct vtlcd_image *images);
int vtlcd_geometry_cell_shown(const struct vtlcd_geometry *geo, const struct vtlcd_frame *frame,
			      unsigned int place);

static inline u8 vtlcd_ddram_address(const struct vtlcd_image *image, unsigned int position)
{
	if (image->function & VTLCD_TWO_LINES && position >= VTLCD_LINE_CELLS)
		return position - VTLCD_LINE_CELLS + VTLCD_LINE_2;
	return position;
}

#endif /* VTLCD_GEOMETRY_H */
