// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads numbers, times and colours as people write them, whatever the locale, and
 * goes through a command line with getopt, by lists of struct option_spec.
 */
#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "options.h"
#include "system.h"
#include "text.h"
#include "unicode/unicode.h"

#define DIGITS		"0123456789"
#define MINUS_SIGN	0x2212
#define FULL_WIDTH(c)	(0xfee0 + (c))

#define MAX_LEVEL	100

#define SECOND_MS	1000
#define DAY_MS		(24 * 3600 * SECOND_MS)

#define HEX_DIGITS	DIGITS "abcdefABCDEF"
#define MAX_PART	255

#define MAX_OPTIONS	32

/* What getopt returns besides letters, when its list of them starts with "-:". */
#define FOUND_WORD	1
#define FOUND_NO_VALUE	':'
#define FOUND_UNKNOWN	'?'

/* Each of Unicode's runs of ten digits, by its first. */
static const u32 zeros[] = {
	0x0660, 0x06f0, 0x07c0, 0x0966, 0x09e6, 0x0a66, 0x0ae6, 0x0b66, 0x0be6, 0x0c66, 0x0ce6,
	0x0d66, 0x0de6, 0x0e50, 0x0ed0, 0x0f20, 0x1040, 0x1090, 0x17e0, 0x1810, 0x1946, 0x19d0,
	0x1a80, 0x1a90, 0x1b50, 0x1bb0, 0x1c40, 0x1c50, 0xa620, 0xa8d0, 0xa900, 0xa9d0, 0xa9f0,
	0xaa50, 0xabf0, 0xff10, 0x104a0, 0x10d30, 0x11066, 0x110f0, 0x11136, 0x111d0, 0x112f0,
	0x11450, 0x114d0, 0x11650, 0x116c0, 0x11730, 0x118e0, 0x11950, 0x11c50, 0x11d50, 0x11da0,
	0x11f50, 0x16a60, 0x16ac0, 0x16b50, 0x1d7ce, 0x1d7d8, 0x1d7e2, 0x1d7ec, 0x1d7f6, 0x1e140,
	0x1e2f0, 0x1e4f0, 0x1e950, 0x1fbf0,
};

static __printf(1, 2) const char *format_error(const char *format, ...)
{
	static char error[256];
	va_list args;

	va_start(args, format);
	vsnprintf(error, sizeof(error), format, args);
	va_end(args);
	return error;
}

static char to_ascii(u32 c)
{
	for (size_t i = 0; i < ARRAY_SIZE(zeros); i++)
		if (c - zeros[i] < 10)
			return '0' + c - zeros[i];
	if (is_space(c))
		return ' ';
	if (c >= FULL_WIDTH('!') && c <= FULL_WIDTH('~'))
		return c - FULL_WIDTH(0);
	if (c == MINUS_SIGN)
		return '-';
	return c < 0x80 ? c : '?';
}

/* With plain digits and spaces, and 1_000 as 1000. The caller frees it. */
static char *number_in_ascii(const char *word)
{
	char *ascii = allocated(calloc(strlen(word) + 1, 1)), *end = ascii;
	u32 c;

	for (size_t left = strlen(word); left;) {
		int used = vtlcd_utf8_decode((const u8 *)word, left, &c);

		if (used <= 0) {
			c = vtlcd_from_windows_1252(*word);
			used = 1;
		}
		word += used;
		left -= used;
		if (vtlcd_is_zero_width(c))
			continue;
		if (isdigit(to_ascii(c)) && end - ascii > 1 && end[-1] == '_' && isdigit(end[-2]))
			end--;
		*end++ = to_ascii(c);
	}
	return ascii;
}

/* 1,000 is a thousand to some and one to others. */
static bool is_ambiguous(const char *word)
{
	const char *comma = strchr(word, ','), *first = strpbrk(word, DIGITS);

	return comma && first && *first != '0' && first < comma && comma - first <= 3 &&
	       strspn(comma + 1, DIGITS) == 3 && !isalpha(comma[4]);
}

static bool is_number(const char *word, double *value, bool *ambiguous)
{
	char *ascii = number_in_ascii(word), *comma = strchr(ascii, ','), *end;
	bool good;

	*ambiguous = is_ambiguous(ascii);
	if (comma)
		*comma = '.';

	*value = strtod(ascii, &end);
	good = end != ascii && isfinite(*value);
	end += strspn(end, " ");
	end += *end == '%';
	good &= !end[strspn(end, " ")];
	free(ascii);
	return good;
}

const char *parse_amount(const char *what, const char *word, double *amount)
{
	bool ambiguous;
	double value;

	if (!is_number(word, &value, &ambiguous))
		return format_error("%s must be a number, like 42 or 3.5, not '%.60s'", what, word);
	if (ambiguous)
		return format_error("%s is '%.60s', which can be read in two ways: %s", what, word,
				    "leave the comma out for thousands, or write a point for decimals");
	*amount = value;
	return NULL;
}

/* A level is small, so its comma can only be a decimal one. */
const char *parse_level(const char *what, const char *word, int *level)
{
	bool ambiguous;
	double value;

	if (!is_number(word, &value, &ambiguous) || value < 0 || value > MAX_LEVEL)
		return format_error("%s must be a number from 0 to %d, not '%.60s'", what,
				    MAX_LEVEL, word);
	*level = value + 0.5;
	return NULL;
}

static const struct {
	const char *name;
	int ms;
} time_units[] = {
	{ "", SECOND_MS }, { "s", SECOND_MS }, { "sec", SECOND_MS }, { "ms", 1 },
	{ "m", 60 * SECOND_MS }, { "min", 60 * SECOND_MS }, { "h", 3600 * SECOND_MS },
};

/* Returns 0 if it is no time at all. */
static double duration_in_ms(char *number)
{
	char *unit = strchr(number, '\0');
	double amount;

	if (strchr(number, '%'))
		return 0;

	while (unit > number && isalpha(unit[-1]))
		unit--;

	for (size_t i = 0; i < ARRAY_SIZE(time_units); i++) {
		if (!strcasecmp(unit, time_units[i].name)) {
			*unit = '\0';
			return parse_amount("", number, &amount) ? 0 : amount * time_units[i].ms;
		}
	}
	return 0;
}

void take_duration(const struct option_spec *option, char *word)
{
	char *ascii = number_in_ascii(word);
	double ms = duration_in_ms(trim(ascii));

	free(ascii);
	if (ms < 1 || ms > DAY_MS)
		fail(STATUS_USAGE,
		     "--%s must be from 0.001 to %d seconds, like 3, 0.5 or 10min, not '%.60s'",
		     option->name, DAY_MS / SECOND_MS, trim(word));
	*(int *)option->to = ms + 0.5;
}

/* For LEDs, whose green is far stronger than a monitor's. */
static const struct {
	const char *name;
	const char *hex;
} colour_names[] = {
	{ "white", "ffffff" }, { "red", "ff0000" }, { "green", "00ff00" }, { "blue", "0000ff" },
	{ "yellow", "ffff00" }, { "cyan", "00ffff" }, { "magenta", "ff00ff" },
	{ "orange", "ff5000" }, { "purple", "8000ff" }, { "violet", "8000ff" },
	{ "pink", "ff4060" }, { "black", "000000" },
};

static bool rgb_from_hex(const char *word, int parts[3])
{
	size_t len;

	word += *word == '#' ? 1 : strncasecmp(word, "0x", 2) ? 0 : 2;
	len = strlen(word);
	if ((len != 3 && len != 6) || strspn(word, HEX_DIGITS) != len)
		return false;

	for (int i = 0; i < 3; i++, word += len / 3)
		parts[i] = strtol((char []){ word[0], word[len == 6], '\0' }, NULL, 16);
	return true;
}

static bool rgb_from_numbers(const char *word, int parts[3])
{
	char digits[3][4];
	int end = 0;

	if (sscanf(word, "%3[0-9]%*[, ]%3[0-9]%*[, ]%3[0-9]%n", digits[0], digits[1], digits[2],
		   &end) != 3 || word[end])
		return false;

	for (int i = 0; i < 3; i++)
		parts[i] = atoi(digits[i]);
	return parts[0] <= MAX_PART && parts[1] <= MAX_PART && parts[2] <= MAX_PART;
}

void take_rgb(const struct option_spec *option, char *word)
{
	struct rgb *rgb = option->to;
	char list[128] = "";

	word = trim(word);
	rgb->given = true;
	for (size_t i = 0; i < ARRAY_SIZE(colour_names); i++) {
		if (!strcasecmp(word, colour_names[i].name) &&
		    rgb_from_hex(colour_names[i].hex, rgb->parts))
			return;
		append(list, sizeof(list), "%s, ", colour_names[i].name);
	}

	/* Three decimal digits alone, as in 255, are likelier a level than a colour. */
	if (!rgb_from_numbers(word, rgb->parts) &&
	    ((strlen(word) == 3 && strspn(word, DIGITS) == 3) || !rgb_from_hex(word, rgb->parts)))
		fail(STATUS_USAGE, "--%s must be %sor like '#ff5000' or 255,80,0, not '%.60s'",
		     option->name, list, word);
}

void rgb_print(const struct rgb *rgb, char between, char text[RGB_TEXT_SIZE])
{
	*text = '\0';
	append(text, RGB_TEXT_SIZE, "%d%c%d%c%d", rgb->parts[0], between, rgb->parts[1], between,
	       rgb->parts[2]);
}

int parse_int(const char *what, const char *word, int min, int max)
{
	double value;

	if (parse_amount(what, word, &value) || value < min || value > max || value != (int)value)
		fail(STATUS_USAGE, "%s must be a whole number from %d to %d, not '%s'",
		     what, min, max, word);
	return value;
}

int option_number(const struct option_spec *option, const char *word, int min, int max)
{
	char what[32] = "";

	append(what, sizeof(what), "--%s", option->name);
	return parse_int(what, word, min, max);
}

void take_switch(const struct option_spec *option, char *word)
{
	*(bool *)option->to = true;
}

void take_text(const struct option_spec *option, char *word)
{
	*(char **)option->to = word;
}

void take_count(const struct option_spec *option, char *word)
{
	*(int *)option->to = option_number(option, word, 1, MAX_NUMBER);
}

void take_amount(const struct option_spec *option, char *word)
{
	const char *error = parse_amount(option->name, word, option->to);

	if (error)
		fail(STATUS_USAGE, "--%s", error);
}

struct scanner {
	const struct syntax *syntax;
	const struct option_spec *specs[MAX_OPTIONS];
	char letters[2 * MAX_OPTIONS + sizeof("-:")];
	int count;
	bool after_dashes;
	/* The argument that held what was found last, and the word or the value in it. */
	const char *argument;
	char *word;
};

static void scanner_add(struct scanner *scanner, const struct option_spec *option)
{
	for (; option && option->name && scanner->count < MAX_OPTIONS; option++) {
		scanner->specs[scanner->count++] = option;
		append(scanner->letters, sizeof(scanner->letters), "%c%s", option->letter,
		       option->value ? ":" : "");
	}
}

/* getopt can start afresh like this only if the scan before has run to its end. */
static void scanner_start(struct scanner *scanner, const struct syntax *syntax)
{
	*scanner = (struct scanner){ .syntax = syntax, .letters = "-:" };
	scanner_add(scanner, syntax->own);
	scanner_add(scanner, syntax->common);
	optind = 1;
}

/* For getopt, which would refuse an abbreviation that fits several. All zero if none does. */
static struct option long_option_in(const struct scanner *scanner, const char *argument)
{
	size_t len = starts_with(argument, "--") ? strcspn(argument + 2, "=") : 0;
	const struct option_spec *meant = NULL;

	for (int i = 0; len && i < scanner->count; i++) {
		const struct option_spec *option = scanner->specs[i];

		if (!strncmp(option->name, argument + 2, len) && (!meant || !option->name[len]))
			meant = option;
	}
	if (!meant)
		return (struct option){ };
	return (struct option){
		meant->name, meant->value ? required_argument : no_argument, NULL, meant->letter,
	};
}

/* Returns an option's letter, one of FOUND_*, or 0 at the end. */
static int scanner_next(struct scanner *scanner)
{
	const struct syntax *syntax = scanner->syntax;
	struct option names[2] = { };
	char *argument;
	int found;

	if (optind < syntax->argc && !scanner->after_dashes &&
	    !strcmp(syntax->argv[optind], "--")) {
		scanner->after_dashes = true;
		optind++;
	}
	if (optind >= syntax->argc)
		return 0;

	argument = syntax->argv[optind];
	scanner->argument = argument;
	/* A temperature below zero is not an option. */
	if (scanner->after_dashes || (argument[0] == '-' && strspn(argument + 1, "0123456789.,"))) {
		scanner->word = syntax->argv[optind++];
		return FOUND_WORD;
	}

	names[0] = long_option_in(scanner, argument);
	found = getopt_long(syntax->argc, syntax->argv, scanner->letters, names, NULL);
	scanner->word = optarg;
	return found < 0 ? 0 : found;
}

/* Takes no option. Returns NULL if there is no word. */
const char *options_first_word(const struct syntax *syntax, bool *after_unknown)
{
	const char *first = NULL;
	struct scanner scanner;

	*after_unknown = false;
	scanner_start(&scanner, syntax);
	for (int found; (found = scanner_next(&scanner));) {
		if (!first && found == FOUND_WORD)
			first = scanner.word;
		if (!first && found == FOUND_UNKNOWN)
			*after_unknown = true;
	}
	return first;
}

/* @words needs room for all arguments. Returns the first that is an unknown option, or NULL. */
const char *options_take(const struct syntax *syntax, struct words *words)
{
	const char *unknown = NULL;
	struct scanner scanner;

	scanner_start(&scanner, syntax);
	for (int found; (found = scanner_next(&scanner));) {
		if (found == FOUND_WORD)
			words->list[words->count++] = scanner.word;
		else if (found == FOUND_NO_VALUE)
			fail(STATUS_USAGE, "%s needs a value", scanner.argument);
		else if (found == FOUND_UNKNOWN)
			unknown = unknown ?: scanner.argument;

		for (int i = 0; i < scanner.count; i++)
			if (scanner.specs[i]->letter == found && scanner.specs[i]->take)
				scanner.specs[i]->take(scanner.specs[i], scanner.word);
	}
	return unknown;
}

void options_print(const struct option_spec *options)
{
	for (const struct option_spec *option = options; option && option->name; option++)
		if (option->help)
			printf("  -%c, --%s %-*s%s\n", option->letter, option->name,
			       18 - (int)strlen(option->name), option->value ?: "", option->help);
}
