// SPDX-License-Identifier: GPL-2.0-only
/* The way in: takes a stream's bytes through the decoder to the dialect. */

#include <linux/errno.h>
#include <linux/string.h>

#include "term.h"

void vtlcd_term_init(struct vtlcd_term *term, const struct vtlcd_term_config *config)
{
	memset(term, 0, sizeof(*term));
	term->config = *config;
	vtlcd_screen_init(&term->out.screen, config->cols, config->rows);
	term->vt100.out = &term->out;
	term->charlcd.out = &term->out;
	vtlcd_term_reset(term);
}

/* The slots stay, for they describe what the display holds. */
void vtlcd_term_reset(struct vtlcd_term *term)
{
	vtlcd_vt100_reset(&term->vt100);
	vtlcd_charlcd_reset(&term->charlcd);
}

void vtlcd_term_set_dialect(struct vtlcd_term *term, enum vtlcd_dialect dialect)
{
	term->config.dialect = dialect;
}

void vtlcd_term_set_rom(struct vtlcd_term *term, enum vtlcd_rom rom)
{
	term->config.rom = rom;
}

/* The limits are those of &struct vtlcd_term_config. Text that still fits stays. */
void vtlcd_term_resize(struct vtlcd_term *term, unsigned int cols, unsigned int rows)
{
	if (cols == term->config.cols && rows == term->config.rows)
		return;

	term->config.cols = cols;
	term->config.rows = rows;
	vtlcd_vt100_resize(&term->vt100, cols, rows);
	vtlcd_charlcd_reset(&term->charlcd);
	if (term->out.holding)
		vtlcd_screen_resize(&term->out.held, cols, rows);
}

void vtlcd_stream_init(struct vtlcd_stream *stream)
{
	memset(stream, 0, sizeof(*stream));
}

static bool speaks_vt100(const struct vtlcd_term *term, const struct vtlcd_stream *stream)
{
	return stream->vt100 || term->config.dialect == VTLCD_DIALECT_VT100;
}

static bool takes_utf8(struct vtlcd_term *term, struct vtlcd_stream *stream)
{
	return speaks_vt100(term, stream) && !vtlcd_vt100_encoding(&term->vt100, stream)->raw;
}

static void input(struct vtlcd_term *term, struct vtlcd_stream *stream,
		  const u32 *chars, unsigned int count)
{
	while (count--)
		vtlcd_vt100_input(&term->vt100, stream, *chars++);
}

/* Most bytes are ASCII text that stands for itself, and can go straight in. */
static size_t write_ascii(struct vtlcd_term *term, struct vtlcd_stream *stream,
			  const u8 *buf, size_t len)
{
	size_t i;

	if (!vtlcd_parser_idle(&stream->parser) ||
	    vtlcd_draws_lines(vtlcd_vt100_encoding(&term->vt100, stream)))
		return 0;
	for (i = 0; i < len && buf[i] >= ' ' && buf[i] < VTLCD_DEL; i++)
		vtlcd_screen_put(&term->out.screen, buf[i]);
	if (i) {
		stream->cluster = VTLCD_CLUSTER_PLAIN;
		stream->last = buf[i - 1];
	}
	return i;
}

/* Returns how many bytes it took: at least one. */
static size_t write_vt100(struct vtlcd_term *term, struct vtlcd_stream *stream,
			  const u8 *buf, size_t len)
{
	struct vtlcd_decoder *decoder = &stream->decoder;
	bool utf8 = takes_utf8(term, stream);
	u32 chars[VTLCD_UTF8_MAX];
	size_t taken = 0;

	if (utf8 && (*buf > VTLCD_DEL || decoder->count)) {
		input(term, stream, chars, vtlcd_decode(decoder, *buf, chars));
		return 1;
	}

	decoder->started = true;
	if (utf8)
		taken = write_ascii(term, stream, buf, len);
	if (!taken)
		vtlcd_vt100_input(&term->vt100, stream, *buf);
	return taken ?: 1;
}

static void write_bytes(struct vtlcd_term *term, struct vtlcd_stream *stream,
			const u8 *buf, size_t len)
{
	size_t done = 0;

	if (!speaks_vt100(term, stream)) {
		stream->decoder.started |= len > 0;
		vtlcd_charlcd_write(&term->charlcd, &stream->parser, buf, len);
		return;
	}
	while (done < len && !stream->decoder.utf16)
		done += write_vt100(term, stream, buf + done, len - done);
}

/* If somebody else turned UTF-8 off in mid-character, its bytes are ROM codes too. */
static void write_undecoded(struct vtlcd_term *term, struct vtlcd_stream *stream)
{
	unsigned int count = stream->decoder.count;

	if (count && !takes_utf8(term, stream)) {
		stream->decoder.count = 0;
		write_bytes(term, stream, stream->decoder.pending, count);
	}
}

/*
 * Returns 0, or -EILSEQ for any write to a stream that opened with a UTF-16 mark.
 * A vt100 stream never fails: a tty could not say so, and would stay blank.
 */
int vtlcd_term_write(struct vtlcd_term *term, struct vtlcd_stream *stream,
		     const u8 *buf, size_t len)
{
	stream->decoder.started |= stream->vt100;
	if (!stream->decoder.utf16) {
		write_undecoded(term, stream);
		write_bytes(term, stream, buf, len);
	}
	return stream->decoder.utf16 ? -EILSEQ : 0;
}

/*
 * Shows the bytes of an unfinished character, and returns whether there were any.
 * An unfinished sequence is dropped, and the stream starts afresh for its owner.
 */
bool vtlcd_term_close(struct vtlcd_term *term, struct vtlcd_stream *stream)
{
	bool unfinished = stream->decoder.count;
	u32 chars[VTLCD_UTF8_MAX];

	write_undecoded(term, stream);
	input(term, stream, chars, vtlcd_decode_flush(&stream->decoder, chars));
	*stream = (struct vtlcd_stream) { .vt100 = stream->vt100, .reply = stream->reply };
	return unfinished;
}

unsigned int vtlcd_term_take_events(struct vtlcd_term *term)
{
	unsigned int events = term->out.events;

	term->out.events = 0;
	return events;
}

/*
 * Ends a synchronised update. The terminal has no clock, so the caller does this
 * a while after VTLCD_EVENT_HOLD, in case the writer never ends the update.
 */
void vtlcd_term_end_hold(struct vtlcd_term *term)
{
	term->out.holding = false;
}
