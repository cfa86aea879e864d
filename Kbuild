# SPDX-License-Identifier: GPL-2.0
# The out-of-tree build. AUO_TESTS=1 adds the simulated panel and its users.

# Kbuild has not read the kernel's configuration when it only cleans.
ifdef CONFIG_MODULES
# Kbuild reads this file again for modpost, where a warning would come a second time.
auo-missing := $(shell $(CONFIG_SHELL) $(src)/scripts/check-config $(objtree)/include/config/auto.conf \
		       $(if $(need-modorder),,2>/dev/null))
$(if $(auo-missing),$(error $(auo-missing)))
endif

export CONFIG_DRM_PANEL_AUO_COMMON := m
export CONFIG_DRM_PANEL_AUO_A050FW02 := m
export CONFIG_DRM_PANEL_AUO_A070VW04 := m
export CONFIG_DRM_PANEL_AUO_M215HW03 := m

subdir-ccflags-y += -include $(src)/drivers/compat.h -Wno-declaration-after-statement
subdir-ccflags-y += $(addprefix -D,$(shell $(CONFIG_SHELL) $(src)/scripts/kernel-features $(srctree)))

obj-m += drivers/

ifdef AUO_TESTS
export CONFIG_DRM_PANEL_AUO_SIM := m
# The suites make their devices from overlays, with helpers that 6.1 lacks.
export CONFIG_DRM_PANEL_AUO_KUNIT_TEST := $(if $(wildcard $(srctree)/include/kunit/of.h),m)
subdir-ccflags-y += -DAUO_M215HW03_DRIVER
obj-m += kunit/ kunit/guest/
endif
