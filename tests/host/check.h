/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Tests in C. Each TEST() runs in a process of its own, named on the command
 * line, and the first failed check ends it.
 */
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>

void check_register(const char *name, void (*test)(void));
void check_equal(const char *file, int line, const char *what, long long got, long long want);
void check_text(const char *file, int line, const char *got, const char *want);

#define CHECK_AT_START __attribute__((constructor))

#define TEST(name)							\
	static void test_##name(void);					\
	CHECK_AT_START static void add_##name(void)			\
	{ check_register(#name, test_##name); }				\
	static void test_##name(void)

#define CHECK(cond)		check_equal(__FILE__, __LINE__, #cond, !!(cond), 1)
#define CHECK_EQ(got, want)	check_equal(__FILE__, __LINE__, #got, got, want)
#define CHECK_STR(got, want)	check_text(__FILE__, __LINE__, got, want)

#endif
