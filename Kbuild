# SPDX-License-Identifier: GPL-2.0-only
ifeq ($(shell test $$(($(VERSION) * 100 + $(PATCHLEVEL))) -lt 510 && echo old),old)
$(error vtlcd needs Linux 5.10 or later, and this is $(VERSION).$(PATCHLEVEL))
endif

obj-m := vtlcd.o
ccflags-y := -I$(src)/drivers/vtlcd -include $(src)/drivers/vtlcd/compat.h -std=gnu11

parts-y := main.o config.o device.o file.o light.o panic.o power.o pwm.o sysfs.o \
	   terminal.o update.o watch.o
parts-y += $(addprefix attach/,serial-module.o transport.o)
parts-y += $(addprefix core/,alarm.o linger.o schedule.o)
parts-y += $(addprefix term/,charlcd.o codes.o decoder.o parser.o query.o screen.o term.o view.o \
			     vt100.o)
parts-y += $(addprefix glyph/,alike.o font.o render.o rom.o slots.o standin.o)
parts-y += $(addprefix panel/,check.o diff.o geometry.o hd44780.o native.o panel.o recovery.o \
			      serial.o)
parts-y += bus/pace.o bus/serial.o unicode/compose.o

# A part drops out with its subsystem; attach/transport.c and tty.h have the same conditions.
parts-$(CONFIG_TTY) += tty.o console.o
parts-$(CONFIG_GPIOLIB) += attach/gpio.o bus/bitbang.o bus/pins.o
parts-$(CONFIG_I2C) += $(addprefix attach/,backpack-i2c.o native-i2c.o pin-map.o serial-i2c.o) \
		       $(addprefix bus/,backpack.o expander.o i2c.o native-i2c.o serial-i2c.o)
parts-$(CONFIG_SPI_MASTER) += attach/serial-spi.o bus/serial-spi.o
parts-$(CONFIG_SERIAL_DEV_BUS) += attach/serial-uart.o bus/serial-uart.o

vtlcd-y := $(addprefix drivers/vtlcd/,$(parts-y) $(parts-m))
