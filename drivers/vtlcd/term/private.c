// SPDX-License-Identifier: GPL-2.0-only
/*
 * Our private sequences, which mean the same in both dialects. One that finds no
 * memory is passed over, so its text is still shown, as plain text.
 */
#include <linux/kernel.h>

#include "dialect.h"
#include "term.h"

#define ALL_COVERS	1
#define OWN_COVER	2

static u32 to_ms(const u32 *seconds_and_ms)
{
	return seconds_and_ms[0] * MSEC_PER_SEC + seconds_and_ms[1];
}

static u8 to_level(u32 param)
{
	return min_t(u32, param, VTLCD_LEVEL_MAX);
}

static struct vtlcd_colour to_colour(const u32 *params)
{
	struct vtlcd_colour colour;
	unsigned int i;

	for (i = 0; i < VTLCD_COLOURS; i++)
		colour.parts[i] = min_t(u32, params[i], VTLCD_COLOUR_MAX);
	return colour;
}

static void set_backlight(struct vtlcd_requests *requests, const struct vtlcd_parser *seq)
{
	u8 level = to_level(seq->params[0]);

	if (seq->count > 1) {
		requests->timed_backlight.level = min_t(u32, seq->params[0], VTLCD_LEVEL_LAST);
		requests->timed_backlight.ms = to_ms(seq->params + 1);
		requests->timed_backlight.has_colour = seq->count > 3;
		requests->timed_backlight.colour = to_colour(seq->params + 3);
		requests->events |= VTLCD_EVENT_TIMED_BACKLIGHT;
	} else if (seq->count) {
		if (level) {
			requests->levels.backlight = level;
			requests->events |= VTLCD_EVENT_BRIGHTNESS;
		}
		vtlcd_switch_backlight(requests, level);
	}
}

static void set_contrast(struct vtlcd_requests *requests, const struct vtlcd_parser *seq)
{
	if (seq->count == 1) {
		requests->levels.contrast = to_level(seq->params[0]);
		requests->events |= VTLCD_EVENT_CONTRAST;
	}
}

static void leave_cover(struct vtlcd_term *term, struct vtlcd_stream *stream)
{
	if (stream->cover)
		vtlcd_layers_leave_cover(&term->layers, stream->cover, term->now);
	stream->cover = NULL;
}

/* Obeys the sequence that @stream has just read, of which vtlcd_is_private() is true. */
void vtlcd_private_sequence(struct vtlcd_term *term, struct vtlcd_stream *stream)
{
	const struct vtlcd_parser *seq = &stream->parser;
	const u32 *params = seq->params;

	switch (seq->final) {
	case 'p':
		set_backlight(&term->requests, seq);
		break;
	case 'q':
		set_contrast(&term->requests, seq);
		break;
	case 'r':
		leave_cover(term, stream);
		stream->cover = vtlcd_layers_begin_cover(&term->layers, to_ms(params));
		stream->has_covered = true;
		break;
	case 's':
		if (params[0] == OWN_COVER && stream->cover)
			stream->cover->lasts_ms = 0;
		leave_cover(term, stream);
		if (params[0] == ALL_COVERS)
			vtlcd_layers_drop_timed(&term->layers);
		break;
	case 't':
		stream->slide = vtlcd_slide_new(params[0], params[1], params[2], params[3]);
		stream->cluster = VTLCD_CLUSTER_PLAIN;
		break;
	case 'u':
		term->requests.levels.colour = to_colour(params);
		term->requests.events |= VTLCD_EVENT_COLOUR;
		break;
	case 'v':
		if (params[0] <= VTLCD_KEYS_AIMED) {
			stream->keys.give_back |= params[0] == VTLCD_KEYS_NONE;
			stream->keys.take = params[0];
		}
		break;
	}
}

static void end_slide(struct vtlcd_term *term, struct vtlcd_stream *stream)
{
	struct vtlcd_layer *layer = vtlcd_layer_of(term, stream);
	u32 marks = vtlcd_pen_marks(vtlcd_vt100_encoding(&layer->vt100, stream));

	vtlcd_layers_expire(&term->layers, term->now);
	vtlcd_slides_place(&term->slides, &term->layers, &layer->out.screen, stream->slide, marks,
			   term->now);
	stream->slide = NULL;
	stream->cluster = VTLCD_CLUSTER_PLAIN;
	vtlcd_parser_cancel(&stream->parser);
}

/* Nothing in a sliding line is obeyed but its newline, so any title is safe in it. */
void vtlcd_private_slide_input(struct vtlcd_term *term, struct vtlcd_stream *stream, u32 c)
{
	if (c == '\t')
		c = ' ';

	if (c == '\n')
		end_slide(term, stream);
	else if (vtlcd_parse(&stream->parser, c) == VTLCD_TOKEN_TEXT)
		vtlcd_slide_add(stream->slide, &stream->cluster, c);
}

void vtlcd_private_close(struct vtlcd_term *term, struct vtlcd_stream *stream)
{
	if (stream->slide)
		end_slide(term, stream);
	leave_cover(term, stream);
}
