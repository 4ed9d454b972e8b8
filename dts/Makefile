# SPDX-License-Identifier: GPL-2.0-only
#
# make -C dts [O=DIR] builds DIR/rpi/*.dtbo and DIR/beaglebone/*.dtbo.
# A relative DIR starts from this directory.
#
# Packaging has dtc but no kernel headers, so the sources use no preprocessor.

O ?= ../build/dts
DTC ?= dtc
# dtc knows that a fragment needs no reg, but not if the fragment is dormant.
DTC_FLAGS := -Wno-unit_address_vs_reg

overlays := $(patsubst %.dtso,$(O)/%.dtbo,$(wildcard */*.dtso))

all: $(overlays)

$(O)/%.dtbo: %.dtso $(wildcard */*.dtsi) Makefile
	@mkdir -p $(@D)
	$(DTC) $(DTC_FLAGS) -I dts -O dtb -o $@ $<

clean:
	$(RM) $(overlays)

.PHONY: all clean
.DELETE_ON_ERROR:
