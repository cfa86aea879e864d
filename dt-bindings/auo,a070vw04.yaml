# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,a070vw04.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO A070VW04, A080SN01 and A104SN03 TFT LCD panels

maintainers:
  - dri-devel@lists.freedesktop.org

description: |
  These panels share a 60-pin connector and a register map. Pixels arrive on a
  24-bit parallel RGB bus, and the timing controller is set up over SPI, whose
  data it samples on the rising clock edge.

$defs:
  timing:
    type: object
    additionalProperties: true

    properties:
      hactive:
        const: 800

      de-active:
        const: 1

      doubleclk: false
      doublescan: false
      interlaced: false

properties:
  compatible:
    enum:
      - auo,a070vw04 # 7.0", 800x480
      - auo,a080sn01 # 8.0", 800x600, with CABC
      - auo,a104sn03 # 10.4", 800x600

  reg:
    maxItems: 1

  spi-3wire: true
  spi-cpha: true
  spi-cpol: true
  spi-lsb-first: false

  vcc-supply:
    description: Logic supply, 3.3 V. Also called VDD, GVCC or VDDIO.

  avdd-supply:
    description: Analog supply of the source drivers, about 11 V.

  vgl-supply:
    description:
      Gate-off supply, about -7 V. The regulator gives the voltage's magnitude.

  vgh-supply:
    description: Gate-on supply, 18 V on the A070VW04 and 15 V on the others.

  enable-gpios:
    description:
      Enables a converter or load switch on the board that feeds the panel,
      such as one that makes AVDD, VGL and VGH together. It is asserted after
      the last supply is on, and released before the first goes off.

  auo,cabc:
    type: boolean
    description:
      The board is wired for content-adaptive backlight control, which turns
      pins 42 and 43 into an I2C port and pin 55 into a PWM output for the LED
      driver.

  auo,gamma-references:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The optional gamma reference pins that the board drives, by number, so
      that 2 stands for V2. A single 0 means that it drives none of them.
    oneOf:
      - minItems: 1
        maxItems: 6
        uniqueItems: true
        items:
          enum: [2, 3, 4, 7, 8, 9]
      - items:
          - const: 0
    default: [2, 3, 4, 7, 8, 9]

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
  - vcc-supply
  - port

dependencies:
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]

allOf:
  - $ref: panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: auo,a070vw04
    then:
      properties:
        panel-timing:
          properties:
            vactive:
              const: 480
        display-timings:
          patternProperties:
            '^timing':
              properties:
                vactive:
                  const: 480
    else:
      properties:
        flip-horizontal: false
        flip-vertical: false
        panel-timing:
          properties:
            vactive:
              const: 600
        display-timings:
          patternProperties:
            '^timing':
              properties:
                vactive:
                  const: 600

  - if:
      properties:
        compatible:
          not:
            contains:
              const: auo,a080sn01
    then:
      properties:
        auo,cabc: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        panel@0 {
            compatible = "auo,a070vw04";
            reg = <0>;
            backlight = <&backlight>;
            enable-gpios = <&gpio 7 GPIO_ACTIVE_HIGH>;
            spi-max-frequency = <1000000>;
            vcc-supply = <&reg_3v3>;

            port {
                endpoint {
                    remote-endpoint = <&display_out>;
                };
            };
        };
    };

  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        panel@0 {
            compatible = "auo,a080sn01";
            reg = <0>;
            avdd-supply = <&reg_avdd>;
            backlight = <&backlight>;
            spi-cpha;
            spi-cpol;
            vcc-supply = <&reg_3v3>;
            vgh-supply = <&reg_vgh>;
            vgl-supply = <&reg_vgl>;
            auo,cabc;
            auo,gamma-references = <3>, <8>;

            panel-timing {
                clock-frequency = <37500000>;
                hactive = <800>;
                hback-porch = <60>;
                hfront-porch = <40>;
                hsync-len = <100>;
                vactive = <600>;
                vback-porch = <21>;
                vfront-porch = <1>;
                vsync-len = <3>;
            };

            port {
                endpoint {
                    bus-width = <18>;
                    remote-endpoint = <&display_out>;
                };
            };
        };
    };
...
