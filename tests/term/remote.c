// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lets the Python tests call term/ under the sanitizers: a line with a call and
 * its arguments comes in, and a line with the result goes out. Bytes are in hex.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "term/term.h"

static struct vtlcd_term term;
static struct vtlcd_stream streams[2];
static char replies[4096];

static bool serial_module_takes(u8 code)
{
	return code != 0xfe && (code < 0x08 || (code & 0x7f) >= 0x20);
}

static void take_reply(struct vtlcd_stream *stream, const char *text, size_t len)
{
	strncat(replies, text, len);
}

static char *word(void)
{
	return strtok(NULL, "\n ") ?: "";
}

static int number(void)
{
	return atoi(word());
}

static void print_hex(const void *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++)
		printf("%02x", ((const u8 *)bytes)[i]);
}

static void call_init(void)
{
	struct vtlcd_term_config config;

	config.cols = number();
	config.rows = number();
	config.dialect = number();
	config.rom = number();
	config.can_send = number() ? serial_module_takes : NULL;
	vtlcd_term_init(&term, &config);
	vtlcd_stream_init(&streams[0]);
	vtlcd_stream_init(&streams[1]);
	replies[0] = '\0';
}

static void call_tty(void)
{
	struct vtlcd_stream *stream = &streams[number()];

	stream->vt100 = true;
	stream->bare_lf = number();
	stream->reply = take_reply;
}

static void call_replies(void)
{
	print_hex(replies, strlen(replies));
	replies[0] = '\0';
}

static void call_resize(void)
{
	int cols = number();

	vtlcd_term_resize(&term, cols, number());
}

static void call_write(void)
{
	struct vtlcd_stream *stream = &streams[number()];
	const char *hex = word();
	size_t len = strlen(hex) / 2;
	u8 *bytes = malloc(len);

	for (size_t i = 0; i < len; i++)
		bytes[i] = strtoul((char []){ hex[2 * i], hex[2 * i + 1], 0 }, NULL, 16);
	printf("%d", vtlcd_term_write(&term, stream, bytes, len));
	free(bytes);
}

static void call_close(void)
{
	struct vtlcd_stream *stream = &streams[number()];

	vtlcd_term_close(&term, stream);
	vtlcd_stream_init(stream);
}

static void call_render(void)
{
	struct vtlcd_frame frame;

	memset(&frame, 0xaa, sizeof(frame));
	vtlcd_term_render(&term, &frame);
	vtlcd_term_commit_slots(&term);
	print_hex(frame.cells, term.config.cols * term.config.rows);
	putchar(' ');
	print_hex(frame.glyphs, sizeof(frame.glyphs));
	printf(" %d %d %d %d %d %d %d %d %d", frame.glyphs_used, frame.row, frame.col,
	       frame.modes.shift, frame.modes.lines, frame.modes.tall_font, frame.modes.on,
	       frame.modes.underline, frame.modes.blink);
}

static bool is_blank(void)
{
	for (unsigned int cell = 0; cell < term.config.cols * term.config.rows; cell++)
		if (!vtlcd_term_cell_is_blank(&term, cell))
			return false;
	return true;
}

static void call(const char *name)
{
	char text[VTLCD_TEXT_MAX];

	if (!strcmp(name, "init"))
		call_init();
	else if (!strcmp(name, "write"))
		call_write();
	else if (!strcmp(name, "close"))
		call_close();
	else if (!strcmp(name, "tty"))
		call_tty();
	else if (!strcmp(name, "replies"))
		call_replies();
	else if (!strcmp(name, "resize"))
		call_resize();
	else if (!strcmp(name, "render"))
		call_render();
	else if (!strcmp(name, "text"))
		print_hex(text, vtlcd_term_text(&term, text));
	else if (!strcmp(name, "events"))
		printf("%u", vtlcd_term_take_events(&term));
	else if (!strcmp(name, "blank"))
		printf("%d", is_blank());
	else if (!strcmp(name, "render_unseen"))
		vtlcd_term_render(&term, &(struct vtlcd_frame){ });
	else if (!strcmp(name, "dialect"))
		vtlcd_term_set_dialect(&term, number());
	else if (!strcmp(name, "rom"))
		vtlcd_term_set_rom(&term, number());
	else if (!strcmp(name, "release"))
		vtlcd_term_end_hold(&term);
	else if (!strcmp(name, "reset"))
		vtlcd_term_reset(&term);
	else
		abort();
}

int main(void)
{
	char *line = NULL;
	size_t size;

	while (getline(&line, &size, stdin) > 0) {
		call(strtok(line, "\n "));
		putchar('\n');
		fflush(stdout);
	}
	free(line);
	return 0;
}
