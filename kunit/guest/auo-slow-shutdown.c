// SPDX-License-Identifier: GPL-2.0
/*
 * A device whose shutdown sleeps, as a disk's does. Programs still run meanwhile.
 * Load it before the panel's driver, and it is shut down after the panel.
 */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#define AUO_SHUTDOWN_MS	3000

static void auo_slow_shutdown(struct platform_device *pdev)
{
	pr_info("@slow-shutdown\n");
	msleep(AUO_SHUTDOWN_MS);
}

static int auo_slow_probe(struct platform_device *pdev)
{
	return 0;
}

static struct platform_driver auo_slow_driver = {
	.driver.name = "auo-slow-shutdown",
	.shutdown = auo_slow_shutdown,
};

static int __init auo_slow_init(void)
{
	return PTR_ERR_OR_ZERO(platform_create_bundle(&auo_slow_driver, auo_slow_probe,
						      NULL, 0, NULL, 0));
}
module_init(auo_slow_init);

MODULE_DESCRIPTION("A device with a slow shutdown, for tests");
MODULE_LICENSE("GPL");
