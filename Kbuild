# SPDX-License-Identifier: GPL-2.0-only
obj-m := vtlcd.o
ccflags-y := -I$(src)/drivers/vtlcd

core := main config device file light power sysfs update
term := charlcd codes compose decoder font parser render rom screen slots substitute term vt100
panel := check diff geometry hd44780 panel serial

# A transport drops out with its subsystem; main.c has the same conditions.
bus := pace serial
bus += $(if $(CONFIG_GPIOLIB),bitbang gpio pins)
bus += $(if $(CONFIG_I2C),backpack backpack-i2c expander serial-i2c)
bus += $(if $(CONFIG_SPI_MASTER),serial-spi)
bus += $(if $(CONFIG_SERIAL_DEV_BUS),serial-uart)

vtlcd-y := $(patsubst %,drivers/vtlcd/%.o,$(core) $(term:%=term/%) $(panel:%=panel/%) $(bus:%=bus/%))
