/* SPDX-License-Identifier: GPL-2.0-only */
#include <linux/bits.h>

#define __ffs(word)	__builtin_ctzl(word)
#define __fls(word)	(63 - __builtin_clzl(word))

#define for_each_set_bit(bit, word, size) \
	for (unsigned long left_ = *(word) & (BIT(size) - 1); \
	     left_ && ((bit) = __ffs(left_), 1); left_ &= left_ - 1)
