# SPDX-License-Identifier: GPL-2.0
#
# Builds auo-panel with a C compiler and the kernel's headers alone. "make tools" at the
# top of the checkout runs this. It takes CC or CROSS_COMPILE, CPPFLAGS, CFLAGS and LDFLAGS.

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
CFLAGS ?= -O2 -Wall

OUTPUT := ../../build/tools
MODEL := ../../model
VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' ../../debian/changelog)
SOURCES := $(sort $(wildcard *.c */*.c)) $(MODEL)/auo-model-spec.c $(MODEL)/auo-model-mode.c
OWN_FLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' \
	-I. -I$(MODEL) -idirafter '$(OUTPUT)/include' -include string.h -include ../kernel.h

.PHONY: auo-panel sparse headers

# The build takes seconds, so it always runs, and never leaves another compiler's program.
auo-panel: headers
	@sh ../../scripts/check-compiler $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)
	$(CC) $(OWN_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o '$(OUTPUT)/auo-panel' $(SOURCES)

sparse: headers
	for source in $(SOURCES); do cgcc -no-compile $(OWN_FLAGS) $$source; done

# The compiler takes these only if it has none of its own. The model includes the empty ones,
# for which ../kernel.h stands in. Debian 12 has DRM's headers only with libdrm.
headers:
	@mkdir -p '$(OUTPUT)/include/linux' '$(OUTPUT)/include/drm'
	@cd '$(OUTPUT)/include/linux' && touch bits.h export.h math64.h minmax.h time64.h
	@cd '$(OUTPUT)/include/drm' && for header in drm.h drm_fourcc.h; do \
		echo "#include <libdrm/$$header>" >$$header; \
	done
