/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a long line breaks. */
#ifndef LCDCTL_WRAP_H
#define LCDCTL_WRAP_H

#include <stdbool.h>
#include <wchar.h>

int wrap_trimmed(const wchar_t *cells, int len);
int wrap_row_length(const wchar_t *cells, int len, int width, bool by_words);
int wrap_next_row(const wchar_t *cells, int len, int taken);

#endif /* LCDCTL_WRAP_H */
