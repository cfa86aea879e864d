// SPDX-License-Identifier: GPL-2.0
/* AUO panels: picture controls in sysfs. A driver lists its own with AUO_CONTROL(). */

#include <linux/module.h>
#include <linux/sysfs.h>

#include "panel-auo-internal.h"
#include "panel-auo-sysfs.h"

/* A bad value is quoted in the log up to this length. */
#define AUO_QUOTE_LENGTH	16

/**
 * auo_control_get - read a control
 * @dev: the panel's device
 * @control: the control
 *
 * Return: the number that the control's bits hold.
 */
unsigned int auo_control_get(struct device *dev, const struct auo_control *control)
{
	struct auo_panel *panel = dev_get_drvdata(dev);
	unsigned int bits = READ_ONCE(panel->settings[control->address]) & control->mask;

	return bits >> __ffs(control->mask);
}
EXPORT_SYMBOL_GPL(auo_control_get);

/**
 * auo_control_set - set a control, at once if the panel is running
 * @dev: the panel's device
 * @control: the control
 * @number: a number that fits in the control's bits
 *
 * Return: 0, or a negative error code if nothing has changed.
 */
int auo_control_set(struct device *dev, const struct auo_control *control, unsigned int number)
{
	struct auo_panel *panel = dev_get_drvdata(dev);
	struct auo_seq seq = auo_begin(panel);
	u16 value = panel->settings[control->address] & ~control->mask;

	value |= number << __ffs(control->mask);
	if (panel->state == AUO_RUNNING)
		auo_write(&seq, control->address, value);
	if (!seq.err)
		WRITE_ONCE(panel->settings[control->address], value);

	return auo_end(&seq);
}
EXPORT_SYMBOL_GPL(auo_control_set);

/**
 * auo_control_show - read a control as a decimal number
 * @dev: the panel's device
 * @attr: the attribute of a struct auo_control
 * @buf: gets the value as text
 *
 * Return: the length of the text.
 */
ssize_t auo_control_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", auo_control_get(dev, to_auo_control(attr)));
}
EXPORT_SYMBOL_GPL(auo_control_show);

/**
 * auo_control_store - set a control to a number that a user has written
 * @dev: the panel's device
 * @attr: the attribute of a struct auo_control
 * @buf: the value as text
 * @count: the length of the text
 *
 * Return: @count, or a negative error code if nothing has changed.
 */
ssize_t auo_control_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	const struct auo_control *control = to_auo_control(attr);
	unsigned int max = control->mask >> __ffs(control->mask);
	unsigned int number;
	int ret;

	if (kstrtouint(buf, 0, &number) || number > max) {
		dev_err(dev, "%s: '%.*s' is not a number in 0..%u\n", attr->attr.name,
			min_t(int, strcspn(buf, "\n"), AUO_QUOTE_LENGTH), buf, max);
		return -EINVAL;
	}

	ret = auo_control_set(dev, control, number);

	return ret ? ret : count;
}
EXPORT_SYMBOL_GPL(auo_control_store);
