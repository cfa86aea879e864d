# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build

# Debian's Python modules are only there for Debian's interpreter.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
script = @scripts/need python3:$(PYTHON) && $(PYTHON) -B scripts/$(1).py

# Before 6.13 Kbuild writes beside the sources, so it gets links to them.
stage := $(CURDIR)/build/modules
kdir = $(abspath $(patsubst ~/%,$(HOME)/%,$(KDIR)))

.PHONY: modules modules_install demo test test-others test-all bench lint overlays patches \
	deb docs clean help

modules: ## build the drivers into build/modules [KDIR= ARCH= CROSS_COMPILE=]
	@test -f '$(kdir)/include/config/auto.conf' || { \
		echo "error: KDIR=$(KDIR) is not a configured kernel build directory:" \
		     "install the kernel's headers, or set KDIR to where it was built" >&2; exit 1; }
	@scripts/check-config '$(kdir)/include/config/auto.conf' >&2
	@grep -qsxF '$(kdir)' '$(stage)/kdir' || rm -rf '$(stage)'
	@mkdir -p '$(stage)' && echo '$(kdir)' >'$(stage)/kdir'
	@cp -rsf $(addprefix '$(CURDIR)'/,Kbuild drivers scripts) '$(stage)'
	$(MAKE) -C '$(kdir)' M='$(stage)' modules

modules_install: modules ## install them [INSTALL_MOD_PATH=]
	$(MAKE) -C '$(kdir)' M='$(stage)' modules_install

demo: ## light the panels under QEMU [PANEL= DTB= OVERLAY= KSRC=]
	$(call script,demo)

test: ## run the tests on Linux 6.12 [SEED= CYCLES= KSRC=]
	$(call script,run_tests)

test-others: ## test the other kernels, the patches, the package and the overlays
	$(call script,run_tests) --others

test-all: ## run both sets of tests, with every start state on every panel
	$(call script,run_tests) --all

bench: ## measure the drivers' speed and size beside two of the kernel's [KSRC=]
	$(call script,bench)

lint: ## run checkpatch, sparse, dt_binding_check, shellcheck, flake8 and mypy
	$(call script,lint)

overlays: ## build the overlays for real boards into build/overlays
	$(call script,overlays)

patches: ## write the in-tree series into build/patches [KSRC=]
	$(call script,patches)

deb: ## build the DKMS package into build/deb
	$(call script,deb)

docs: ## build the manual into build/docs
	$(call script,controllers)
	@scripts/need python3-sphinx:sphinx-build
	sphinx-build -q -W -E -b html Documentation build/docs

clean: ## remove build/; the kernels stay in ~/.cache/auo-panels
	rm -rf build

help: ## show this list
	@sed -n 's/^\([a-z_-]*\):.*## /\1\t/p' Makefile | expand -t 17
