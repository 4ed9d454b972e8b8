// SPDX-License-Identifier: GPL-2.0-only
/* Breaks a line into rows. */
#include "wrap.h"

/* The length without the spaces at the end. */
int wrap_trimmed(const wchar_t *cells, int len)
{
	while (len && cells[len - 1] == ' ')
		len--;
	return len;
}

/* How many cells go in the next row. A word is broken only if it is longer than a row. */
int wrap_row_length(const wchar_t *cells, int len, int width, bool by_words)
{
	int end = width;

	if (len <= width)
		return len;
	while (by_words && end && cells[end] != ' ')
		end--;
	return wrap_trimmed(cells, end) ?: width;
}

/* Where the row after one of @taken cells starts. */
int wrap_next_row(const wchar_t *cells, int len, int taken)
{
	while (taken < len && cells[taken] == ' ')
		taken++;
	return taken;
}
