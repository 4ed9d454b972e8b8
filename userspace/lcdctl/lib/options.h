/* SPDX-License-Identifier: GPL-2.0-only */
/* Options, each of which says how it is spelt, what it is for, and where its value goes. */
#ifndef LCDCTL_OPTIONS_H
#define LCDCTL_OPTIONS_H

#include <stdbool.h>

#define MAX_NUMBER	1000000

/*
 * A list of these ends with one that has no name. An abbreviation means the first
 * that it fits, so a new option goes after those that it shares its start with.
 * The common ones come last of all; test_abbreviations.py tells if one is taken.
 */
struct option_spec {
	const char *name;
	char letter;
	/* The help's word for its value, or NULL if it takes none. */
	const char *value;
	const char *help;
	/* Checks @word, and stores it at @to. */
	void (*take)(const struct option_spec *option, char *word);
	void *to;
};

/* Before a new option that starts alike, this keeps a common one's abbreviations for it. */
#define OPTION_KEEP(name, letter, value) { (name), (letter), (value), NULL, NULL, NULL }

/* What is left when the options are taken out. */
struct words {
	char **list;
	int count;
};

/* To a bool, to a char *, to an int from 1 up, and to a double. */
void take_switch(const struct option_spec *option, char *word);
void take_text(const struct option_spec *option, char *word);
void take_count(const struct option_spec *option, char *word);
void take_amount(const struct option_spec *option, char *word);
int option_number(const struct option_spec *option, const char *word, int min, int max);
int parse_int(const char *what, const char *word, int min, int max);

/* A command line, and the two lists of options that it may use. */
struct syntax {
	int argc;
	char **argv;
	const struct option_spec *common;
	const struct option_spec *own;
};

const char *options_first_word(const struct syntax *syntax, bool *after_unknown);
const char *options_take(const struct syntax *syntax, struct words *words);
void options_print(const struct option_spec *options);

/*
 * A number as people and programs write it: 42, 42.5, 42,5 or 42 %.
 * These return NULL, or an error about @what that lasts until the next call.
 */
const char *parse_amount(const char *what, const char *word, double *amount);
const char *parse_level(const char *what, const char *word, int *level);

/* A time like 3, 0.5, 0,5, 30s, 5 min or 2h. To an int, in milliseconds from 1 up. */
void take_duration(const struct option_spec *option, char *word);

#define OPTION_FOR(ms) \
	{ "for", 'F', "SECONDS", "only for so long; then what lies beneath is back", \
	  take_duration, &(ms) }

#define RGB_TEXT_SIZE sizeof("255 255 255")

/* A backlight's colour, from a word like orange, #ff5000, f50 or 255,80,0. */
struct rgb {
	bool given;
	int parts[3];
};

void take_rgb(const struct option_spec *option, char *word);
void rgb_print(const struct rgb *rgb, char between, char text[RGB_TEXT_SIZE]);

#define OPTION_COLOR(rgb) \
	{ "color", 'K', "COLOR", "the light's colour: a name, or '#rrggbb'", take_rgb, &(rgb) }

#endif /* LCDCTL_OPTIONS_H */
