// SPDX-License-Identifier: GPL-2.0-only
/*
 * Characters to the codes that show them: from the ROM, the font, or a fallback.
 *
 * The font needs the eight CGRAM slots. They go to the greatest need. Among equals a
 * glyph that is on the display stays, so that nothing flickers; after that, the
 * one in more cells wins, and then the earlier.
 *
 * Reloading a slot changes every cell that shows it at once, so a glyph that
 * wins again keeps the same slot.
 *
 * A slot is the user's while the screen shows it. One that they have only defined
 * is borrowed when no other is left: the screen keeps its dots for their return.
 */
#include <linux/bits.h>
#include <linux/kernel.h>

#include "glyph.h"
#include "unicode/unicode.h"

#define ALL_SLOTS	GENMASK(VTLCD_GLYPHS - 1, 0)
#define NO_CLAIM	0xff
/* Kana, full-width letters, emoji and raw codes are shown by other characters. */
#define FIRST_WIDE	0x3000

static int slot_of(const struct vtlcd_slot_map *map, unsigned int glyph)
{
	int slot;

	for (slot = 0; slot < VTLCD_GLYPHS; slot++)
		if (map->glyph[slot] == glyph)
			return slot;
	return -1;
}

/* The slot that the latest frame shows @glyph from, or -1. */
static int find_slot(const struct vtlcd_slots *slots, unsigned int glyph)
{
	int slot = slot_of(&slots->map, glyph);

	return slot >= 0 && slots->map.shown & BIT(slot) ? slot : -1;
}

/* Never 0. */
static unsigned int rank(const struct vtlcd_slots *slots, const struct vtlcd_claim *claim)
{
	bool on_display = find_slot(slots, claim->glyph) >= 0;

	return claim->need << 9 | on_display << 8 | claim->cells;
}

static bool is_among(const u16 *glyphs, unsigned int count, unsigned int glyph)
{
	while (count--)
		if (glyphs[count] == glyph)
			return true;
	return false;
}

/* Picks up to @room glyphs, and returns how many. Homoglyphs claim the same one. */
static unsigned int pick_winners(struct vtlcd_slots *slots, u16 *winners, unsigned int room)
{
	struct vtlcd_claim *claim, *best, *end = slots->claims + slots->count;
	unsigned int count;

	for (claim = slots->claims; claim < end; claim++)
		claim->rank = claim->glyph != VTLCD_NO_GLYPH ? rank(slots, claim) : 0;

	for (count = 0; count < room; count++) {
		best = NULL;
		for (claim = slots->claims; claim < end; claim++) {
			if (count && claim->glyph == winners[count - 1])
				claim->rank = 0;
			if (claim->rank > (best ? best->rank : 0))
				best = claim;
		}
		if (!best)
			break;
		winners[count] = best->glyph;
	}
	return count;
}

/* A slot that the display still shows is dear: its cells must be rewritten first. */
static int reload_cost(const struct vtlcd_slots *slots, unsigned int slot, u8 defined)
{
	int borrowing = defined & BIT(slot) ? 3 : 0;

	if ((slots->committed.shown | slots->committed.reserved) & BIT(slot))
		return borrowing + 2;
	return borrowing + (slots->map.glyph[slot] != VTLCD_NO_GLYPH);
}

/* Returns the slot. There must be one left. */
static int load(struct vtlcd_slots *slots, unsigned int glyph, u8 defined)
{
	struct vtlcd_slot_map *map = &slots->map;
	int slot, best = -1;

	for (slot = 0; slot < VTLCD_GLYPHS; slot++) {
		if ((map->reserved | map->shown) & BIT(slot))
			continue;
		if (best < 0 ||
		    reload_cost(slots, slot, defined) < reload_cost(slots, best, defined))
			best = slot;
	}
	map->glyph[best] = glyph;
	map->shown |= BIT(best);
	return best;
}

/*
 * Gives slots that are not @reserved to the strongest of the claims, and sets their
 * codes. Those that the user has @defined hold the user's dots unless they are given.
 */
static void share_slots(struct vtlcd_slots *slots, u8 reserved, u8 defined)
{
	struct vtlcd_slot_map *map = &slots->map;
	unsigned int count, room = 0;
	struct vtlcd_claim *claim;
	u16 winners[VTLCD_GLYPHS];
	int slot;

	*map = slots->committed;
	for (slot = 0; slot < VTLCD_GLYPHS; slot++) {
		if (reserved & BIT(slot))
			map->glyph[slot] = VTLCD_NO_GLYPH;
		else
			room++;
	}
	count = pick_winners(slots, winners, room);

	map->reserved = reserved;
	map->shown = 0;
	for (slot = 0; slot < VTLCD_GLYPHS; slot++) {
		if (is_among(winners, count, map->glyph[slot]))
			map->shown |= BIT(slot);
		else if (defined & BIT(slot))
			map->glyph[slot] = VTLCD_NO_GLYPH;
	}

	for (claim = slots->claims; claim < slots->claims + slots->count; claim++) {
		if (!is_among(winners, count, claim->glyph))
			continue;
		slot = slot_of(map, claim->glyph);
		claim->code = slot >= 0 ? slot : load(slots, claim->glyph, defined);
	}
}

static unsigned int glyph_for(u32 c)
{
	return vtlcd_font_find(vtlcd_homoglyph(c));
}

static bool can_show(const struct vtlcd_repertoire *rep, u32 c)
{
	return vtlcd_rom_code(rep, c) >= 0 || glyph_for(c) != VTLCD_NO_GLYPH;
}

/* Drops as few of @c's accents as it takes to reach a letter of the ROM or the font. */
static u32 nearest_letter(const struct vtlcd_repertoire *rep, u32 c)
{
	u32 without_last = vtlcd_strip_accent(c), base, without_first;

	if (!without_last)
		return c;

	base = vtlcd_strip_accent(without_last);
	if (!base || can_show(rep, without_last))
		return without_last;

	without_first = vtlcd_combine(base, vtlcd_last_accent(c));
	return can_show(rep, without_first) ? without_first : base;
}

/* Finds what there is to show @c with, which is not in the ROM. */
static struct vtlcd_claim make_claim(const struct vtlcd_repertoire *rep, u32 c)
{
	struct vtlcd_claim claim = { .c = c, .glyph = glyph_for(c) };
	enum vtlcd_grade grade;
	int code;

	if (claim.glyph == VTLCD_NO_GLYPH) {
		c = nearest_letter(rep, c);
		code = vtlcd_rom_code(rep, c);
		if (code >= 0) {
			claim.code = code;
			return claim;
		}
		claim.glyph = glyph_for(c);
	}
	claim.code = vtlcd_fallback(rep, c, &grade);
	claim.need = grade;
	return claim;
}

/* Returns the index of the claim for @c, which is made if it is the first. */
static unsigned int add_claim(const struct vtlcd_repertoire *rep, struct vtlcd_slots *slots, u32 c)
{
	unsigned int i = 0;

	while (i < slots->count && slots->claims[i].c != c)
		i++;
	if (i == slots->count)
		slots->claims[slots->count++] = make_claim(rep, c);
	slots->claims[i].cells++;
	return i;
}

/* Blocks that grow from the bottom, the left and the right, by their dots. A line is the least. */
static const struct scale {
	u16 blocks[VTLCD_GLYPH_ROWS + 1];
	u8 full;
} scales[] = {
	{ { '_', 0x2581, 0x2582, 0x2583, 0x2584, 0x2585, 0x2586, 0x2587, 0x2588 }, 8 },
	{ { '|', 0x258f, 0x258d, 0x258c, 0x2589, 0x2588 }, 5 },
	{ { '|', 0x2595, 0x2590, [5] = 0x2588 }, 5 },
};

static int block_code(const struct vtlcd_repertoire *rep, const struct vtlcd_slots *slots,
		      const struct scale *scale, int dots)
{
	int code;

	if (dots < 0 || dots > scale->full || !scale->blocks[dots])
		return -1;
	code = vtlcd_rom_code(rep, scale->blocks[dots]);
	return code >= 0 ? code : find_slot(slots, glyph_for(scale->blocks[dots]));
}

/* A block that is more than half a cell off would mislead, where a fallback only looks odd. */
static u8 nearest_block(const struct vtlcd_repertoire *rep, const struct vtlcd_slots *slots,
			const struct vtlcd_claim *claim)
{
	u32 c = vtlcd_homoglyph(claim->c);
	const struct scale *scale;
	int dots, off, code = -1;

	for (scale = scales; scale < scales + ARRAY_SIZE(scales); scale++) {
		for (dots = scale->full; dots && scale->blocks[dots] != c;)
			dots--;
		for (off = 1; dots && code < 0 && off <= (scale->full + 1) / 2; off++) {
			code = block_code(rep, slots, scale, dots + off);
			if (code < 0)
				code = block_code(rep, slots, scale, dots - off);
		}
	}
	return code >= 0 ? code : claim->code;
}

/* The 5x10 font works in one-line mode only, where it halves the number of slots. */
static bool tall_cgram(const struct vtlcd_modes *modes, unsigned int rows)
{
	if (modes->lines == VTLCD_LINES_NATIVE)
		return modes->tall_font && rows == 1;
	return modes->tall_font && modes->lines == VTLCD_LINES_ONE;
}

/* Fills in the cells and the font's glyphs. @frame comes with its modes and the user's glyphs. */
void vtlcd_page_render(const struct vtlcd_page *page, struct vtlcd_slots *slots,
		       struct vtlcd_frame *frame)
{
	unsigned int i, cells = page->cols * page->rows;
	u8 claim_of[VTLCD_MAX_CELLS], users = 0;
	int code;

	frame->cyrillic = page->rep.rom == VTLCD_ROM_CYRILLIC;
	slots->count = 0;
	for (i = 0; i < cells; i++) {
		code = vtlcd_rom_code(&page->rep, page->cells[i]);
		if (code < 0) {
			claim_of[i] = add_claim(&page->rep, slots, page->cells[i]);
			continue;
		}
		claim_of[i] = NO_CLAIM;
		frame->cells[i] = code;
		/* A slot that the user shows is theirs, defined or not. */
		if (code < VTLCD_CGRAM_CODES)
			users |= BIT(code % VTLCD_GLYPHS);
	}

	share_slots(slots, tall_cgram(&frame->modes, page->rows) ? ALL_SLOTS : users,
		    frame->glyphs_used);
	for (i = 0; i < slots->count; i++)
		if (slots->claims[i].code >= VTLCD_GLYPHS)
			slots->claims[i].code = nearest_block(&page->rep, slots, &slots->claims[i]);

	for (i = 0; i < cells; i++)
		if (claim_of[i] != NO_CLAIM)
			frame->cells[i] = slots->claims[claim_of[i]].code;
	for (i = 0; i < VTLCD_GLYPHS; i++)
		if (slots->map.shown & BIT(i))
			vtlcd_font_draw(slots->map.glyph[i], frame->glyphs[i]);
	frame->glyphs_used |= users | slots->map.shown;
}

bool vtlcd_page_cell_is_blank(const struct vtlcd_page *page, unsigned int cell)
{
	return vtlcd_rom_code(&page->rep, page->cells[cell]) == ' ';
}

/* What is left of @c, to which the latest frame has given @code. A homoglyph loses nothing. */
u32 vtlcd_char_shown(const struct vtlcd_repertoire *rep, const struct vtlcd_slots *slots, u32 c,
		     u8 code)
{
	bool may_stay = c < FIRST_WIDE;

	if (code < VTLCD_GLYPHS && slots->map.shown & BIT(code)) {
		unsigned int glyph = slots->map.glyph[code];

		return may_stay && glyph_for(c) == glyph ? c : vtlcd_font_char(glyph);
	}
	return may_stay && vtlcd_rom_code(rep, c) == code ? c : vtlcd_rom_char(rep->rom, code);
}
