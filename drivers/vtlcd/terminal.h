/* SPDX-License-Identifier: GPL-2.0-only */
/* The way in for every face of a display. All but the last of these may sleep. */
#ifndef VTLCD_TERMINAL_H
#define VTLCD_TERMINAL_H

#include <linux/mutex.h>

#include "config.h"
#include "core/alarm.h"
#include "core/schedule.h"
#include "light.h"

/**
 * struct vtlcd_terminal - the screen that all writers share
 * @update: the display
 * @light: for the sequences that switch the backlight
 * @log: for bad input
 * @lock: guards @term to @reinit. Never held across bus traffic or an access to
 *	user memory.
 * @term: the screen, which is the only truth
 * @geo: the glass that @term is for
 * @greeting: the screen holds our greeting, not a user's text
 * @gone: the device is unbound, and nothing may be queued any more
 * @schedule: when to draw
 * @reinit: a user asked for initialisation
 * @alarm: wakes @schedule, and draws; set under @lock
 * @result: of the latest draw
 */
struct vtlcd_terminal {
	struct vtlcd_update *update;
	struct vtlcd_light *light;
	struct vtlcd_log log;

	struct mutex lock;	/* see above */
	struct vtlcd_term term;
	struct vtlcd_geometry geo;
	bool greeting;
	bool gone;
	struct vtlcd_schedule schedule;
	bool reinit;

	struct vtlcd_alarm alarm;
	int result;
};

int vtlcd_terminal_init(struct vtlcd_terminal *terminal, struct device *dev,
			struct vtlcd_update *update, struct vtlcd_light *light,
			const struct vtlcd_config *config);
void vtlcd_terminal_start(struct vtlcd_terminal *terminal);
void vtlcd_terminal_part(struct vtlcd_terminal *terminal, enum vtlcd_parting parting);
void vtlcd_terminal_shut(struct vtlcd_terminal *terminal);

/* These stay safe after the unbind, and then fail with -ENODEV or do nothing. */
void vtlcd_terminal_open(struct vtlcd_terminal *terminal);
int vtlcd_terminal_write(struct vtlcd_terminal *terminal, struct vtlcd_stream *stream,
			 const u8 *buf, size_t len);
void vtlcd_terminal_close(struct vtlcd_terminal *terminal, struct vtlcd_stream *stream);
int vtlcd_terminal_sync(struct vtlcd_terminal *terminal);
int vtlcd_terminal_text(struct vtlcd_terminal *terminal, char *buf);
bool vtlcd_terminal_gone(struct vtlcd_terminal *terminal);

struct vtlcd_term_config vtlcd_terminal_settings(struct vtlcd_terminal *terminal);
void vtlcd_terminal_set_dialect(struct vtlcd_terminal *terminal, enum vtlcd_dialect dialect);
void vtlcd_terminal_set_rom(struct vtlcd_terminal *terminal, enum vtlcd_rom rom);
struct vtlcd_geometry vtlcd_terminal_geometry(struct vtlcd_terminal *terminal);
int vtlcd_terminal_resize(struct vtlcd_terminal *terminal, unsigned int cols, unsigned int rows,
			  bool split);

void vtlcd_terminal_panic(struct vtlcd_terminal *terminal, const char *text);

#endif /* VTLCD_TERMINAL_H */
