// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bytes to characters. Whatever is not valid UTF-8 is read as Windows-1252,
 * the likeliest other encoding, so every byte ends up in some character.
 */

#include "decoder.h"

static u32 from_windows_1252(u8 byte)
{
	/* It differs from Latin-1 in 0x80 to 0x9f, five of which are unassigned. */
	static const u16 extra[32] = {
		0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
		0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd,
		0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
		0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
	};

	return byte >= 0x80 && byte < 0xa0 ? extra[byte - 0x80] : byte;
}

/* The length of the character that @lead starts, or 1 if it starts none. */
static unsigned int length_of(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 1;
	if (lead < 0xe0)
		return 2;
	return lead < 0xf0 ? 3 : 4;
}

static bool continues(const struct vtlcd_decoder *dec, u8 byte)
{
	if ((byte & 0xc0) != 0x80)
		return false;
	if (dec->count > 1)
		return true;

	/* The second byte rules out overlong forms, surrogates and U+110000 on. */
	switch (dec->pending[0]) {
	case 0xe0:
		return byte >= 0xa0;
	case 0xed:
		return byte < 0xa0;
	case 0xf0:
		return byte >= 0x90;
	case 0xf4:
		return byte < 0x90;
	default:
		return length_of(dec->pending[0]) > 1;
	}
}

static u32 assemble(struct vtlcd_decoder *dec)
{
	u32 c = dec->pending[0] & (0x7f >> dec->count);
	unsigned int i;

	for (i = 1; i < dec->count; i++)
		c = c << 6 | (dec->pending[i] & 0x3f);
	dec->count = 0;
	return c;
}

/* Gives up on an unfinished character. Returns how many @chars its bytes make. */
unsigned int vtlcd_decode_flush(struct vtlcd_decoder *dec, u32 chars[VTLCD_UTF8_MAX])
{
	unsigned int i, count = dec->count;

	for (i = 0; i < count; i++)
		chars[i] = from_windows_1252(dec->pending[i]);
	dec->count = 0;
	return count;
}

/* Returns how many @chars are complete with @byte. */
unsigned int vtlcd_decode(struct vtlcd_decoder *dec, u8 byte, u32 chars[VTLCD_UTF8_MAX])
{
	/* UTF-8 never has 0xfe or 0xff, and a UTF-16 mark is one of each. */
	bool half_a_mark = !dec->started && byte >= 0xfe;
	unsigned int count;

	dec->started = true;

	if (dec->count && byte >= 0xfe && dec->pending[0] == (byte ^ 1)) {
		dec->utf16 = true;
		dec->count = 0;
		return 0;
	}

	if (dec->count && continues(dec, byte)) {
		dec->pending[dec->count++] = byte;
		if (dec->count < length_of(dec->pending[0]))
			return 0;
		chars[0] = assemble(dec);
		return 1;
	}

	count = vtlcd_decode_flush(dec, chars);
	if (length_of(byte) > 1 || half_a_mark)
		dec->pending[dec->count++] = byte;
	else
		chars[count++] = from_windows_1252(byte);
	return count;
}
