// SPDX-License-Identifier: GPL-2.0-only
/* Reads a number with either decimal sign, whatever the locale. */
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "number.h"
#include "util.h"

#define DIGITS		"0123456789"
#define SPACES		" \t\r\n"
#define MINUS_SIGN	"−"

static __printf(1, 2) const char *complain(const char *format, ...)
{
	static char complaint[256];
	va_list args;

	va_start(args, format);
	vsnprintf(complaint, sizeof(complaint), format, args);
	va_end(args);
	return complaint;
}

/* 1,000 is a thousand to some and one to others. */
static bool is_ambiguous(const char *word)
{
	const char *comma = strchr(word, ','), *first = strpbrk(word, DIGITS);

	return comma && first && *first != '0' && first < comma && comma - first <= 3 &&
	       strspn(comma + 1, DIGITS) == 3;
}

static bool is_number(const char *word, double *value)
{
	char *copy = allocated(strdup(word)), *start, *comma, *end;
	bool good;

	start = copy + strspn(copy, SPACES);
	if (starts_with(start, MINUS_SIGN)) {
		start += strlen(MINUS_SIGN) - 1;
		*start = '-';
	}
	comma = strchr(start, ',');
	if (comma)
		*comma = '.';

	*value = strtod(start, &end);
	good = end != start && isfinite(*value);
	end += strspn(end, SPACES);
	end += *end == '%';
	good &= !end[strspn(end, SPACES)];
	free(copy);
	return good;
}

const char *parse_amount(const char *what, const char *word, double *amount)
{
	double value;

	if (!is_number(word, &value))
		return complain("%s must be a number, like 42 or 3.5, not '%.60s'", what, word);
	if (is_ambiguous(word))
		return complain("%s is '%.60s', which can be read in two ways: %s", what, word,
				"leave the comma out for thousands, or write a point for decimals");
	*amount = value;
	return NULL;
}

/* A level is small, so its comma can only be a decimal one. */
const char *parse_level(const char *what, const char *word, int *level)
{
	double value;

	if (!is_number(word, &value) || value < 0 || value > MAX_LEVEL)
		return complain("%s must be a number from 0 to %d, not '%.60s'", what, MAX_LEVEL,
				word);
	*level = value + 0.5;
	return NULL;
}
