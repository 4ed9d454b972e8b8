// SPDX-License-Identifier: GPL-2.0-only
/*
 * The entry command: a word that is spelt from a wheel of characters, or typed.
 *
 * It may be a password, so no message quotes it. Letters keep the bytes that they came in.
 */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "commands.h"
#include "dialog.h"

/* On a narrower display "[delete]" would hide what it is about to delete. */
#define COLUMNS_FOR_DELETE 12

/* A character, and the accents that follow it. */
struct letter {
	char bytes[16];
};

struct letters {
	struct letter *list;
	int count;
};

static struct dialog dialog;
static char *start = "", *characters;
static int length;

static struct letters set, text;
/* The wheel has the set, and then these two. */
#define DELETE	(set.count)
#define DONE	(set.count + 1)
static int offer;

static const struct option_spec options[] = {
	OPTION_TITLE(dialog),
	{ "start", 'P', "TEXT", "what is spelt already", take_text, &start },
	{ "characters", 'C', "SET", "those to choose from, such as 'a-z0-9.'", take_text,
	  &characters },
	{ "length", 'N', "N", "end at so many", take_count, &length },
	OPTION_TIMEOUT(dialog),
	OPTION_TIMEOUT_STATUS(dialog),
	OPTION_KEYS(dialog.keypads),
	{ }
};

static void add_letter(struct letters *letters, struct letter letter)
{
	letters->list = allocated(reallocarray(letters->list, letters->count + 1, sizeof(letter)));
	letters->list[letters->count++] = letter;
}

/* A byte that is not UTF-8 is a letter of its own. */
static const char *take_letter(const char *option, const char *word, struct letter *letter)
{
	size_t len = 0;

	if (iscntrl((unsigned char)*word))
		fail(STATUS_USAGE, "--%s has a control character, such as a tab or a line's end",
		     option);

	while (word[len] && len + VTLCD_UTF8_MAX < sizeof(letter->bytes)) {
		u32 c;
		int used = vtlcd_utf8_decode((const u8 *)word + len,
					     strnlen(word + len, VTLCD_UTF8_MAX), &c);

		if (len && (used <= 0 || !vtlcd_is_zero_width(c)))
			break;
		len += MAX(used, 1);
	}
	*letter = (struct letter){ };
	memcpy(letter->bytes, word, len);
	return word + len;
}

static void add_range(char first, char last)
{
	for (char c = first; c <= last; c++)
		add_letter(&set, (struct letter){ { c } });
}

/* Only such as 0-9, a-f or A-Z. Any other dash is itself. */
static bool is_range(const unsigned char *word)
{
	return word[0] && word[1] == '-' && word[0] < word[2] &&
	       ((isdigit(word[0]) && isdigit(word[2])) || (islower(word[0]) && islower(word[2])) ||
		(isupper(word[0]) && isupper(word[2])));
}

static void read_options(void)
{
	struct letter letter;

	if (!characters)
		add_range(' ', '~');
	for (const char *rest = characters ?: ""; *rest;) {
		if (is_range((const unsigned char *)rest)) {
			add_range(rest[0], rest[2]);
			rest += strlen("a-z");
		} else {
			rest = take_letter("characters", rest, &letter);
			add_letter(&set, letter);
		}
	}
	if (!set.count)
		fail(STATUS_USAGE, "--characters is empty; give some, such as 'a-z0-9'");

	for (const char *rest = start; *rest; add_letter(&text, letter))
		rest = take_letter("start", rest, &letter);
	if (length && text.count > length)
		fail(STATUS_USAGE, "--start has %d characters, and --length is %d", text.count,
		     length);
}

/* Returns -1 if it is not in the set. */
static int place_of(const char *bytes, int (*compare)(const char *, const char *))
{
	for (int i = 0; i < set.count; i++)
		if (!compare(set.list[i].bytes, bytes))
			return i;
	return -1;
}

static bool is_full(void)
{
	return length && text.count == length;
}

static void offer_last_letter(void)
{
	if (is_full())
		offer = DONE;
	else
		offer = text.count ? MAX(place_of(text.list[text.count - 1].bytes, strcmp), 0) : 0;
}

static enum outcome spell(struct letter letter)
{
	add_letter(&text, letter);
	return is_full() ? ACCEPTED : UNDECIDED;
}

static void delete_one(void)
{
	text.count -= text.count > 0;
}

/* Whoever types expects Enter to end it. The usual set is only what a wheel has room for. */
static enum outcome type(const char *typed)
{
	struct letter letter = { };
	int place = place_of(typed, strcmp);

	offer = DONE;
	if (*typed == '\b') {
		delete_one();
		return UNDECIDED;
	}

	if (place < 0)
		place = place_of(typed, strcasecmp);
	if (is_full() || (place < 0 && characters))
		return UNDECIDED;
	append(letter.bytes, sizeof(letter.bytes), "%s", place < 0 ? typed : set.list[place].bytes);
	return spell(letter);
}

static void turn_wheel(int by)
{
	int first = is_full() ? DELETE : 0, places = DONE + 1 - first;

	offer = first + (offer - first + by + places) % places;
}

static enum outcome press_entry(struct dialog *dialog, enum press press)
{
	switch (press) {
	case PRESS_TYPED:
		return type(dialog->keys.typed);
	case PRESS_UP:
	case PRESS_DOWN:
		turn_wheel(press == PRESS_DOWN ? 1 : -1);
		return UNDECIDED;
	case PRESS_LEFT:
		/* Five buttons have no Escape. One that is held stops when all has gone. */
		if (!text.count && !dialog->keys.repeated)
			return CANCELLED;
		delete_one();
		offer_last_letter();
		return UNDECIDED;
	case PRESS_ENTER:
	case PRESS_RIGHT:
		/* A push that lasts a little long is still one letter. */
		if (offer < DELETE)
			return dialog->keys.repeated ? UNDECIDED : spell(set.list[offer]);
		if (offer == DONE)
			return ACCEPTED;
		delete_one();
		return UNDECIDED;
	default:
		return dialog_usual_outcome(press);
	}
}

static const char *offer_text(int columns)
{
	if (offer == DELETE)
		return columns < COLUMNS_FOR_DELETE ? "del" : "delete";
	return offer == DONE ? "done" : set.list[offer].bytes;
}

/* What is on offer is in brackets, after as much of the text's end as fits. */
static void draw_entry(struct dialog *dialog, struct update *update)
{
	int columns = dialog->display->columns, hidden;
	struct field field = { .row = dialog_begin_screen(dialog, update, 1), .width = columns };
	char bytes[(MAX_COLUMNS + 2) * sizeof(struct letter)] = "";
	struct line line = { };

	for (int i = MAX(text.count - MAX_COLUMNS, 0); i < text.count; i++)
		append(bytes, sizeof(bytes), "%s", text.list[i].bytes);
	append(bytes, sizeof(bytes), "[%s]", offer_text(columns));
	dialog_cells(&line, bytes, strlen(bytes), NULL);

	hidden = MAX(line.len - columns, 0);
	if (hidden)
		line.cells[hidden] = ELLIPSIS;
	field_put(&field, update, 0, line.cells + hidden, line.len - hidden);
	update_add(update, "\033[%d;%dH", field.row + 1, line.len - hidden - 1);
	line_free(&line);
}

static void run_entry(const struct call *call)
{
	set_failure_status(STATUS_MENU_FAILED);
	read_options();
	offer_last_letter();

	dialog.draw = draw_entry;
	dialog.press = press_entry;
	dialog.keys.typing = true;
	dialog_open(&dialog, call->display);
	dialog_exit_unless_accepted(&dialog, dialog_run(&dialog));

	for (int i = 0; i < text.count; i++)
		fputs(text.list[i].bytes, stdout);
	putchar('\n');
}

const struct command entry_command = {
	.name = "entry",
	.usage = "",
	.summary = "have a word spelt, and print it",
	.examples = "  name=$(lcdctl entry --title Name --start \"$name\")\n"
		    "  pin=$(lcdctl entry --title PIN --characters 0-9 --length 4)\n",
	.options = options,
	.run = run_entry,
};
