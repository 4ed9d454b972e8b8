/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_TERM_DECODER_H
#define VTLCD_TERM_DECODER_H

#include <linux/types.h>

#include "unicode/utf8.h"

/**
 * struct vtlcd_decoder - where a stream stands in its UTF-8; all zero at first
 * @pending: the bytes of an unfinished character
 * @count: how many those are
 * @started: the stream is past the place where a UTF-16 mark could be
 * @utf16: the stream opened with such a mark
 */
struct vtlcd_decoder {
	u8 pending[VTLCD_UTF8_MAX];
	u8 count;
	bool started;
	bool utf16;
};

unsigned int vtlcd_decode(struct vtlcd_decoder *dec, u8 byte, u32 chars[VTLCD_UTF8_MAX]);
unsigned int vtlcd_decode_flush(struct vtlcd_decoder *dec, u32 chars[VTLCD_UTF8_MAX]);

#endif /* VTLCD_TERM_DECODER_H */
