/* SPDX-License-Identifier: GPL-2.0-only */
/* What the panel code asks of the wires. */
#ifndef VTLCD_BUS_H
#define VTLCD_BUS_H

#include <linux/types.h>

#include "catalog/catalog.h"

struct vtlcd_bus;

#define VTLCD_COLOUR_MAX	255
#define VTLCD_WHITE		((struct vtlcd_colour){ { 255, 255, 255 } })

struct vtlcd_colour {
	u8 parts[VTLCD_COLOURS];
};

/* A 40x4 has two controllers. */
#define VTLCD_MAX_UNITS 2

enum vtlcd_register {
	VTLCD_INSTRUCTION,	/* RS low; reads as the busy flag and the address */
	VTLCD_DATA,		/* RS high */
};

enum vtlcd_key {
	VTLCD_KEY_SELECT,
	VTLCD_KEY_RIGHT,
	VTLCD_KEY_DOWN,
	VTLCD_KEY_UP,
	VTLCD_KEY_LEFT,
};

/**
 * struct vtlcd_bus_ops - a way to reach the display
 *
 * An operation first waits until the display has finished the one before, and
 * is told in @us how long its own can take. So the caller never waits, and
 * whatever it does in between is free. @unit is the controller, 0 unless the
 * panel has two. All may sleep; none but @read_keys is called concurrently with another.
 *
 * @pause: leave the display alone for @us from now
 * @flush: send what is queued and wait until the display has executed it
 * @attach: optional; put a port expander in order, whatever state it is in
 * @drive_low: optional; drive every line low, so that none feeds an unpowered display
 * @set_backlight: optional; set a backlight that hangs on the bus
 * @read_keys: optional; returns a bit for each &enum vtlcd_key that is down
 * @seize: optional; in a panic, take the wires from an operation that will never
 *	end. Unless it fails, no operation sleeps or takes a lock from then on.
 * @pulse: parallel; a single E pulse with RS low and @lines on DB7 to DB0
 * @write: parallel; write whole bytes, each of which takes @us
 * @read: parallel, if the bus is readable; returns the byte
 * @send: serial; send bytes, the last of which takes @us
 */
struct vtlcd_bus_ops {
	void (*pause)(struct vtlcd_bus *bus, unsigned int us);
	int (*flush)(struct vtlcd_bus *bus);
	int (*attach)(struct vtlcd_bus *bus);
	int (*drive_low)(struct vtlcd_bus *bus);
	int (*set_backlight)(struct vtlcd_bus *bus, struct vtlcd_colour colour);
	int (*read_keys)(struct vtlcd_bus *bus);
	int (*seize)(struct vtlcd_bus *bus);

	int (*pulse)(struct vtlcd_bus *bus, unsigned int unit, u8 lines, unsigned int us);
	int (*write)(struct vtlcd_bus *bus, unsigned int unit, enum vtlcd_register reg,
		     const u8 *bytes, size_t len, unsigned int us);
	int (*read)(struct vtlcd_bus *bus, unsigned int unit, enum vtlcd_register reg,
		    unsigned int us);

	int (*send)(struct vtlcd_bus *bus, const u8 *bytes, size_t len, unsigned int us);
};

/**
 * struct vtlcd_bus - the part that all buses share
 * @ops: the operations
 * @units: how many controllers there are
 * @seek_cost: how many unchanged cells are cheaper to send than a new address
 * @wide: all eight data lines are wired
 * @has_colours: @ops.set_backlight heeds each part of its colour, and not only the first
 * @backlight_steps: how many levels above off it has for each
 * @remote: its keys start with the remote among them
 * @readable: the controller may be read
 * @may_become_readable: reading it is wired, and can do no harm, so a user may ask for it
 * @can_poll: and reading the busy flag is quicker than waiting
 * @poll: set by the panel: wait by the busy flag, failing with -ETIME
 * @ready_at_once: set by a polled read: the flag was down at the first look, and
 *	that came sooner than any Clear can end
 * @may_be_seized: so @ops.flush leaves the wires such that @ops.seize succeeds
 * @seized: see &vtlcd_bus_ops.seize
 * @ready_ns: the bus's own: when each controller is sure to be ready
 */
struct vtlcd_bus {
	const struct vtlcd_bus_ops *ops;
	unsigned int units;
	unsigned int seek_cost;
	bool wide;
	bool has_colours;
	u8 backlight_steps;
	bool remote;
	bool readable;
	bool may_become_readable;
	bool can_poll;
	bool poll;
	bool ready_at_once;
	bool may_be_seized;
	bool seized;
	u64 ready_ns[VTLCD_MAX_UNITS];
};

u64 vtlcd_bus_now(void);
void vtlcd_bus_set_busy(struct vtlcd_bus *bus, unsigned int unit, unsigned int us);
void vtlcd_bus_wait_until(struct vtlcd_bus *bus, u64 ns);
void vtlcd_bus_wait_ready(struct vtlcd_bus *bus, unsigned int unit);
void vtlcd_bus_pause(struct vtlcd_bus *bus, unsigned int us);
int vtlcd_bus_flush(struct vtlcd_bus *bus);

#endif /* VTLCD_BUS_H */
