/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_BITOPS_H
#define SHIM_BITOPS_H

#include <linux/bits.h>
#include <linux/types.h>

#define __ffs(word)	__builtin_ctzl(word)
#define __fls(word)	(63 - __builtin_clzl(word))

static inline unsigned int find_next_bit(const unsigned long *map, unsigned int size,
					 unsigned int bit)
{
	for (; bit < size; bit = (bit | 63) + 1)
		if (map[bit / 64] >> bit % 64)
			return bit + __ffs(map[bit / 64] >> bit % 64);
	return size;
}

#define for_each_set_bit(bit, map, size) \
	for (unsigned int at_ = 0, size_ = (size); \
	     (at_ = find_next_bit(map, size_, at_)) < size_ && ((bit) = at_, 1); at_++)

static inline void __clear_bit(unsigned int bit, unsigned long *map)
{
	map[bit / 64] &= ~BIT(bit % 64);
}

static inline bool __test_and_set_bit(unsigned int bit, unsigned long *map)
{
	bool was_set = map[bit / 64] & BIT(bit % 64);

	map[bit / 64] |= BIT(bit % 64);
	return was_set;
}

#endif
