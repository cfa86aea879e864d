# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,m215hw03.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO M215HW03 21.5" 1920x1080 dual-link LVDS panel

maintainers:
  - dri-devel@lists.freedesktop.org

description: |
  A monitor panel with no registers. Each of its two LVDS links carries every
  other pixel, with 8 bits a color, and only DE frames the picture. The CCFL
  backlight needs an inverter on the board.

allOf:
  - $ref: panel-common.yaml#
  - $ref: /schemas/display/lvds-data-mapping.yaml#

$defs:
  timing:
    description:
      The clock and the horizontal values count the pixels of both links. The
      length of a line must be even. Some LVDS encoders also need each porch and
      the sync to be even.
    type: object
    additionalProperties: true

    properties:
      hactive:
        const: 1920

      vactive:
        const: 1080

      de-active:
        const: 1

      doubleclk: false
      doublescan: false
      interlaced: false

properties:
  compatible:
    description:
      The generic panel-lvds is not a valid fallback. Its driver may bind first,
      and it knows no delays. The panel then loses the 500 ms from video to
      backlight (T3), the 200 ms from backlight off to video off (T4), and the
      40 ms from video off to power off (T5).
    const: auo,m215hw03

  power-supply:
    description: VDD, 5 V.

  enable-gpios:
    description:
      Enables a load switch on the board that feeds the panel. It is asserted
      after the supply is on, and released before the supply goes off.

  data-mapping:
    enum: [jeida-18, jeida-24, vesa-24]
    default: vesa-24

  backlight: true
  height-mm: true
  label: true
  rotation: true
  width-mm: true

  panel-timing:
    $ref: '#/$defs/timing'

  display-timings:
    type: object
    additionalProperties: true

    patternProperties:
      '^timing':
        $ref: '#/$defs/timing'

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: The link on the RxO pins.

        properties:
          dual-lvds-odd-pixels:
            type: boolean
            description: It carries pixels 1, 3, 5 and so on.

          endpoint:
            $ref: /schemas/graph.yaml#/properties/endpoint

        required:
          - dual-lvds-odd-pixels

      port@1:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: The link on the RxE pins.

        properties:
          dual-lvds-even-pixels:
            type: boolean
            description: It carries pixels 2, 4, 6 and so on.

          endpoint:
            $ref: /schemas/graph.yaml#/properties/endpoint

        required:
          - dual-lvds-even-pixels

    required:
      - port@0
      - port@1

required:
  - compatible
  - power-supply
  - ports

additionalProperties: false

examples:
  - |
    panel {
        compatible = "auo,m215hw03";
        backlight = <&backlight>;
        power-supply = <&reg_5v>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;
                dual-lvds-odd-pixels;

                endpoint {
                    remote-endpoint = <&lvds0_out>;
                };
            };

            port@1 {
                reg = <1>;
                dual-lvds-even-pixels;

                endpoint {
                    remote-endpoint = <&lvds1_out>;
                };
            };
        };
    };
...
