// SPDX-License-Identifier: GPL-2.0-only
/*
 * The menu command: a list to choose from with the keys.
 *
 * The items come from the arguments, or from the lines of a file or a pipe. Each is
 * kept, and printed, as the bytes that it came in.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "commands.h"
#include "dialog.h"
#include "lib/input.h"

#define MOST_MEGABYTES	16
#define MOST_BYTES	(MOST_MEGABYTES * 1024 * 1024)
/* Items are added so many at a time. */
#define BATCH		4096

/* An item's value has the right edge only if that leaves its label so many cells. */
#define LEAST_LABEL	2

struct item {
	const char *bytes;
	size_t len;
};

struct items {
	struct item *list;
	int count;
	/* Of their bytes, or NULL for the usual guess. */
	const char *encoding;

	/* Where they are read from, and what has come so far. */
	struct input input;
	struct contents text;
};

static void add_item(struct items *items, const char *bytes, size_t len)
{
	if (!(items->count % BATCH))
		items->list = allocated(reallocarray(items->list, items->count + BATCH,
						     sizeof(*items->list)));
	items->list[items->count++] = (struct item){ bytes, len };
}

static void items_open(struct items *items, struct words words, const struct source *source)
{
	*items = (struct items){ .encoding = source->encoding };
	input_open(&items->input, words, source);
	if (!words.count && isatty(items->input.fd))
		fail(STATUS_USAGE, "no items: give them as arguments, or pipe them in as lines");

	for (int i = 0; i < words.count; i++)
		add_item(items, words.list[i], strlen(words.list[i]));
}

/* Returns whether all has come. */
static bool read_text(struct items *items, long long until_ms)
{
	const struct input *input = &items->input;
	enum gathered gathered = contents_gather(&items->text, input->fd, MOST_BYTES, until_ms);

	if (gathered == GATHERING_FAILED)
		fail(STATUS_BAD_INPUT, "%s: %m", input->name);
	if (gathered == GATHERED_TOO_MUCH)
		fail(STATUS_BAD_INPUT, "%s has over %d megabytes of items", input->name,
		     MOST_MEGABYTES);
	return gathered == GATHERED_ALL;
}

/* Only an encoding that is named or marked can be broken. Its lines go to @in_utf8, if given. */
static void check_encoding(const struct items *items, FILE *in_utf8)
{
	const struct contents *text = &items->text;
	struct input input;

	input_open_bytes(&input, items->input.name, text->bytes, text->len, items->encoding);
	while (input_next(&input)) {
		for (const wchar_t *c = input.chars; in_utf8 && *c; c++)
			fputs(utf8(*c), in_utf8);
		if (in_utf8)
			fputc('\n', in_utf8);
	}
	input_close(&input);

	if (*input.problem)
		fail(STATUS_BAD_INPUT, "%s", input.problem);
}

/* No shell can hold characters that have NULs among their bytes. */
static void convert_to_utf8(struct items *items)
{
	struct contents text = { };
	FILE *in_utf8 = allocated(open_memstream(&text.bytes, &text.len));

	check_encoding(items, in_utf8);
	if (ferror(in_utf8) || fclose(in_utf8))
		fail(STATUS_FAILED, "out of memory");

	free(items->text.bytes);
	items->text = text;
	items->encoding = NULL;
	decoder_free(&items->input.decoder);
	decoder_init(&items->input.decoder, "UTF-8");
}

static void settle_encoding(struct items *items)
{
	struct decoder *decoder = &items->input.decoder;
	struct decoded first;

	decode(decoder, (unsigned char *)items->text.bytes, items->text.len, true, &first);
	/* In doubt it is a list of letters, as nobody chooses from one word. */
	if (decoder->wide == WIDE_YES)
		input_refuse_wide(&items->input);

	if (decode(decoder, (const unsigned char *)"", 1, true, &first) == DECODE_INVALID)
		convert_to_utf8(items);
	else if (!decoder->lenient)
		check_encoding(items, NULL);
}

/* Colours are ASCII in any encoding that is left. */
static int sgr_bytes(const unsigned char *bytes, size_t len)
{
	wchar_t start[64];

	if (!len || *bytes != '\033')
		return 0;
	len = MIN(len, ARRAY_SIZE(start) - 1);
	for (size_t i = 0; i < len; i++)
		start[i] = bytes[i];
	start[len] = '\0';
	return sgr_length(start);
}

/* It is decoded only up to the first thing that shows, so a long list opens at once. */
static bool is_blank(struct decoder *decoder, const unsigned char *bytes, size_t len)
{
	struct decoded next;
	int used;

	/* Without what iconv has held back of the item before. */
	decode(decoder, bytes, 0, true, &next);
	do {
		next.len = 0;
		used = sgr_bytes(bytes, len) ?: decode(decoder, bytes, len, true, &next);
		if (used < 0 ||
		    (next.len && !is_space(*next.chars) && !vtlcd_is_zero_width(*next.chars)))
			return false;
		bytes += used;
		len -= used;
	} while (used);
	return true;
}

/* As from find -print0, and not lines that NULs pad or end. */
static bool is_nul_separated(const char *text, const char *end)
{
	const char *second = text + strlen(text) + 1;

	return second < end && !end[-1] && *second && *second != '\r' && *second != '\n';
}

/* Between NULs an item may have several lines. A blank one is no item. */
static void split_items(struct items *items)
{
	char *line = items->text.bytes, *end = line + items->text.len;
	const char *line_ends = is_nul_separated(line, end) ? "" : "\r\n";

	if (starts_with(line, UTF8_MARK))
		line += strlen(UTF8_MARK);
	if (end > line && end[-1] == DOS_END_MARK)
		*--end = '\0';

	for (size_t len; line < end; line += len + 1) {
		len = strcspn(line, line_ends);
		if (!is_blank(&items->input.decoder, (unsigned char *)line, len))
			add_item(items, line, len);
	}
}

/* Returns false if it would have to wait longer for the rest. After true there is at least one. */
static bool items_gather(struct items *items, long long until_ms)
{
	if (items->count)
		return true;
	if (!read_text(items, until_ms))
		return false;

	settle_encoding(items);
	split_items(items);
	if (!items->count)
		fail(STATUS_BAD_INPUT, "no items: %s has none", items->input.name);
	return true;
}

/* Its value, if it has one, comes after a tab. */
static size_t label_length(struct item item)
{
	const char *tab = memchr(item.bytes, '\t', item.len);

	return tab ? (size_t)(tab - item.bytes) : item.len;
}

/* Of the first that is @word; or that has its label, as the value may have changed; or else 0. */
static int items_index(const struct items *items, const char *word)
{
	size_t len = strlen(word), label_len = strcspn(word, "\t");
	int like = -1;

	for (int i = 0; i < items->count; i++) {
		struct item item = items->list[i];

		if (item.len == len && !memcmp(item.bytes, word, len))
			return i;
		if (like < 0 && label_len && label_length(item) == label_len &&
		    !memcmp(item.bytes, word, label_len))
			like = i;
	}
	return MAX(like, 0);
}

static void items_free(struct items *items)
{
	input_close(&items->input);
	free(items->list);
	free(items->text.bytes);
}

static struct dialog dialog;
static struct source source;
static char *start;
static int start_index;
static bool prints_index, wraps;

static struct items items;
/* The item with the mark, and the one in the highest row. */
static int current, top;

/* A script's variable may still be empty. */
static void take_start_index(const struct option_spec *option, char *word)
{
	start_index = *trim(word) ? option_number(option, word, 0, INT_MAX) : 0;
}

static const struct option_spec options[] = {
	OPTION_TITLE(dialog),
	OPTION_TIMEOUT(dialog),
	OPTION_TIMEOUT_STATUS(dialog),
	{ "start", 'P', "ITEM", "the item to start at, if there is such a one", take_text, &start },
	{ "start-index", 'J', "N", "the same, by its number", take_start_index, NULL },
	{ "index", 'x', NULL, "print the item's number, from 1", take_switch, &prints_index },
	{ "wrap", 'O', NULL, "go round at the ends", take_switch, &wraps },
	OPTION_KEYS(dialog.keypads),
	OPTION_FILE(source),
	OPTION_ENCODING(source),
	{ }
};

static void cut_line(struct line *line, int width)
{
	if (line->len > width) {
		line->len = wrap_trimmed(line->cells, width - 1);
		line_add(line, ELLIPSIS);
	}
}

/* Takes the value's cells off @field. One that is too wide for that joins its label. */
static void put_value(struct update *update, struct field *field, struct line *label,
		      struct span value)
{
	struct field edge = { .row = field->row, .column = field->column };

	while (value.len && *value.cells == ' ')
		value = (struct span){ value.cells + 1, value.len - 1 };
	if (!value.len)
		return;

	if (MIN(label->len, LEAST_LABEL) + 1 + value.len > field->width) {
		for (int i = label->len ? -1 : 0; i < value.len && label->len < PAGE_ROW_MAX; i++)
			line_add(label, i < 0 ? ' ' : value.cells[i]);
		return;
	}

	edge.width = value.len;
	edge.column += field->width - value.len;
	field_put(&edge, update, 0, value.cells, value.len);
	field->width -= 1 + value.len;
}

static void put_item(struct update *update, struct field field, struct item item, bool slides)
{
	struct line label = { }, value = { };
	size_t len = label_length(item);

	dialog_cells(&label, item.bytes, len, items.encoding);
	dialog_cells(&value, item.bytes + len, item.len - len, items.encoding);
	put_value(update, &field, &label, (struct span){ value.cells, value.len });
	if (!slides)
		cut_line(&label, field.width);
	dialog_put(update, field, &label);
	line_free(&label);
	line_free(&value);
}

static const char *more_sign(bool above, bool below)
{
	if (above)
		return below ? "↕" : "↑";
	return below ? "↓" : " ";
}

/* Without items it shows that they are still to come. */
static void draw_menu(struct dialog *dialog, struct update *update)
{
	int first_row = dialog_begin_screen(dialog, update, 1);
	int rows = dialog->display->rows - first_row, columns = dialog->display->columns;
	bool scrolls = items.count > rows;
	struct field field = { .column = 1, .width = MAX(columns - 1 - scrolls, 1) };

	if (!items.count)
		update_add(update, "\033[%d;2H%s", first_row + 1, utf8(ELLIPSIS));

	top = MIN(MAX(top, current - rows + 1), current);
	top = MAX(MIN(top, items.count - rows), 0);
	for (int row = 0, i = top; row < rows && i < items.count; row++, i++) {
		field.row = first_row + row;
		update_add(update, "\033[%dH%c\033[%dG%s", field.row + 1, i == current ? '>' : ' ',
			   columns, more_sign(!row && i, row == rows - 1 && i + 1 < items.count));
		put_item(update, field, items.list[i], i == current);
	}
	update_add(update, "\033[%dH", first_row + current - top + 1);
}

static enum outcome press_menu(struct dialog *dialog, enum press press)
{
	int wanted = current + (press == PRESS_DOWN) - (press == PRESS_UP);

	if (wraps || (wanted >= 0 && wanted < items.count))
		current = (wanted + items.count) % items.count;
	return dialog_usual_outcome(press);
}

static enum outcome choose(void)
{
	if (!items_gather(&items, now_ms() + DIALOG_PATIENCE_MS)) {
		dialog_draw(&dialog);
		if (!items_gather(&items, dialog_deadline(&dialog)))
			return TIMED_OUT;
	}

	if (start_index && start_index <= items.count)
		current = start_index - 1;
	else if (start)
		current = items_index(&items, start);
	return dialog_run(&dialog);
}

static void run_menu(const struct call *call)
{
	set_failure_status(STATUS_MENU_FAILED);
	items_open(&items, call->words, &source);
	dialog.draw = draw_menu;
	dialog.press = press_menu;
	dialog_open(&dialog, call->display);
	dialog_exit_unless_accepted(&dialog, choose());

	if (prints_index)
		printf("%d", current + 1);
	else
		fwrite(items.list[current].bytes, 1, items.list[current].len, stdout);
	putchar('\n');
	items_free(&items);
}

const struct command menu_command = {
	.name = "menu",
	.usage = "[ITEM...]",
	.summary = "show a list, and print the item that is chosen",
	.examples = "  choice=$(lcdctl menu --title Station Jazz News Classical)\n"
		    "  ls ~/Music | lcdctl menu --keys 'rotary*' --keys 'button*' --timeout 30\n",
	.options = options,
	.max_words = ANY_NUMBER,
	.run = run_menu,
};
