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

/* The file's text comes from _prefix_show(), and goes to _prefix_store(). */
#define AUO_CUSTOM_CONTROL(_name, _address, _mask, _prefix) \
	struct auo_control control_##_name = { \
		.attr = __ATTR(_name, 0644, _prefix##_show, _prefix##_store), \
		.address = _address, \
		.mask = _mask, \
	}

/* The file's text is the number that the bits hold. */
#define AUO_CONTROL(_name, _address, _mask) AUO_CUSTOM_CONTROL(_name, _address, _mask, auo_control)

static inline const struct auo_control *to_auo_control(struct device_attribute *attr)
{
	return container_of(attr, struct auo_control, attr);
}

unsigned int auo_control_get(struct device *dev, const struct auo_control *control);
int auo_control_set(struct device *dev, const struct auo_control *control, unsigned int number);
ssize_t auo_control_show(struct device *dev, struct device_attribute *attr, char *buf);
ssize_t auo_control_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count);

#endif
