/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_GLYPH_ROM_H
#define VTLCD_GLYPH_ROM_H

#include <linux/types.h>

/* The private-use character that stands for a ROM code, as on the Linux console. */
#define VTLCD_RAW(code)	(0xf000 + (code))

enum vtlcd_rom {
#define VTLCD_ROW(constant, ...) constant,
#include "catalog/roms.h"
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

/* A00 lacks the backslash and the tilde, and the Cyrillic ROM { | } too. */
static inline bool vtlcd_every_rom_has(u32 c)
{
	return c >= ' ' && c <= 'z' && c != '\\';
}

int vtlcd_rom_code(const struct vtlcd_repertoire *rep, u32 c);
u32 vtlcd_rom_char(enum vtlcd_rom rom, u8 code);

#endif /* VTLCD_GLYPH_ROM_H */
