// SPDX-License-Identifier: GPL-2.0-only
/*
 * One sliding line. Where it stands follows from the time alone, so it needs no
 * wake while it is hidden, and on a bus that cannot keep up it skips steps.
 */
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "panel/frame.h"
#include "slide.h"

/* Liquid crystal smears if it is made to change much faster. */
#define USUAL_STEP_MS	300
#define LEAST_STEP_MS	20U
/* The start stays for this many steps more, so that it can be read. */
#define REST_STEPS	3U
/* The blanks between the end and the start. */
#define GAP		3

#define ELLIPSIS	0x2026

/* As a sequence has them: counted from 1, and 0 if left out. Returns NULL if there is no memory. */
struct vtlcd_slide *vtlcd_slide_new(u32 row, u32 col, u32 width, u32 step_ms)
{
	struct vtlcd_slide *slide = kmalloc(sizeof(*slide), GFP_KERNEL_ACCOUNT);

	if (!slide)
		return NULL;

	slide->row = clamp_t(u32, row, 1, VTLCD_MAX_ROWS) - 1;
	slide->col = clamp_t(u32, col, 1, VTLCD_MAX_COLS) - 1;
	slide->width = min_t(u32, width ?: VTLCD_MAX_COLS, VTLCD_MAX_COLS);
	slide->step_ms = step_ms ? max(step_ms, LEAST_STEP_MS) : USUAL_STEP_MS;
	slide->len = 0;
	return slide;
}

static void add_cell(struct vtlcd_slide *slide, u32 c)
{
	if (slide->len < VTLCD_SLIDE_MAX)
		slide->text[slide->len++] = c;
	else
		slide->len = VTLCD_SLIDE_MAX + 1;
}

void vtlcd_slide_add(struct vtlcd_slide *slide, enum vtlcd_cluster *cluster, u32 c)
{
	if (!vtlcd_joins(cluster, c)) {
		u32 voicing = vtlcd_split_kana(&c);

		add_cell(slide, c);
		if (voicing)
			add_cell(slide, voicing);
	} else if (slide->len && slide->len <= VTLCD_SLIDE_MAX) {
		slide->text[slide->len - 1] = vtlcd_compose(slide->text[slide->len - 1], c);
	}
}

/* All the text has come, and this is the size of its screen. */
void vtlcd_slide_finish(struct vtlcd_slide *slide, unsigned int cols, unsigned int rows)
{
	slide->row = min_t(u8, slide->row, rows - 1);
	slide->col = min_t(u8, slide->col, cols - 1);
	slide->width = min_t(u8, slide->width, cols - slide->col);

	if (slide->len > VTLCD_SLIDE_MAX)
		slide->text[--slide->len - 1] = ELLIPSIS;
	while (slide->len && slide->text[slide->len - 1] == ' ')
		slide->len--;
}

bool vtlcd_slide_is_same(const struct vtlcd_slide *a, const struct vtlcd_slide *b)
{
	return a->row == b->row && a->col == b->col && a->width == b->width &&
	       a->step_ms == b->step_ms && a->len == b->len &&
	       !memcmp(a->text, b->text, a->len * sizeof(*a->text));
}

/* Returns the index of the character that is first in the field until @next_step. */
unsigned int vtlcd_slide_offset(const struct vtlcd_slide *slide, u64 now, u64 *next_step)
{
	u64 step_ns = (u64)slide->step_ms * NSEC_PER_MSEC;
	u64 steps = div64_u64(now - slide->start, step_ns);
	u32 in_round, rested;

	div_u64_rem(steps, REST_STEPS + slide->len + GAP, &in_round);
	rested = max(in_round, REST_STEPS);
	*next_step = slide->start + (steps + rested - in_round + 1) * step_ns;
	return rested - REST_STEPS;
}

/* @index may be in the next round. */
u32 vtlcd_slide_char(const struct vtlcd_slide *slide, unsigned int index)
{
	if (index >= slide->len + GAP && slide->len > slide->width)
		index -= slide->len + GAP;
	return index < slide->len ? slide->text[index] : ' ';
}
