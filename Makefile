# SPDX-License-Identifier: GPL-2.0-only
# KERNEL_SRC is what Yocto calls it.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)

# Debian's own, since that is the one its python3-* packages are for.
PYTHON := PYTHONPATH=scripts:tests /usr/bin/python3
PYTEST := $(PYTHON) -m pytest -n logical --maxprocesses 4 --dist loadgroup

.PHONY: modules modules_install clean demo test test-debug test-kernels test-slow bench lint

modules modules_install:
	@test -e "$(KDIR)/Makefile" || { \
		echo "No kernel headers in $(KDIR): set KDIR, or run 'sudo sh install.sh'," \
			"which fetches them." >&2; \
		exit 1; }
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" $@

clean:
	rm -rf build
	if test -e "$(KDIR)/Makefile"; then $(MAKE) -C "$(KDIR)" M="$(CURDIR)" clean; fi

demo:
	@scripts/install-deps.sh demo
	@$(PYTHON) -m vm.demo $(if $(SIZE),--size $(SIZE)) $(if $(VCD),--vcd "$(VCD)") \
		$(if $(SVG),--svg "$(SVG)")

test:
	@scripts/install-deps.sh demo test
	@$(PYTEST) -m 'not slow'

test-debug:
	@scripts/install-deps.sh demo test kernels
	@$(PYTEST) tests/guest -m 'not slow or abuse' --most 4 --kernel debug

test-kernels:
	@scripts/install-deps.sh demo test kernels
	@$(PYTEST) tests/guest -m 'not slow' --most 4 --kernel 6.1-arm64
	@$(PYTEST) tests/guest -m 'not slow' --most 4 --kernel 5.10-armhf
	@$(PYTEST) tests/guest -m 'not slow' --most 4 --kernel 6.1-armhf
	@$(PYTEST) tests/guest -m 'not slow' --most 4 --kernel 6.12-armhf

test-slow:
	@scripts/install-deps.sh demo test kernels packaging
	@$(PYTEST) -m slow

bench:
	@scripts/install-deps.sh demo test
	@$(PYTHON) -m bench

lint:
	@scripts/install-deps.sh test
	@scripts/lint.sh

-include scripts/install.mk
