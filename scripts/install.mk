# SPDX-License-Identifier: GPL-2.0-only

.PHONY: deb install uninstall

deb:
	@scripts/build-deb.sh

install uninstall:
	@sh install.sh $@
