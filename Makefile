# SPDX-License-Identifier: GPL-2.0-only
# KERNEL_SRC is what Yocto calls it.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)

# Debian's own, since that is the one its python3-* packages are for.
PYTHON := PYTHONPATH=scripts:tests$(if $(PYTHONPATH),:$(PYTHONPATH)) /usr/bin/python3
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

# By way of the environment, so that neither make nor the shell reads the folder's name.
unexport FILES
demo: export DEMO_FILES := $(value FILES)
demo:
	@scripts/install-deps.sh demo
	@$(PYTHON) -m vm.demo $(if $(SIZE),--size $(SIZE)) $(if $(VCD),--vcd "$(VCD)") \
		$(if $(SVG),--svg "$(SVG)") $${DEMO_FILES:+"--files=$$DEMO_FILES"}

test:
	@scripts/install-deps.sh demo test
	@$(PYTEST) -m 'not slow'

# In these three, MOST=N runs at most N variants of each test, and 10 N rounds of a long one.
test-debug:
	@scripts/install-deps.sh demo test kernels
	@$(PYTEST) tests/guest -m 'not slow or abuse' --most $(or $(MOST),8) --kernel debug

test-kernels:
	@scripts/install-deps.sh demo test kernels
	@set -e; for kernel in $(or $(KERNELS),newest-arm64 5.10-armhf 6.1-armhf 6.12-armhf); do \
		$(PYTEST) tests/guest -m 'not slow' --most $(or $(MOST),40) --kernel $$kernel; \
	done

test-slow:
	@scripts/install-deps.sh demo test kernels packaging
	@$(PYTEST) -m slow $(if $(MOST),--most $(MOST))

bench:
	@scripts/install-deps.sh demo test
	@$(PYTHON) -m bench

lint:
	@scripts/install-deps.sh test
	@scripts/lint.sh

-include scripts/install.mk
