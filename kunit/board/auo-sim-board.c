// SPDX-License-Identifier: GPL-2.0
/* How the simulated board is wired, which is whatever its device tree says */

#include <linux/of.h>

#include "auo-sim.h"

#define AUO_SIM_ALL_GAMMA_PINS	(BIT(2) | BIT(3) | BIT(4) | BIT(7) | BIT(8) | BIT(9))

/* Returns the pin of @chip that NAME or NAMEs has, as gpiolib does, or AUO_RAIL_ALWAYS_ON. */
static int auo_sim_pin_of(struct device_node *node, const char *name, struct device_node *chip)
{
	char plural[16];
	u32 cells[2];

	snprintf(plural, sizeof(plural), "%ss", name);
	if (of_property_read_u32_array(node, plural, cells, 2) &&
	    of_property_read_u32_array(node, name, cells, 2))
		return AUO_RAIL_ALWAYS_ON;

	if (cells[0] != chip->phandle)
		return AUO_RAIL_ALWAYS_ON;

	return cells[1] % AUO_SIM_SOCKET_LINES;
}

/* Returns the pin that switches a regulator: its own, or else that of its nearest parent. */
static int auo_sim_switch_of(struct device_node *regulator, struct device_node *chip)
{
	struct device_node *parent;
	int pin;

	if (!regulator || of_property_read_bool(regulator, "regulator-always-on"))
		return AUO_RAIL_ALWAYS_ON;

	pin = auo_sim_pin_of(regulator, "gpio", chip);
	if (pin != AUO_RAIL_ALWAYS_ON)
		return pin;

	parent = of_parse_phandle(regulator, "vin-supply", 0);
	pin = auo_sim_switch_of(parent, chip);
	of_node_put(parent);

	return pin;
}

static u16 auo_sim_gamma_pins(struct device_node *panel)
{
	u16 pins = 0;
	u32 pin;
	int i;

	for (i = 0; !of_property_read_u32_index(panel, "auo,gamma-references", i, &pin); i++)
		pins |= BIT(pin % 16);

	return (i ? pins : U16_MAX) & AUO_SIM_ALL_GAMMA_PINS;
}

const struct auo_model_spec *auo_sim_read_board(struct device_node *panel,
						struct device_node *chip,
						struct auo_model_board *board)
{
	const struct auo_model_spec *spec = NULL;
	const char *compatible, *rail;
	unsigned int i;

	for (i = 0; !spec; i++) {
		if (of_property_read_string_index(panel, "compatible", i, &compatible))
			return NULL;

		spec = auo_model_find(compatible);
	}

	*board = (struct auo_model_board){
		.has_enable = auo_sim_pin_of(panel, "enable-gpio", chip) == AUO_PIN_ENABLE,
		.gamma_pins = auo_sim_gamma_pins(panel),
		.cabc = of_property_read_bool(panel, "auo,cabc"),
	};

	for (i = 0; (rail = auo_model_rail_name(spec, i)); i++) {
		struct device_node *supply;
		char name[16];

		snprintf(name, sizeof(name), "%s-supply", rail);
		supply = of_parse_phandle(panel, name, 0);

		/* A rail that is not named comes from a converter, on the enable pin if any. */
		if (supply)
			board->rail_pin[i] = auo_sim_switch_of(supply, chip);
		else if (board->has_enable)
			board->rail_pin[i] = AUO_PIN_ENABLE;
		else if (i > 0)
			board->rail_pin[i] = board->rail_pin[i - 1];
		else
			board->rail_pin[i] = AUO_RAIL_ALWAYS_ON;

		if (!strcmp(rail, "avdd"))
			of_property_read_u32(supply, "regulator-min-microvolt",
					     &board->avdd_microvolt);
		of_node_put(supply);
	}

	return spec;
}
