// SPDX-License-Identifier: GPL-2.0-only
/* What the controller's two character ROMs hold: A00 (Japanese) and A02 (European). */

#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "rom.h"

/* Consecutive characters at consecutive codes. Tables are sorted by character. */
struct run {
	u32 first;
	u8 code;
	u8 count;
	bool alike;
};

#define RUN(first, code, count)	{ first, code, count, false }
#define CHAR(c, code)		RUN(c, code, 1)
/* Not what the code was drawn as, but in this ROM it passes for it. */
#define ALIKE(c, code)		{ c, code, 1, true }

static const struct run a00[] = {
	RUN(0x0020, 0x20, 60),		/* space on */
	RUN(0x005d, 0x5d, 33),		/* right square bracket on */
	RUN(0x00a2, 0xec, 2),		/* cent sign on */
	CHAR(0x00a5, 0x5c),		/* yen sign */
	ALIKE(0x00b0, 0xdf),		/* degree sign */
	ALIKE(0x00b7, 0xa5),		/* middle dot */
	ALIKE(0x00df, 0xe2),		/* latin small letter sharp s */
	CHAR(0x00e4, 0xe1),		/* latin small letter a with diaeresis */
	CHAR(0x00f1, 0xee),		/* latin small letter n with tilde */
	CHAR(0x00f6, 0xef),		/* latin small letter o with diaeresis */
	CHAR(0x00f7, 0xfd),		/* division sign */
	CHAR(0x00fc, 0xf5),		/* latin small letter u with diaeresis */
	CHAR(0x02e3, 0xeb),		/* modifier letter small x */
	ALIKE(0x0398, 0xf2),		/* greek capital letter theta */
	CHAR(0x03a3, 0xf6),		/* greek capital letter sigma */
	CHAR(0x03a9, 0xf4),		/* greek capital letter omega */
	CHAR(0x03b1, 0xe0),		/* greek small letter alpha */
	CHAR(0x03b2, 0xe2),		/* greek small letter beta */
	CHAR(0x03b5, 0xe3),		/* greek small letter epsilon */
	CHAR(0x03b8, 0xf2),		/* greek small letter theta */
	CHAR(0x03bc, 0xe4),		/* greek small letter mu */
	CHAR(0x03c0, 0xf7),		/* greek small letter pi */
	CHAR(0x03c1, 0xe6),		/* greek small letter rho */
	CHAR(0x03c3, 0xe5),		/* greek small letter sigma */
	CHAR(0x2190, 0x7f),		/* leftwards arrow */
	CHAR(0x2192, 0x7e),		/* rightwards arrow */
	CHAR(0x221a, 0xe8),		/* square root */
	CHAR(0x221e, 0xf3),		/* infinity */
	CHAR(0x2588, 0xff),		/* full block */
	ALIKE(0x25a0, 0xff),		/* black square */
	CHAR(0x4e07, 0xfb),		/* cjk unified ideograph-4e07 */
	CHAR(0x5186, 0xfc),		/* cjk unified ideograph-5186 */
	CHAR(0x5343, 0xfa),		/* cjk unified ideograph-5343 */
	RUN(0xff61, 0xa1, 63),		/* halfwidth ideographic full stop on */
};

static const struct run a02[] = {
	RUN(0x0020, 0x20, 95),		/* space on */
	RUN(0x00a1, 0xa1, 7),		/* inverted exclamation mark on */
	RUN(0x00a9, 0xa9, 3),		/* copyright sign on */
	CHAR(0x00ae, 0xae),		/* registered sign */
	RUN(0x00b0, 0xb0, 4),		/* degree sign on */
	RUN(0x00b5, 0xb5, 3),		/* micro sign on */
	RUN(0x00b9, 0xb9, 71),		/* superscript one on */
	CHAR(0x0192, 0xa8),		/* latin small letter f with hook */
	CHAR(0x0393, 0x92),		/* greek capital letter gamma */
	CHAR(0x0398, 0x99),		/* greek capital letter theta */
	ALIKE(0x03a0, 0x87),		/* greek capital letter pi */
	CHAR(0x03a3, 0x94),		/* greek capital letter sigma */
	ALIKE(0x03a6, 0xd8),		/* greek capital letter phi */
	CHAR(0x03a9, 0x9a),		/* greek capital letter omega */
	CHAR(0x03b1, 0x90),		/* greek small letter alpha */
	ALIKE(0x03b2, 0xdf),		/* greek small letter beta */
	CHAR(0x03b4, 0x9b),		/* greek small letter delta */
	CHAR(0x03b5, 0x9e),		/* greek small letter epsilon */
	ALIKE(0x03b8, 0x99),		/* greek small letter theta */
	ALIKE(0x03bc, 0xb5),		/* greek small letter mu */
	CHAR(0x03c0, 0x93),		/* greek small letter pi */
	CHAR(0x03c3, 0x95),		/* greek small letter sigma */
	CHAR(0x03c4, 0x97),		/* greek small letter tau */
	CHAR(0x03c9, 0xb8),		/* greek small letter omega */
	CHAR(0x0411, 0x80),		/* cyrillic capital letter be */
	CHAR(0x0414, 0x81),		/* cyrillic capital letter de */
	RUN(0x0416, 0x82, 4),		/* cyrillic capital letter zhe on */
	CHAR(0x041b, 0x86),		/* cyrillic capital letter el */
	CHAR(0x041f, 0x87),		/* cyrillic capital letter pe */
	CHAR(0x0423, 0x88),		/* cyrillic capital letter u */
	RUN(0x0426, 0x89, 6),		/* cyrillic capital letter tse on */
	CHAR(0x042d, 0x8f),		/* cyrillic capital letter e */
	RUN(0x042e, 0xac, 2),		/* cyrillic capital letter yu on */
	ALIKE(0x2016, 0xa0),		/* double vertical line */
	CHAR(0x2018, 0xaf),		/* left single quotation mark */
	RUN(0x201c, 0x12, 2),		/* left double quotation mark on */
	ALIKE(0x2022, 0x16),		/* bullet */
	CHAR(0x20a7, 0xb4),		/* peseta sign */
	CHAR(0x2190, 0x1b),		/* leftwards arrow */
	CHAR(0x2191, 0x18),		/* upwards arrow */
	CHAR(0x2192, 0x1a),		/* rightwards arrow */
	CHAR(0x2193, 0x19),		/* downwards arrow */
	CHAR(0x21b2, 0x17),		/* downwards arrow with tip leftwards */
	CHAR(0x221e, 0x9c),		/* infinity */
	CHAR(0x2229, 0x9f),		/* intersection */
	RUN(0x2264, 0x1c, 2),		/* less-than or equal to on */
	CHAR(0x2302, 0x7f),		/* house */
	RUN(0x23eb, 0x14, 2),		/* black up-pointing double triangle on */
	CHAR(0x23f8, 0xa0),		/* double vertical bar */
	CHAR(0x25b2, 0x1e),		/* black up-pointing triangle */
	CHAR(0x25b6, 0x10),		/* black right-pointing triangle */
	CHAR(0x25bc, 0x1f),		/* black down-pointing triangle */
	CHAR(0x25c0, 0x11),		/* black left-pointing triangle */
	CHAR(0x25cf, 0x16),		/* black circle */
	CHAR(0x2665, 0x9d),		/* black heart suit */
	CHAR(0x266a, 0x91),		/* eighth note */
	ALIKE(0x266b, 0x96),		/* beamed eighth notes */
	CHAR(0x266c, 0x96),		/* beamed sixteenth notes */
	CHAR(0x1f514, 0x98),		/* bell */
};

static const struct {
	const struct run *runs;
	size_t count;
} roms[] = {
	[VTLCD_ROM_A00] = { a00, ARRAY_SIZE(a00) },
	[VTLCD_ROM_A02] = { a02, ARRAY_SIZE(a02) },
};

static int compare_run(const void *key, const void *entry)
{
	const struct run *run = entry;
	u32 c = *(const u32 *)key;

	return c < run->first ? -1 : c >= run->first + run->count;
}

/* The code that shows @c, or -1. */
int vtlcd_rom_code(enum vtlcd_rom rom, u32 c)
{
	const struct run *run;

	run = bsearch(&c, roms[rom].runs, roms[rom].count, sizeof(*run), compare_run);
	return run ? run->code + (int)(c - run->first) : -1;
}

/* The character that @code shows, or else its private-use stand-in. */
u32 vtlcd_rom_char(enum vtlcd_rom rom, u8 code)
{
	const struct run *run = roms[rom].runs;
	size_t i;

	for (i = 0; i < roms[rom].count; i++, run++)
		if (!run->alike && code >= run->code && code < run->code + run->count)
			return run->first + code - run->code;
	return VTLCD_RAW(code);
}
