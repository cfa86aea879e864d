/* SPDX-License-Identifier: GPL-2.0 */
/* AUO panels: picture controls in sysfs */
#ifndef PANEL_AUO_SYSFS_H
#define PANEL_AUO_SYSFS_H

#include <linux/device.h>

/* A sysfs file that shows and sets some bits of a register */
struct auo_control {
	struct device_attribute attr;
	u8 address;
	u8 mask;
};

#define AUO_CONTROL(_name, _address, _mask) \
	struct auo_control control_##_name = { \
		.attr = __ATTR(_name, 0644, auo_control_show, auo_control_store), \
		.address = _address, \
		.mask = _mask, \
	}

ssize_t auo_control_show(struct device *dev, struct device_attribute *attr, char *buf);
ssize_t auo_control_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count);

#endif
