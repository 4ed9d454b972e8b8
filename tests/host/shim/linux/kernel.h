/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_KERNEL_H
#define SHIM_KERNEL_H

#include <linux/bits.h>
#include <linux/types.h>
#include <stdlib.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define container_of(pointer, type, member) \
	((type *)((char *)(pointer) - __builtin_offsetof(type, member)))
#define DIV_ROUND_UP(n, d)	({ typeof(d) d_ = (d); ((n) + d_ - 1) / d_; })
#define min(a, b)	({ __auto_type a_ = (a); __auto_type b_ = (b); a_ < b_ ? a_ : b_; })
#define max(a, b)	({ __auto_type c_ = (a); __auto_type e_ = (b); c_ > e_ ? c_ : e_; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(value, low, high)	({ __auto_type v_ = max(value, low); min(v_, high); })
#define clamp_t(type, value, low, high)	clamp((type)(value), (type)(low), (type)(high))

static inline int hex_to_bin(unsigned char c)
{
	char digit[] = { c, '\0' }, *end;
	int value = strtol(digit, &end, 16);

	return end == digit ? -1 : value;
}

#define READ_ONCE(x)		(x)
#define WRITE_ONCE(x, value)	((x) = (value))
#define oops_in_progress	0

#endif
