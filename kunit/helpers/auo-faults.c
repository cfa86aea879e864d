// SPDX-License-Identifier: GPL-2.0
/*
 * Fault injection. The bus is the real spi-gpio, behind a wrapper. The
 * regulators are replaced, as regulator-fixed has no way to fail.
 */

#include <kunit/resource.h>

#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/regulator/of_regulator.h>
#include <linux/spi/spi.h>

#include "auo-faults.h"

/* Only tests make this device, so it has no binding. */
#define AUO_FLAKY_COMPATIBLE	"test,auo-flaky-regulator"

struct auo_faults auo_faults;

static struct auo_flaky_regulator {
	struct regulator_dev *rdev;
	struct gpio_desc *gpio;
	u32 uv;
} auo_flaky_regulators[AUO_MODEL_MAX_RAILS];
static unsigned int auo_num_flaky_regulators;

static int (*auo_real_direction_output)(struct gpio_chip *chip, unsigned int line, int level);
static int (*auo_real_setup)(struct spi_device *spi);
static int (*auo_real_transfer)(struct spi_controller *controller, struct spi_device *spi,
				struct spi_transfer *xfer);

void auo_faults_arm(unsigned int call, bool lasting)
{
	auo_faults.calls = 0;
	auo_faults.failures = 0;
	auo_faults.kind = AUO_FAULT_NONE;
	auo_faults.lasting = lasting;
	auo_faults.failing_call = call;
}

void auo_faults_heal(void)
{
	auo_faults_arm(0, false);
}

/* Counts a call, and returns whether it is to fail. */
static bool auo_fault(enum auo_fault_kind kind, const void *part)
{
	struct auo_faults *faults = &auo_faults;

	if (++faults->calls == faults->slow_call) {
		complete(&faults->in_flight);
		auo_sleep_ms(2);
	}

	if (faults->calls == faults->failing_call) {
		faults->kind = kind;
		faults->part = part;
	} else if (!faults->lasting || faults->kind != kind || faults->part != part) {
		return false;
	}
	faults->failures++;

	return true;
}

static int auo_flaky_setup(struct spi_device *spi)
{
	if (auo_fault(AUO_FAULT_SETUP, NULL))
		return -EIO;

	return auo_real_setup(spi);
}

static int auo_flaky_transfer(struct spi_controller *controller, struct spi_device *spi,
			      struct spi_transfer *xfer)
{
	auo_faults.fastest_hz = max(auo_faults.fastest_hz, xfer->speed_hz);

	/* Some controllers hold chip select for a whole message, whatever it asks for. */
	xfer->cs_change = 0;

	if (auo_fault(AUO_FAULT_BUS, NULL))
		return -EIO;

	return auo_real_transfer(controller, spi, xfer);
}

/* A GPIO expander fails like this when its own bus does. */
static int auo_flaky_direction_output(struct gpio_chip *chip, unsigned int line, int level)
{
	if ((auo_faults.flaky_pins & BIT(line)) && auo_fault(AUO_FAULT_PIN, NULL))
		return -EIO;

	return auo_real_direction_output(chip, line, level);
}

static struct auo_flaky_regulator *to_flaky(struct regulator_dev *rdev)
{
	return rdev_get_drvdata(rdev);
}

static int auo_flaky_switch(struct regulator_dev *rdev, enum auo_fault_kind kind, bool on)
{
	bool fails = auo_fault(kind, rdev);

	if (!fails || auo_faults.takes_effect)
		gpiod_direction_output(to_flaky(rdev)->gpio, on);

	return fails ? -EIO : 0;
}

static int auo_flaky_enable(struct regulator_dev *rdev)
{
	return auo_flaky_switch(rdev, AUO_FAULT_SWITCH_ON, true);
}

static int auo_flaky_disable(struct regulator_dev *rdev)
{
	return auo_flaky_switch(rdev, AUO_FAULT_SWITCH_OFF, false);
}

static int auo_flaky_is_enabled(struct regulator_dev *rdev)
{
	if (auo_faults.failing_reads &&
	    !strcmp(rdev->constraints->name, auo_faults.unreadable_rail)) {
		auo_faults.failing_reads--;
		return -EIO;
	}

	return gpiod_get_value(to_flaky(rdev)->gpio);
}

static int auo_flaky_get_voltage(struct regulator_dev *rdev)
{
	if (auo_fault(AUO_FAULT_VOLTAGE, rdev))
		return -EIO;

	return to_flaky(rdev)->uv;
}

static const struct regulator_ops auo_flaky_ops = {
	.enable = auo_flaky_enable,
	.disable = auo_flaky_disable,
	.is_enabled = auo_flaky_is_enabled,
	.get_voltage = auo_flaky_get_voltage,
};

static const struct regulator_desc auo_flaky_desc = {
	.name = "flaky",
	.type = REGULATOR_VOLTAGE,
	.ops = &auo_flaky_ops,
};

static int auo_flaky_probe(struct platform_device *pdev)
{
	struct auo_flaky_regulator *flaky = &auo_flaky_regulators[auo_num_flaky_regulators];
	struct device *dev = &pdev->dev;
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.driver_data = flaky,
	};
	struct regulator_init_data *data;

	data = of_get_regulator_init_data(dev, dev->of_node, &auo_flaky_desc);
	if (!data)
		return -ENOMEM;
	if (of_property_present(dev->of_node, "vin-supply"))
		data->supply_regulator = "vin";
	config.init_data = data;

	of_property_read_u32(dev->of_node, "regulator-min-microvolt", &flaky->uv);
	flaky->gpio = devm_gpiod_get(dev, NULL,
				     data->constraints.boot_on ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(flaky->gpio))
		return PTR_ERR(flaky->gpio);

	flaky->rdev = devm_regulator_register(dev, &auo_flaky_desc, &config);
	if (IS_ERR(flaky->rdev))
		return PTR_ERR(flaky->rdev);

	auo_num_flaky_regulators++;

	return 0;
}

static const struct of_device_id auo_flaky_of_match[] = {
	{ .compatible = AUO_FLAKY_COMPATIBLE },
	{ }
};

static struct platform_driver auo_flaky_driver = {
	.driver = {
		.name = "auo-flaky-regulator",
		.of_match_table = auo_flaky_of_match,
	},
	.probe = auo_flaky_probe,
};

void auo_faults_set_voltage(const char *rail, u32 uv)
{
	unsigned int i;

	for (i = 0; i < auo_num_flaky_regulators; i++)
		if (!strcmp(auo_flaky_regulators[i].rdev->constraints->name, rail))
			auo_flaky_regulators[i].uv = uv;
}

static int auo_faults_is_named(struct device *dev, const void *name)
{
	return !strcmp(dev->of_node ? dev->of_node->full_name : "", name);
}

int auo_faults_release_parent_of(const char *name)
{
	const struct class *regulators = auo_flaky_regulators[0].rdev->dev.class;
	struct device *dev = class_find_device(regulators, NULL, name, auo_faults_is_named);
	int ret;

	if (!dev)
		return -ENODEV;

	ret = regulator_disable(container_of(dev, struct regulator_dev, dev)->supply);
	put_device(dev);

	return ret;
}

static unsigned int auo_faults_supply_users(void)
{
	unsigned int i, users = 0;

	for (i = 0; i < auo_num_flaky_regulators; i++)
		users += auo_flaky_regulators[i].rdev->use_count;

	return users;
}

bool auo_faults_all_off(struct auo_rig *rig)
{
	return !auo_faults_supply_users() && !(rig->socket->pins & AUO_POWER_PINS) &&
	       !auo_rig_lit(rig);
}

bool auo_faults_recover(struct auo_rig *rig)
{
	enum auo_fault_kind lasted = auo_faults.lasting ? auo_faults.kind : AUO_FAULT_NONE;

	auo_faults_heal();

	/* No driver can send standby over a dead bus, or turn off a stuck regulator. */
	if (lasted == AUO_FAULT_BUS)
		auo_rig_allow_broken(rig, AUO_RULE_NO_STANDBY);
	if (lasted == AUO_FAULT_SWITCH_OFF) {
		auo_rig_on(rig);
		KUNIT_EXPECT_TRUE(rig->test, auo_rig_lit(rig));
		auo_rig_off(rig);
	}

	return auo_rig_expect_unbroken(rig) && auo_faults_all_off(rig);
}

KUNIT_DEFINE_ACTION_WRAPPER(auo_flaky_unregister, platform_driver_unregister,
			    struct platform_driver *);

void auo_faults_replace_regulators(struct auo_rig *rig)
{
	struct kunit *test = rig->test;
	struct device_node *node;

	auo_faults = (struct auo_faults){};
	init_completion(&auo_faults.in_flight);
	auo_num_flaky_regulators = 0;

	KUNIT_ASSERT_EQ(test, 0, platform_driver_register(&auo_flaky_driver));
	KUNIT_ASSERT_EQ(test, 0,
			kunit_add_action_or_reset(test, auo_flaky_unregister, &auo_flaky_driver));

	for_each_child_of_node(rig->board, node)
		if (of_device_is_compatible(node, "regulator-fixed") &&
		    of_property_present(node, "gpio"))
			auo_rig_set_compatible(rig, node, AUO_FLAKY_COMPATIBLE);
}

struct auo_rig *auo_faults_create(struct kunit *test, const struct auo_figures *figures,
				  const char *edits)
{
	struct auo_rig *rig = auo_rig_describe(test, figures);

	auo_rig_edit(rig, "%s", edits);
	auo_faults_replace_regulators(rig);
	auo_rig_populate(rig, NULL);
	KUNIT_ASSERT_TRUE(test, auo_rig_find_panel(rig));

	auo_real_direction_output = rig->sim->chip.direction_output;
	rig->sim->chip.direction_output = auo_flaky_direction_output;

	if (rig->dev->bus == &spi_bus_type) {
		struct spi_controller *controller = to_spi_device(rig->dev)->controller;

		auo_real_setup = controller->setup;
		auo_real_transfer = controller->transfer_one;
		controller->setup = auo_flaky_setup;
		controller->transfer_one = auo_flaky_transfer;
	}

	return rig;
}

const struct auo_pin_row auo_a050_pins[] = {
	{ .name = "enable", .pin = AUO_PIN_ENABLE, .edits = ENABLE_GPIO },
	{ .name = "hvdsl", .pin = AUO_PIN_HVDSL, .edits = HVDSL_GPIO "auo,hv-mode" },
};
