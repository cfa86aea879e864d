################################################################################
#
# auo-panels
#
################################################################################

# SPDX-License-Identifier: GPL-2.0

# Change this line: where your clone of the drivers is.
AUO_PANELS_SITE = /path/to/auo-panels
AUO_PANELS_SITE_METHOD = local
AUO_PANELS_LICENSE = GPL-2.0
AUO_PANELS_LICENSE_FILES = COPYING

# Do not copy what "make" has built in the clone.
AUO_PANELS_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude=/build

# VIDEOMODE_HELPERS has no prompt. DRM_PANEL_SIMPLE selects it, and depends
# on the three options above it. DRM brings in DRM_PANEL.
define AUO_PANELS_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_SPI)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR)
	$(call KCONFIG_ENABLE_OPT,CONFIG_OF)
	$(call KCONFIG_ENABLE_OPT,CONFIG_PM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_CLASS_DEVICE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM_PANEL_SIMPLE)
endef

define AUO_PANELS_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(MAKE) $(TARGET_CONFIGURE_OPTS) -C $(@D) tools
endef

define AUO_PANELS_INSTALL_TARGET_CMDS
	$(INSTALL) -D -m 0755 $(@D)/build/tools/auo-panel $(TARGET_DIR)/usr/bin/auo-panel
endef

$(eval $(kernel-module))
$(eval $(generic-package))
