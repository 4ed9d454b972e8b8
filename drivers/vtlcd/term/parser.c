// SPDX-License-Identifier: GPL-2.0-only
/*
 * The syntax of ECMA-48 sequences and of the in-tree driver's codes. It knows
 * nothing of their meaning, and keeps numbers rather than text, so a sequence
 * of any length fits.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "panel/frame.h"
#include "parser.h"

/*
 * The in-tree driver gives up on a code after this many characters. So do we,
 * unless it is a well-formed position, lest a forgotten ';' eat all the text.
 */
#define CODE_MAX	22

static bool is_digit(u32 c)
{
	return c >= '0' && c <= '9';
}

static void add_digit(u32 *param, u8 c)
{
	*param = min_t(u32, *param * 10 + (c - '0'), VTLCD_PARAM_MAX);
}

static enum vtlcd_token enter(struct vtlcd_parser *parser, enum vtlcd_parser_state state)
{
	parser->state = state;
	return VTLCD_TOKEN_NONE;
}

static enum vtlcd_token finish(struct vtlcd_parser *parser, enum vtlcd_token token, u8 final)
{
	parser->state = VTLCD_IN_TEXT;
	parser->final = final;
	return parser->malformed ? VTLCD_TOKEN_NONE : token;
}

static enum vtlcd_token intermediate(struct vtlcd_parser *parser, u8 c)
{
	/* No sequence that we act on has two. */
	if (parser->intermediate)
		parser->malformed = true;
	parser->intermediate = c;
	return VTLCD_TOKEN_NONE;
}

static enum vtlcd_token in_escape(struct vtlcd_parser *parser, u8 c)
{
	if (c < '0')
		return intermediate(parser, c);
	if (parser->intermediate)
		return finish(parser, VTLCD_TOKEN_ESCAPE, c);

	switch (c) {
	case '[':
		return enter(parser, VTLCD_IN_CSI);
	case ']':	/* OSC */
	case 'P':	/* DCS */
	case 'X':	/* SOS */
	case '^':	/* PM */
	case '_':	/* APC */
		parser->state = VTLCD_IN_STRING;
		parser->final = c;
		return VTLCD_TOKEN_STRING;
	default:
		return finish(parser, VTLCD_TOKEN_ESCAPE, c);
	}
}

static void csi_parameter(struct vtlcd_parser *parser, u8 c)
{
	if (!parser->count)
		parser->count = 1;
	parser->colon |= c == ':';

	if (c == ';' && parser->count < VTLCD_MAX_PARAMS)
		parser->count++;
	else if (c == ';')
		parser->surplus = true;
	else if (!parser->surplus)
		add_digit(&parser->params[parser->count - 1], c);
}

static enum vtlcd_token in_csi(struct vtlcd_parser *parser, u8 c)
{
	bool first = !parser->count && !parser->prefix && !parser->intermediate &&
		     !parser->malformed;

	if (c == 'L' && first)
		return enter(parser, VTLCD_IN_CODE);
	if (c >= '@') {
		/*
		 * lcd4linux counts columns 09, 0:, 11 and 19, 1:, 21: in CUP a colon is ten.
		 * Read so, SGR's 38:5:196 and the like never give a number that we act on.
		 */
		parser->malformed |= parser->colon && c != 'H' && c != 'm';
		return finish(parser, VTLCD_TOKEN_CSI, c);
	}
	if (c < '0')
		return intermediate(parser, c);

	if (c >= '<' && first)
		parser->prefix = c;
	else if (c <= ';' && !parser->intermediate)
		csi_parameter(parser, c);
	else
		parser->malformed = true;
	return VTLCD_TOKEN_NONE;
}

/* Any number of "x" or "y" with digits, then ";". Until it has a digit, count is 0. */
static enum vtlcd_token in_position(struct vtlcd_parser *parser, u8 c)
{
	bool next = c == 'x' || c == 'y';

	if (is_digit(c)) {
		add_digit(&parser->params[parser->axis], c);
		parser->count = 2;
	} else if (!parser->count || (!next && c != ';')) {
		parser->malformed = true;
	} else if (next) {
		parser->axis = c - 'x';
		parser->params[parser->axis] = 0;
		parser->count = 0;
	}

	if (c == ';' || (parser->malformed && parser->length == CODE_MAX))
		return finish(parser, VTLCD_TOKEN_CODE, 'x');
	return VTLCD_TOKEN_NONE;
}

/* The slot's digit, two hex digits for each of up to eight rows, then ";". */
static enum vtlcd_token in_glyph(struct vtlcd_parser *parser, u8 c)
{
	int digit = hex_to_bin(c);

	if (!parser->count) {
		parser->malformed = c < '0' || c >= '0' + VTLCD_GLYPHS;
		parser->params[parser->count++] = c - '0';
	} else if (digit >= 0 && parser->count <= VTLCD_GLYPH_ROWS) {
		/* Other characters keep a digit's place, so "%2x" works too. */
		if (parser->length % 2)
			parser->params[parser->count] |= digit << 4;
		else
			parser->params[parser->count++] |= digit;
	}

	if (c == ';')
		return finish(parser, VTLCD_TOKEN_CODE, 'G');
	return enter(parser, parser->length < CODE_MAX ? VTLCD_IN_GLYPH : VTLCD_IN_TEXT);
}

static enum vtlcd_token in_code(struct vtlcd_parser *parser, u8 c)
{
	if (parser->length < CODE_MAX)
		parser->length++;

	if (parser->state == VTLCD_IN_POSITION)
		return in_position(parser, c);
	if (parser->state == VTLCD_IN_GLYPH)
		return in_glyph(parser, c);

	switch (c) {
	case 'G':
		return enter(parser, VTLCD_IN_GLYPH);
	case 'x':
	case 'y':
		parser->axis = c - 'x';
		parser->params[!parser->axis] = VTLCD_PARAM_NONE;
		return enter(parser, VTLCD_IN_POSITION);
	default:
		return finish(parser, VTLCD_TOKEN_CODE, c);
	}
}

static enum vtlcd_token control(struct vtlcd_parser *parser, u8 c)
{
	if (c == VTLCD_ESC) {
		/* This also ends a string: the rest of ST is an escape like any other. */
		memset(parser, 0, sizeof(*parser));
		return enter(parser, VTLCD_IN_ESCAPE);
	}
	if (c == VTLCD_CAN || c == VTLCD_SUB)
		vtlcd_parser_cancel(parser);

	switch (parser->state) {
	case VTLCD_IN_STRING:
		return enter(parser, c == VTLCD_BEL ? VTLCD_IN_TEXT : VTLCD_IN_STRING);
	case VTLCD_IN_ESCAPE:
	case VTLCD_IN_CSI:
		/* A VT100 obeys the control and goes on with the sequence. */
		return VTLCD_TOKEN_CONTROL;
	default:
		vtlcd_parser_cancel(parser);
		return VTLCD_TOKEN_CONTROL;
	}
}

enum vtlcd_token vtlcd_parse(struct vtlcd_parser *parser, u32 c)
{
	if (c < ' ')
		return control(parser, c);
	if (c == VTLCD_DEL || parser->state == VTLCD_IN_STRING)
		return VTLCD_TOKEN_NONE;

	/* Only ASCII can be part of a sequence; anything else is not to be lost. */
	if (c > VTLCD_DEL)
		vtlcd_parser_cancel(parser);

	switch (parser->state) {
	case VTLCD_IN_TEXT:
		return VTLCD_TOKEN_TEXT;
	case VTLCD_IN_ESCAPE:
		return in_escape(parser, c);
	case VTLCD_IN_CSI:
		return in_csi(parser, c);
	default:
		return in_code(parser, c);
	}
}
