# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,a050fw02.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO A050FW02 5.0" 480x272 TFT LCD panel

maintainers:
  - dri-devel@lists.freedesktop.org

description: |
  Pixels arrive on a 24-bit parallel RGB bus, and the timing controller is set
  up over SPI, whose data it samples on the rising clock edge. The module's
  resistive touch panel is passive, and is described with the touch controller
  that it is wired to.

$defs:
  timing:
    type: object
    additionalProperties: true

    properties:
      hactive:
        const: 480

      vactive:
        const: 272

      de-active:
        const: 1

      doubleclk: false
      doublescan: false
      interlaced: false

properties:
  compatible:
    const: auo,a050fw02

  reg:
    maxItems: 1

  spi-3wire: true
  spi-cpha: true
  spi-cpol: true
  spi-lsb-first: false

  dvdd-supply:
    description:
      Logic supply, 1.7 V to 3.6 V. It must not exceed AVDD, so one rail for
      both is safest.

  avdd-supply:
    description: Analog supply, 3.0 V to 3.6 V.

  enable-gpios:
    description:
      Enables a converter or load switch on the board that feeds the panel. It
      is asserted after the last supply is on, and released before the first
      goes off.

  hvdsl-gpios:
    maxItems: 1
    description:
      The HVDSL pin, unless the board straps it. The panel follows HSYNC and
      VSYNC while the pin is high, and DE while it is low.

  auo,hv-mode:
    type: boolean
    description:
      The board gives the panel no usable DE signal, or straps HVDSL high, so
      the panel finds the picture from HSYNC and VSYNC. Without hvdsl-gpios,
      the property must be present exactly if HVDSL is strapped high.

  auo,vcom-high-microvolt:
    description:
      High level of the common electrode, which must be above AVDD. The factory
      stores a level in each module. A board needs this property if its AVDD is
      not below that level, or if the assembled display was calibrated to
      another level to remove flicker.
    minimum: 2460000
    maximum: 5000000
    multipleOf: 20000

  auo,vcom-low-microvolt:
    description:
      Low level of the common electrode, for an assembled display that was
      calibrated to another level than the factory's. The level is negative, and
      this is its magnitude.
    minimum: 460000
    maximum: 3000000
    multipleOf: 20000

  auo,vcom-inverted:
    type: boolean
    description:
      The fitted module needs its common electrode driven in the opposite phase
      to the timing controller's default (the FPOL bit).

  flip-horizontal:
    type: boolean
    description: The picture is mirrored along the panel's own lines.

  flip-vertical:
    type: boolean
    description: The picture is mirrored along the panel's own columns.

  # The panel has no such pins or functions.
  ddc-i2c-bus: false
  hpd-gpios: false
  no-hpd: false
  power-supply: false
  reset-gpios: false
  te-gpios: false

  panel-timing:
    $ref: '#/$defs/timing'

  display-timings:
    type: object
    additionalProperties: true

    patternProperties:
      '^timing':
        $ref: '#/$defs/timing'

  port:
    $ref: /schemas/graph.yaml#/$defs/port-base
    unevaluatedProperties: false

    properties:
      endpoint:
        $ref: /schemas/graph.yaml#/$defs/endpoint-base
        unevaluatedProperties: false

        properties:
          bus-width:
            enum: [16, 18, 24]
            default: 24

required:
  - compatible
  - reg
  - dvdd-supply
  - avdd-supply
  - port

dependencies:
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]

allOf:
  - $ref: panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        panel@0 {
            compatible = "auo,a050fw02";
            reg = <0>;
            avdd-supply = <&reg_3v3>;
            backlight = <&backlight>;
            dvdd-supply = <&reg_1v8>;
            hvdsl-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>;
            rotation = <180>;
            spi-3wire;
            spi-max-frequency = <1000000>;
            auo,hv-mode;
            auo,vcom-high-microvolt = <4000000>;
            auo,vcom-low-microvolt = <1000000>;

            port {
                endpoint {
                    bus-width = <16>;
                    remote-endpoint = <&display_out>;
                };
            };
        };
    };
...
