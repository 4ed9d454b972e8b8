/* SPDX-License-Identifier: GPL-2.0-only */
#include <stdlib.h>

#define kmalloc(size, flags)	malloc(size)
#define kzalloc(size, flags)	calloc(1, size)
#define kfree			free
