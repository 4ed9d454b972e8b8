// SPDX-License-Identifier: GPL-2.0-only
/*
 * A stream's bytes to characters, one at a time. Whatever is not valid UTF-8 is
 * read as Windows-1252, so every byte ends up in some character.
 */

#include "decoder.h"

/* Gives up on an unfinished character. Returns how many @chars its bytes make. */
unsigned int vtlcd_decode_flush(struct vtlcd_decoder *dec, u32 chars[VTLCD_UTF8_MAX])
{
	unsigned int i, count = dec->count;

	for (i = 0; i < count; i++)
		chars[i] = vtlcd_from_windows_1252(dec->pending[i]);
	dec->count = 0;
	return count;
}

/* Returns how many @chars are complete with @byte. */
unsigned int vtlcd_decode(struct vtlcd_decoder *dec, u8 byte, u32 chars[VTLCD_UTF8_MAX])
{
	/* UTF-8 never has 0xfe or 0xff, and a UTF-16 mark is one of each. */
	bool half_a_mark = !dec->started && byte >= 0xfe;
	unsigned int count;
	int len;

	dec->started = true;

	if (dec->count && byte >= 0xfe && dec->pending[0] == (byte ^ 1)) {
		dec->utf16 = true;
		dec->count = 0;
		return 0;
	}

	if (dec->count) {
		dec->pending[dec->count] = byte;
		len = vtlcd_utf8_decode(dec->pending, dec->count + 1, chars);
		if (len == VTLCD_UTF8_UNFINISHED) {
			dec->count++;
			return 0;
		}
		if (len != VTLCD_UTF8_INVALID) {
			dec->count = 0;
			return 1;
		}
	}

	count = vtlcd_decode_flush(dec, chars);
	if (half_a_mark || vtlcd_utf8_decode(&byte, 1, &chars[count]) == VTLCD_UTF8_UNFINISHED)
		dec->pending[dec->count++] = byte;
	else
		chars[count++] = vtlcd_from_windows_1252(byte);
	return count;
}
