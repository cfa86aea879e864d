// SPDX-License-Identifier: GPL-2.0
/*
 * The simulated panels as a GPIO chip. The device tree hangs the kernel's own
 * spi-gpio, regulator-fixed and gpio-backlight on its lines.
 *
 *   panels:          the panel node in each socket
 *   initial-lines:   a mask of the lines that the bootloader left high
 *   input-lines:     a mask of the lines that are still inputs, held by resistors
 *   inverted-lines:  a mask of the lines with an inverter before the panel
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/timekeeping.h>
#include <linux/vmalloc.h>

#include "auo-sim.h"

/* Only tests make this device, so it has no binding. */
#define AUO_SIM_COMPATIBLE	"test,auo-sim"

/* spi-gpio has no delays and counts on slow GPIOs. These give it at most 1 MHz. */
#define AUO_SIM_HALF_CLOCK_NS	500
#define AUO_SIM_DATA_CLOCK_NS	250

static struct auo_sim *auo_sim_instance;

const char *auo_sim_pin_name(enum auo_pin pin)
{
	static const char * const names[AUO_NUM_PINS] = {
		"switch0", "switch1", "switch2", "switch3", "enable", "backlight", "video",
		"hvdsl", "csb", "scl", "sda",
	};

	return names[pin];
}
EXPORT_SYMBOL_GPL(auo_sim_pin_name);

struct auo_sim *auo_sim_get(void)
{
	return auo_sim_instance;
}
EXPORT_SYMBOL_GPL(auo_sim_get);

static void auo_sim_log(struct auo_sim_socket *socket, const struct auo_sim_entry *entry)
{
	if (socket->num_entries < AUO_SIM_LOG_SIZE)
		socket->log[socket->num_entries] = *entry;
	socket->num_entries++;
}

void auo_sim_clear_log(struct auo_sim *sim)
{
	unsigned long flags;
	unsigned int i;

	spin_lock_irqsave(&sim->lock, flags);
	for (i = 0; i < AUO_SIM_SOCKETS; i++)
		sim->sockets[i].num_entries = 0;
	spin_unlock_irqrestore(&sim->lock, flags);
}
EXPORT_SYMBOL_GPL(auo_sim_clear_log);

static void auo_sim_report(struct auo_model *model, const struct auo_event *event)
{
	struct auo_sim_socket *socket = container_of(model, struct auo_sim_socket, model);

	if (event->kind == AUO_EVENT_BROKEN)
		socket->broken |= BIT_ULL(event->rule);
	auo_sim_log(socket, &(struct auo_sim_entry){ .event = *event });
}

static void auo_sim_set_pin(struct auo_sim_socket *socket, enum auo_pin pin, bool level, u64 now_ns)
{
	const struct auo_sim_entry edge = {
		.is_edge = true,
		.pin = pin,
		.level = level,
		.event.time_ns = now_ns,
	};

	if (test_bit(pin, &socket->pins) == level)
		return;

	__assign_bit(pin, &socket->pins, level);
	auo_sim_log(socket, &edge);
	if (socket->model.spec)
		auo_model_set_pin(&socket->model, pin, level, now_ns);
}

void auo_sim_set_line(struct auo_sim *sim, unsigned int line, bool level)
{
	bool on_bus = line == AUO_PIN_SCL || line == AUO_PIN_SDA;
	u64 now_ns, earliest_ns = 0;
	unsigned long flags;
	unsigned int i;

	spin_lock_irqsave(&sim->lock, flags);

	if (line == AUO_PIN_SCL)
		earliest_ns = max(sim->scl_ns + AUO_SIM_HALF_CLOCK_NS,
				  sim->sda_ns + AUO_SIM_DATA_CLOCK_NS);
	else if (line == AUO_PIN_SDA)
		earliest_ns = sim->scl_ns + AUO_SIM_DATA_CLOCK_NS;

	/* Reading the clock is what an emulator is slowest at, so pause between readings. */
	while ((now_ns = ktime_get_boottime_ns()) < earliest_ns)
		for (i = (u32)(earliest_ns - now_ns) / 4; i; i--)
			cpu_relax();

	if (line == AUO_PIN_SCL)
		sim->scl_ns = now_ns;
	if (line == AUO_PIN_SDA)
		sim->sda_ns = now_ns;

	level ^= !!(sim->inverted_lines & BIT(line));
	for (i = 0; i < AUO_SIM_SOCKETS; i++)
		if (line / AUO_SIM_SOCKET_LINES == i || (on_bus && sim->sockets[i].model.spec))
			auo_sim_set_pin(&sim->sockets[i], line % AUO_SIM_SOCKET_LINES, level,
					now_ns);

	spin_unlock_irqrestore(&sim->lock, flags);
}
EXPORT_SYMBOL_GPL(auo_sim_set_line);

static int auo_sim_get_line(struct gpio_chip *chip, unsigned int line)
{
	struct auo_sim *sim = gpiochip_get_data(chip);
	struct auo_sim_socket *socket = &sim->sockets[line / AUO_SIM_SOCKET_LINES];

	if (line == AUO_PIN_SDA && (sim->input_lines & BIT(line)) && socket->model.spec)
		return auo_model_get_sda(&socket->model);

	return test_bit(line % AUO_SIM_SOCKET_LINES, &socket->pins) ^
	       !!(sim->inverted_lines & BIT(line));
}

static int auo_sim_direction_input(struct gpio_chip *chip, unsigned int line)
{
	struct auo_sim *sim = gpiochip_get_data(chip);

	sim->input_lines |= BIT(line);

	return 0;
}

static int auo_sim_direction_output(struct gpio_chip *chip, unsigned int line, int level)
{
	struct auo_sim *sim = gpiochip_get_data(chip);

	if (line % AUO_SIM_SOCKET_LINES >= AUO_NUM_PINS)
		return -EINVAL;

	sim->input_lines &= ~BIT(line);
	auo_sim_set_line(sim, line, level);

	return 0;
}

static int auo_sim_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct auo_sim *sim = gpiochip_get_data(chip);

	return sim->input_lines & BIT(line) ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

/* As on a real controller, setting the level of an input changes nothing at the pin. */
static int auo_sim_set_output(struct gpio_chip *chip, unsigned int line, int level)
{
	struct auo_sim *sim = gpiochip_get_data(chip);

	if (sim->input_lines & BIT(line))
		return 0;

	return auo_sim_direction_output(chip, line, level);
}

#ifdef LACKS_GPIO_SET_RESULT
static void auo_sim_set(struct gpio_chip *chip, unsigned int line, int level)
{
	auo_sim_set_output(chip, line, level);
}
#else
static int auo_sim_set(struct gpio_chip *chip, unsigned int line, int level)
{
	return auo_sim_set_output(chip, line, level);
}
#endif

static void auo_sim_plug(struct auo_sim_socket *socket, struct device_node *chip,
			 unsigned int index, u32 high_lines)
{
	struct device_node *panel = of_parse_phandle(chip, "panels", index);
	const struct auo_model_spec *spec;
	struct auo_model_board board;

	/* CSB has a pull-up. */
	socket->pins = (u16)(high_lines >> (index * AUO_SIM_SOCKET_LINES)) | BIT(AUO_PIN_CSB);
	socket->num_entries = 0;

	spec = auo_sim_read_board(panel, chip, &board);
	if (spec)
		auo_model_init(&socket->model, spec, &board, socket->pins, auo_sim_report);
	of_node_put(panel);
}

void auo_sim_boot(struct auo_sim *sim, u32 high_lines, u32 input_lines)
{
	unsigned int i;

	sim->input_lines = input_lines;
	for (i = 0; i < AUO_SIM_SOCKETS; i++)
		auo_sim_plug(&sim->sockets[i], sim->chip.parent->of_node, i, high_lines);
}
EXPORT_SYMBOL_GPL(auo_sim_boot);

static void auo_sim_free(void *sim)
{
	auo_sim_instance = NULL;
	vfree(sim);
}

static int auo_sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	u32 high_lines = 0, input_lines = 0;
	struct auo_sim *sim;
	int ret;

	if (auo_sim_instance)
		return -EBUSY;

	sim = vzalloc(sizeof(*sim));
	if (!sim)
		return -ENOMEM;

	ret = devm_add_action_or_reset(dev, auo_sim_free, sim);
	if (ret)
		return ret;

	spin_lock_init(&sim->lock);
	of_property_read_u32(dev->of_node, "inverted-lines", &sim->inverted_lines);
	of_property_read_u32(dev->of_node, "initial-lines", &high_lines);
	of_property_read_u32(dev->of_node, "input-lines", &input_lines);

	sim->chip = (struct gpio_chip){
		.label = "auo-sim",
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = AUO_SIM_SOCKETS * AUO_SIM_SOCKET_LINES,
		.get = auo_sim_get_line,
		.set = auo_sim_set,
		.get_direction = auo_sim_get_direction,
		.direction_input = auo_sim_direction_input,
		.direction_output = auo_sim_direction_output,
	};
	auo_sim_boot(sim, high_lines, input_lines);
	auo_sim_instance = sim;

	return devm_gpiochip_add_data(dev, &sim->chip, sim);
}

static const struct of_device_id auo_sim_of_match[] = {
	{ .compatible = AUO_SIM_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, auo_sim_of_match);

static struct platform_driver auo_sim_driver = {
	.driver = {
		.name = "auo-sim",
		.of_match_table = auo_sim_of_match,
	},
	.probe = auo_sim_probe,
};
module_platform_driver(auo_sim_driver);

MODULE_DESCRIPTION("Simulated AUO panels, for tests");
MODULE_LICENSE("GPL");
