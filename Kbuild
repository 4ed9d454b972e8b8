# SPDX-License-Identifier: GPL-2.0-only
ifeq ($(shell test $$(($(VERSION) * 100 + $(PATCHLEVEL))) -lt 510 && echo old),old)
$(error vtlcd needs Linux 5.10 or later, and this is $(VERSION).$(PATCHLEVEL))
endif

obj-m := vtlcd.o
ccflags-y := -I$(src)/drivers/vtlcd -include $(src)/drivers/vtlcd/compat.h -std=gnu11

parts-y := main.o attach/serial.o attach/virtual.o
parts-y += $(addprefix interface/,chardev.o leds.o sysfs.o)
parts-y += input/keys.o keymap/keymap.o
parts-y += $(addprefix core/,backlight.o backlog.o checker.o config.o content.o display.o \
			     hardware.o schedule.o)
parts-y += $(addprefix term/,charlcd.o layers.o parser.o private.o render.o screen.o slides.o \
			     term.o vt100.o)
parts-y += $(addprefix glyph/,charmap.o fallback.o font.o homoglyphs.o rom.o)
parts-y += $(addprefix panel/,check.o diff.o geometry.o hd44780.o panel.o serial.o)
parts-y += bus/bus.o catalog/chips.o unicode/combining.o unicode/utf8.o

# A part drops out with its subsystem, as it does in main.c and interface/interface.h.
parts-$(CONFIG_INPUT) += input/buttons.o input/handler.o
parts-$(CONFIG_TTY) += interface/console.o interface/tty.o
parts-$(CONFIG_GPIOLIB) += attach/gpio.o bus/bitbang.o
parts-$(CONFIG_I2C) += $(addprefix attach/,backpack.o native-i2c.o plate.o serial-i2c.o)
parts-$(CONFIG_I2C) += bus/expander.o bus/i2c.o
parts-$(CONFIG_SPI_MASTER) += attach/serial-spi.o
parts-$(CONFIG_SERIAL_DEV_BUS) += attach/serial-uart.o

vtlcd-y := $(addprefix drivers/vtlcd/,$(parts-y) $(parts-m))
