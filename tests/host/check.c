// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "check.h"

#define MAX_TESTS 256

static struct {
	const char *name;
	void (*run)(void);
} tests[MAX_TESTS];
static int count;

void check_register(const char *name, void (*test)(void))
{
	CHECK(count < MAX_TESTS);
	tests[count].name = name;
	tests[count++].run = test;
}

void check_equal(const char *file, int line, const char *what, long long got, long long want)
{
	if (got == want)
		return;
	fprintf(stderr, "%s:%d: %s is %lld (%#llx), not %lld (%#llx)\n",
		file, line, what, got, got, want, want);
	exit(1);
}

void check_text(const char *file, int line, const char *got, const char *want)
{
	if (!strcmp(got, want))
		return;
	fprintf(stderr, "%s:%d: got\n%s\nnot\n%s\n", file, line, got, want);
	exit(1);
}

int main(int argc, char **argv)
{
	for (int i = 0; argc == 2 && i < count; i++) {
		if (!strcmp(argv[1], tests[i].name)) {
			tests[i].run();
			return 0;
		}
	}
	fprintf(stderr, "usage: %s TEST\n", argv[0]);
	return 2;
}
