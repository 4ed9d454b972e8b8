/* SPDX-License-Identifier: GPL-2.0-only */
#include <stdlib.h>

#define kmalloc(size, ...)	malloc(size)
#define kzalloc(size, ...)	calloc(1, size)
#define kfree			free
