/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_EXPANDER_H
#define VTLCD_EXPANDER_H

#include <linux/types.h>

struct i2c_client;

/* A 20x4 frame at 400 kHz, where a character takes eight bytes. */
#define VTLCD_EXPANDER_QUEUE 672

/**
 * struct vtlcd_expander - an 8-bit I2C port, and the values queued for it
 * @client: the chip
 * @registers: an MCP23008; otherwise a PCF8574, which is nothing but its port
 * @burst: how many port values one transfer can carry
 * @error: the first error since the last flush
 * @len: how many values are queued
 * @message: room for a register address, then the queue
 */
struct vtlcd_expander {
	struct i2c_client *client;
	bool registers;
	unsigned int burst;
	int error;
	unsigned int len;
	u8 message[1 + VTLCD_EXPANDER_QUEUE];
};

int vtlcd_expander_init(struct vtlcd_expander *ex, struct i2c_client *client, bool registers);
int vtlcd_expander_reset(struct vtlcd_expander *ex, u8 port);
int vtlcd_expander_set_inputs(struct vtlcd_expander *ex, u8 inputs);
void vtlcd_expander_queue(struct vtlcd_expander *ex, u8 port);
int vtlcd_expander_flush(struct vtlcd_expander *ex);
int vtlcd_expander_read(struct vtlcd_expander *ex);

#endif /* VTLCD_EXPANDER_H */
