# SPDX-License-Identifier: GPL-2.0

# Debian's Python modules are only there for Debian's interpreter.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
# Scripts are given to sh, because a zip file loses the right to execute them.
need_python = command -v $(PYTHON) >/dev/null || sh scripts/need python3
script = @$(need_python) && $(PYTHON) -B scripts/run.py $(1)

.PHONY: modules modules_install demo test test-others test-all test-hosts coverage bench lint \
	tools overlays patches deb docs clean help

modules: ## build into build/modules [KDIR= KERNELDIR= KERNEL_SRC= O= ARCH= CROSS_COMPILE=]
	@sh scripts/modules $(MAKE) modules

modules_install: modules ## install them [INSTALL_MOD_PATH=]
	@sh scripts/modules $(MAKE) modules_install

demo: ## light the panels under QEMU [PANEL= DTB= OVERLAY= KSRC=]
	$(call script,demo.demo)

test: ## run the quick tests on Linux 6.12, or any test by name; TEST=list prints them [TEST= SEED= CYCLES= KSRC=]
	$(call script,runner.run_tests) $@

test-others: ## run the slow tests: other kernels, the patches, the builds and the overlays
	$(call script,runner.run_tests) $@

test-all: ## run both sets of tests, and those that are too slow for CI
	$(call script,runner.run_tests) $@

test-hosts: ## run the targets on a bare Debian 12 and 13, and on imitated hosts [DEBIAN_MIRROR=]
	$(call script,runner.run_tests) $@

coverage: ## show which lines and branches of drivers/ the tests run [KSRC=]
	$(call script,coverage.coverage)

bench: ## measure the drivers beside two of the kernel's, and auo-check [KSRC=]
	$(call script,bench.bench)
	$(call script,bench.bench_check)
	$(call script,bench.bench_text)

lint: ## run checkpatch, sparse, dt_binding_check, shellcheck, flake8 and mypy
	$(call script,lint.lint)

tools: ## build auo-panel, which runs on the board, into build/tools [CC= CROSS_COMPILE=]
	@$(MAKE) -s -C tools/auo-panel

overlays: ## build the overlays for real boards into build/overlays
	$(call script,overlays)

patches: ## write the in-tree series into build/patches [KSRC=]
	$(call script,series.patches)

deb: ## build the packages of the drivers (DKMS) and of auo-panel into build/deb
	$(call script,deb)

docs: ## build the manual into build/docs
	$(call script,docs)
	@sh scripts/need python3-sphinx
	sphinx-build -q -W -E -b html Documentation build/docs

clean: ## remove build/; the kernels stay in ~/.cache/auo-panels
	rm -rf build

help: ## show this list
	@sed -n 's/^\([a-z_-]*\):.*## /\1\t/p' Makefile | expand -t 17
