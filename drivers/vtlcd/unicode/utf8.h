/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_UNICODE_UTF8_H
#define VTLCD_UNICODE_UTF8_H

#include "portable.h"

#define VTLCD_UTF8_MAX		4

#define VTLCD_UTF8_UNFINISHED	0
#define VTLCD_UTF8_INVALID	(-1)

/* What the five bytes that Windows-1252 leaves unassigned are read as. */
#define VTLCD_REPLACEMENT	0xfffd

int vtlcd_utf8_decode(const u8 *bytes, size_t len, u32 *c);
unsigned int vtlcd_utf8_encode(u32 c, char *bytes);
size_t vtlcd_utf8_cut(const char *text, unsigned int chars);
u32 vtlcd_from_windows_1252(u8 byte);

#endif /* VTLCD_UNICODE_UTF8_H */
