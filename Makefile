# SPDX-License-Identifier: GPL-2.0
#
#   make [KDIR=dir]                       build the drivers and the tools; by default for the
#                                         running kernel
#   make modules, make tools              one of the two
#   make demo [IMAGE=file] [BOARD=name]   write build/demo/<chip>.png for each screen
#   make test                             linters, KUnit and system tests
#   make test-slow [ONLY=name]            ports and packages: tests/slow/test_<name>.py
#   make lint                             the linters alone
#   make bench                            the benchmarks
#   make clean
#
# kbuild reads Kbuild, not this file.

KDIR ?= /lib/modules/$(shell uname -r)/build

# These come from the user, so neither make nor a shell may expand them: they
# travel in the environment.
override IMAGE := $(value IMAGE)
override BOARD := $(value BOARD)
export IMAGE BOARD KDIR

SYMBOLS := $(shell sed -n 's/^obj-..\(CONFIG_VIDCHIP_[A-Z0-9_]*\).*/\1/p' Kbuild)
DRIVERS := $(filter-out CONFIG_VIDCHIP_SIM CONFIG_VIDCHIP_KUNIT_TEST,$(SYMBOLS))

# kbuild cannot take a path with a space in it, so it reaches such a tree
# through a descriptor.
TREE := $(if $(word 2,$(CURDIR)),/proc/self/fd/9,$(CURDIR))

.PHONY: all modules tools demo test test-slow lint bench clean

all: modules tools

modules:
	@test -f "$$KDIR/Makefile" || { \
		echo "No kernel headers in $$KDIR: install them, or set KDIR=." >&2; \
		echo "'make demo' and 'make test' do not need them." >&2; exit 1; }
	$(MAKE) -C "$$KDIR" M="$(TREE)" $(addsuffix =m,$(DRIVERS)) modules 9<.

tools:
	@$(MAKE) --no-print-directory -C tools

demo:
	@tools/lab install
	@tools/demo

test lint bench:
	@tools/lab $@

test-slow:
	@tools/lab $@ $(ONLY)

clean:
	rm -rf build Module.symvers modules.order .*.cmd .*.o
	find drivers tests/kunit -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name modules.order \) -delete
