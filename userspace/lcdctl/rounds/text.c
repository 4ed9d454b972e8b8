// SPDX-License-Identifier: GPL-2.0-only
/* Reads with a limit on size and time, and tells text from other bytes. */
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "complaint.h"
#include "lib/input.h"
#include "text.h"

/* Half a day's reading, on a 20x4. */
#define MOST_BYTES	(1024 * 1024)
/* A pipe's writer gets this long to finish, so that the first page is not half empty. */
#define PATIENCE_MS	500

/* Random bytes have one in nine. */
#define CHARS_PER_CONTROL 32

/* A named pipe that nobody writes to must not hold it up. */
bool text_open(struct text *text, const char *path)
{
	*text = (struct text){ .name = path, .fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY) };
	if (text->fd < 0)
		complain("%s: %m", path);
	return text->fd >= 0;
}

void text_open_input(struct text *text)
{
	*text = (struct text){ .name = "standard input", .fd = dup(STDIN_FILENO) };
}

static void stop_reading(struct text *text)
{
	if (text->fd >= 0)
		close(text->fd);
	text->fd = -1;
}

static bool has_more(const struct text *text, long long until_ms)
{
	return text->fd >= 0 &&
	       poll(&(struct pollfd){ text->fd, POLLIN, 0 }, 1, ms_until(until_ms)) > 0;
}

/* Adds what has come since the last call. Returns whether there was any. */
bool text_take_more(struct text *text)
{
	long long until_ms = text->bytes ? 0 : now_ms() + PATIENCE_MS;
	size_t before = text->len;

	/* Only the pages that are filled take memory. */
	text->bytes = text->bytes ?: allocated(malloc(MOST_BYTES + 1));

	while (has_more(text, until_ms)) {
		ssize_t got = read(text->fd, text->bytes + text->len, MOST_BYTES + 1 - text->len);

		if (got > 0)
			text->len += got;
		if (got < 0)
			complain("%s: %m", text->name);
		if (text->len > MOST_BYTES) {
			complain("%s: only its first megabyte is shown", text->name);
			text->len = MOST_BYTES;
			got = 0;
		}
		if (got <= 0)
			stop_reading(text);
	}
	return text->len > before;
}

bool text_is_legible(const struct text *text, const char *encoding)
{
	size_t chars = 0, controls = 0;
	bool too_long = false;
	struct input input;

	input_open_bytes(&input, text->name, text->bytes, text->len, encoding);
	while (input_next(&input)) {
		size_t most_cells = 0;

		for (const wchar_t *c = input.chars; *c; c++, chars++) {
			controls += *c < ' ' && !wcschr(L"\t\f\033\017", *c);
			most_cells += line_most_cells(*c);
		}
		too_long |= most_cells > MAX_LINE;
	}
	input_close(&input);

	if (*input.problem)
		complain("%s", input.problem);
	else if (controls > 1 + chars / CHARS_PER_CONTROL)
		complain("%s is not text", text->name);
	else if (too_long)
		complain("%s has a line that is too long", text->name);
	else
		return true;
	return false;
}

void text_free(struct text *text)
{
	stop_reading(text);
	free(text->bytes);
}
