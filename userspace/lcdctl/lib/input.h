/* SPDX-License-Identifier: GPL-2.0-only */
/* Lines of text from the arguments, a file or standard input. */
#ifndef LCDCTL_INPUT_H
#define LCDCTL_INPUT_H

#include "decode.h"
#include "line.h"
#include "options.h"

#define DOS_END_MARK	0x1a

/* Where text comes from when there are no words. Either may be NULL. */
struct source {
	const char *file;
	const char *encoding;
};

#define OPTION_FILE(source) \
	{ "file", 'f', "FILE", "read this in place of standard input", take_text, &(source).file }
#define OPTION_ENCODING(source) \
	{ "encoding", 'e', "NAME", "what the input is, if not UTF-8 or marked UTF-16", take_text, \
	  &(source).encoding }

struct input {
	const char *name;
	int fd;
	/* The arguments, which are read in place of a file. */
	char *words;
	struct decoder decoder;
	struct decoded decoded;
	int decoded_next;
	unsigned char buffer[4096];
	const unsigned char *bytes;
	size_t len;
	bool ended;
	int previous;
	bool warned;
	/* Bytes that are not text end the input and not the program, and this says why. */
	bool forgiving;
	char problem[512];
	/* The latest line: its number, and its characters with a NUL after them. */
	unsigned long line;
	wchar_t *chars;
	/* When its end came down a pipe. All of a file is there at once. */
	long long arrival_ms;
	/* If set, called before each read that may have to wait. */
	void (*before_waiting)(void *context);
	void *context;
};

void input_open(struct input *input, struct words words, const struct source *source);
void input_open_bytes(struct input *input, const char *name, const char *bytes, size_t len,
		      const char *encoding);
bool input_may_wait(const struct input *input);
bool input_next(struct input *input);
bool input_read(struct input *input, struct line *line);
bool input_wait(const struct input *input, int ms);
void input_close(struct input *input);

#endif /* LCDCTL_INPUT_H */
