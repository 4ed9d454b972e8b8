// SPDX-License-Identifier: GPL-2.0-only
/* Reads the arguments, a file or standard input as lines of cells. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input.h"
#include "util.h"

#define END_OF_INPUT	(-1)
#define DOS_END_MARK	0x1a

/* As with echo, an empty argument still makes a line. */
static void open_words(struct input *input, struct words words)
{
	FILE *text = open_memstream(&input->words, &input->len);

	for (int i = 0; text && i < words.count; i++)
		fprintf(text, "%s%c", words.list[i], i + 1 < words.count ? ' ' : '\n');
	if (!text || ferror(text) || fclose(text))
		fail(STATUS_FAILED, "out of memory");

	input->bytes = (unsigned char *)input->words;
	input->name = "the text";
	input->ended = true;
}

void input_open(struct input *input, struct words words, const struct source *source)
{
	*input = (struct input){ .name = "standard input", .fd = STDIN_FILENO, .line = 1 };
	input->bytes = input->buffer;

	if (words.count && source->file)
		fail(STATUS_USAGE, "give either text or --file, not both");
	decoder_init(&input->decoder, source->encoding);

	if (words.count) {
		open_words(input, words);
	} else if (source->file && strcmp(source->file, "-")) {
		input->name = source->file;
		input->fd = open(source->file, O_RDONLY);
		if (input->fd < 0)
			fail(STATUS_BAD_INPUT, "%s: %m", input->name);
	}
}

void input_close(struct input *input)
{
	if (input->fd != STDIN_FILENO)
		close(input->fd);
	decoder_free(&input->decoder);
	free(input->words);
}

static void refill(struct input *input)
{
	struct stat st;
	ssize_t got;

	if (input->before_waiting && !fstat(input->fd, &st) && !S_ISREG(st.st_mode))
		input->before_waiting(input->context);

	input->bytes = memmove(input->buffer, input->bytes, input->len);
	got = read(input->fd, input->buffer + input->len, sizeof(input->buffer) - input->len);
	if (got < 0)
		fail(STATUS_BAD_INPUT, "%s: %m", input->name);
	input->len += got;
	input->ended = !got;
}

static int next_char(struct input *input)
{
	while (input->decoded_next == input->decoded.len) {
		int used = decode(&input->decoder, input->bytes, input->len, input->ended,
				  &input->decoded);

		if (used == DECODE_INVALID)
			fail(STATUS_BAD_INPUT,
			     "line %lu of %s is not %s (at byte 0x%02x); name its --encoding",
			     input->line, input->name, input->decoder.name, *input->bytes);
		input->bytes += used;
		input->len -= used;
		input->decoded_next = 0;

		if (used || input->decoded.len)
			continue;
		if (input->ended)
			return END_OF_INPUT;
		refill(input);
	}

	if (input->decoder.guessed && !input->warned) {
		note("line %lu of %s is not UTF-8; taking it for Windows-1252 (see --encoding)",
		     input->line, input->name);
		input->warned = true;
	}
	return input->decoded.chars[input->decoded_next++];
}

/* Adds the next line to @line. Returns false if there is none. */
bool input_read(struct input *input, struct line *line)
{
	bool any = false;
	int c;

	while ((c = next_char(input)) != END_OF_INPUT) {
		bool ends_crlf = input->after_cr && c == '\n';

		input->after_cr = c == '\r';
		if (ends_crlf || (c == DOS_END_MARK && !input->len))
			continue;
		if (c == '\n' || c == '\r') {
			input->line++;
			return true;
		}
		if (!c)
			fail(STATUS_BAD_INPUT,
			     "line %lu of %s has a NUL; if it is text, try --encoding UTF-16LE",
			     input->line, input->name);
		line_add(line, c);
		any = true;
	}
	return any;
}

/* Reads all of the input as one line, with a space for each line break. */
void input_read_joined(struct words words, const struct source *source, struct line *line)
{
	struct input input;

	input_open(&input, words, source);
	while (input_read(&input, line))
		line_add(line, ' ');
	if (line->len)
		line->len--;
	input_close(&input);
}
