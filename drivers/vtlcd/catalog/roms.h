/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The character ROMs; see row.h. A row has the ROM's constant, its table in
 * glyph/rom.c, its name, its place in lcdctl's lists, and FOR_LCDCTL() with the
 * members of lcdctl's struct rom. The first is the usual one.
 */

VTLCD_ROW(VTLCD_ROM_A00, a00, "a00", 0,
	  FOR_LCDCTL(.description = "Japanese, the usual one",
		     .shows = L"¥ｲα", .in_words = "yen sign, a Japanese letter, alpha"))

VTLCD_ROW(VTLCD_ROM_A02, a02, "a02", 1,
	  FOR_LCDCTL(.description = "European",
		     .shows = L"\\²à", .in_words = "backslash, small 2, a with an accent"))

VTLCD_ROW(VTLCD_ROM_CYRILLIC, cyrillic, "cyrillic", 3,
	  FOR_LCDCTL(.description = "Cyrillic",
		     .shows = L"¢бД", .in_words = "cent sign, two Cyrillic letters"))

VTLCD_ROW(VTLCD_ROM_ST7066_0B, st7066_0b, "st7066-0b", 2,
	  FOR_LCDCTL(.description = "the other European one",
		     .shows = L"\\°β", .in_words = "backslash, degree sign, beta"))

VTLCD_ROW(VTLCD_ROM_ASCII, ascii, "ascii", 4,
	  FOR_LCDCTL(.description = "any other; uses only what all ROMs have",
		     .shows = L"???", .in_words = "anything else"))

#undef VTLCD_ROW
