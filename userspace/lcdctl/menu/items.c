// SPDX-License-Identifier: GPL-2.0-only
/* Takes the items from the arguments, or from the lines of a file or a pipe. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "items.h"
#include "lib/util.h"

#define MOST_MEGABYTES	16
#define MOST_BYTES	(MOST_MEGABYTES * 1024 * 1024)
/* Items are added so many at a time. */
#define BATCH		4096

static void add(struct items *items, const char *bytes, size_t len)
{
	if (!(items->count % BATCH))
		items->list = allocated(reallocarray(items->list, items->count + BATCH,
						     sizeof(*items->list)));
	items->list[items->count++] = (struct item){ bytes, len };
}

void items_open(struct items *items, struct words words, const struct source *source)
{
	*items = (struct items){ .encoding = source->encoding };
	input_open(&items->input, words, source);
	if (!words.count && isatty(items->input.fd))
		fail(STATUS_USAGE, "no items: give them as arguments, or pipe them in as lines");

	for (int i = 0; i < words.count; i++)
		add(items, words.list[i], strlen(words.list[i]));
}

/* Returns whether all has come. */
static bool read_text(struct items *items, long long until_ms)
{
	const struct input *input = &items->input;

	/* Only the pages that are filled take memory. */
	items->text = items->text ?: allocated(malloc(MOST_BYTES + 1));
	while (input_wait(input, ms_until(until_ms))) {
		size_t room = MOST_BYTES + 1 - items->len;
		ssize_t got = read(input->fd, items->text + items->len, room);

		if (got < 0)
			fail(STATUS_BAD_INPUT, "%s: %m", input->name);
		if (!got)
			return true;
		items->len += got;
		if (items->len > MOST_BYTES)
			fail(STATUS_BAD_INPUT, "%s has over %d megabytes of items", input->name,
			     MOST_MEGABYTES);
	}
	return false;
}

/* Returns whether the characters take several bytes each, with NULs, which no shell can hold. */
static bool check_and_tell_wide(const struct items *items, FILE *in_utf8)
{
	struct input input;

	input_open_bytes(&input, items->input.name, items->text, items->len, items->encoding);
	while (input_next(&input)) {
		for (const wchar_t *c = input.chars; input.decoder.unit != 1 && *c; c++)
			fputs(utf8(*c), in_utf8);
		fputc('\n', in_utf8);
	}
	input_close(&input);

	if (*input.problem)
		fail(STATUS_BAD_INPUT, "%s", input.problem);
	if (input.decoder.unit)
		return input.decoder.unit > 1;
	return memchr(items->text, '\0', items->len);
}

static void narrow(struct items *items)
{
	size_t len;
	char *text;
	FILE *in_utf8 = allocated(open_memstream(&text, &len));
	bool wide = check_and_tell_wide(items, in_utf8);

	if (ferror(in_utf8) || fclose(in_utf8))
		fail(STATUS_FAILED, "out of memory");

	free(wide ? items->text : text);
	if (wide) {
		items->text = text;
		items->len = len;
		items->encoding = NULL;
	}
}

/* As from find -print0, and not lines that NULs pad or end. */
static bool is_nul_separated(const char *text, const char *end)
{
	const char *second = text + strlen(text) + 1;

	return second < end && !end[-1] && *second && *second != '\r' && *second != '\n';
}

/* Between NULs an item may have several lines. A blank one is no item. */
static void split(struct items *items)
{
	static const char utf8_mark[] = "\xef\xbb\xbf";
	char *line = items->text, *end = line + items->len;
	const char *line_ends;

	*end = '\0';
	line_ends = is_nul_separated(line, end) ? "" : "\r\n";
	if (starts_with(line, utf8_mark))
		line += strlen(utf8_mark);
	if (end > line && end[-1] == DOS_END_MARK)
		*--end = '\0';

	for (size_t len; line < end; line += len + 1) {
		len = strcspn(line, line_ends);
		if (strspn(line, " \t\r\n") < len)
			add(items, line, len);
	}
}

/* Returns false if it would have to wait longer for the rest. After true there is at least one. */
bool items_gather(struct items *items, long long until_ms)
{
	if (items->count)
		return true;
	if (!read_text(items, until_ms))
		return false;

	narrow(items);
	split(items);
	if (!items->count)
		fail(STATUS_BAD_INPUT, "no items: %s has none", items->input.name);
	return true;
}

/* Of the first that is @word, or else 0. */
int items_index(const struct items *items, const char *word)
{
	for (int i = 0; word && i < items->count; i++)
		if (items->list[i].len == strlen(word) &&
		    !memcmp(items->list[i].bytes, word, strlen(word)))
			return i;
	return 0;
}

void items_free(struct items *items)
{
	input_close(&items->input);
	free(items->list);
	free(items->text);
}
