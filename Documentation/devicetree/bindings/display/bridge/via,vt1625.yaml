# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/bridge/via,vt1625.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: VIA VT1625 TV encoder

maintainers:
  - linux-media@vger.kernel.org

description: |
  The VT1625 scales a parallel RGB or YCbCr picture to analog SDTV, EDTV or
  HDTV on six DACs, named A to F, or passes it through to a VGA monitor. The
  VT1625M and the VT1625S, which lacks DACs A and B, have the same compatible.

  Data lines PD14 to PD19 double as the sync output, the three GPIOs, the field
  output and the interrupt, in that order. A wide input bus rules those out.

properties:
  compatible:
    const: via,vt1625

  reg:
    enum: [0x20, 0x21]

  clocks:
    description: The 27 MHz crystal
    maxItems: 1

  '#clock-cells':
    description:
      Makes the chip the clock master, whose POUT pin clocks the host. The rate
      is the mode's pixel rate, also where the pin runs at twice that, and the
      host cannot set it. Without it, the chip follows the host's clock.
    const: 0

  vcc25-supply:
    description: 2.5 V for the core, the PLL and the DACs

  vcc33-supply:
    description: 3.3 V for the pads

  reset-gpios:
    description: The RESET# pin, which is active low
    maxItems: 1

  interrupts:
    description: Hot plug. Without it, the connectors are polled.
    maxItems: 1

  gpio-controller: true

  '#gpio-cells':
    const: 2

  via,x-offset:
    $ref: /schemas/types.yaml#/definitions/int32
    description: Moves the picture right, in pixels of the TV standard.
    minimum: -255
    maximum: 255
    default: 0

  via,y-offset:
    $ref: /schemas/types.yaml#/definitions/int32
    description: Moves the picture down, in lines of the TV's frame.
    minimum: -255
    maximum: 255
    default: 0

  via,sync-output:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The TV's sync at logic level, either composite on CHO, or separate on CHO
      and BCO. A VGA connector has its syncs there without this.
    enum: [composite, separate]

  via,sync-output-active-high:
    type: boolean
    description: Those pins are active high.

  via,field-output:
    type: boolean
    description: The field pin marks the odd field.

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: The input

        properties:
          endpoint:
            $ref: /schemas/display/bridge/host-limits.yaml#
            unevaluatedProperties: false

            properties:
              bus-width:
                $ref: /schemas/types.yaml#/definitions/uint32
                description:
                  RGB555 on 8 lines, RGB888 on 12, RGB565 on 16 or RGB666 on 18.
                  YCbCr 4:2:2 on 8, 10, 16 or 20. Up to 12 lines, a pixel takes
                  two transfers.
                enum: [8, 10, 12, 16, 18, 20]
                default: 12

              via,ycbcr:
                type: boolean
                description: The bus carries YCbCr.

              via,dual-edge:
                type: boolean
                description:
                  The two transfers use both edges of one clock, and not two
                  clocks.

              bus-type:
                $ref: /schemas/types.yaml#/definitions/uint32
                description: 5 for separate syncs, 6 for BT.656 codes in YCbCr
                enum: [5, 6]
                default: 5

              pclk-sample:
                $ref: /schemas/types.yaml#/definitions/uint32
                description: The edge of a pixel's first transfer, 1 for rising
                enum: [0, 1]
                default: 1

              hsync-active:
                $ref: /schemas/types.yaml#/definitions/uint32
                description: The level that the host must use. The default is the mode's.
                enum: [0, 1]

              vsync-active:
                $ref: /schemas/types.yaml#/definitions/uint32
                description: The level that the host must use. The default is the mode's.
                enum: [0, 1]

              via,clock-delay:
                $ref: /schemas/types.yaml#/definitions/uint32
                description: Delays the input clock by so many gates.
                maximum: 15
                default: 0

              via,data-offset:
                $ref: /schemas/types.yaml#/definitions/int32
                description: Pixels by which the host's picture comes later than its mode says
                minimum: -255
                maximum: 255
                default: 0

    patternProperties:
      '^port@[1-5]$':
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description:
          Each endpoint is a connector. Port 1 is composite, 2 S-Video,
          3 component, 4 SCART RGB, and 5 VGA, which excludes the others. An
          endpoint may lead to a connector node, whose sdtv-standards then
          limits the standards.

        patternProperties:
          '^endpoint(@[0-5])?$':
            $ref: /schemas/graph.yaml#/$defs/endpoint-base
            unevaluatedProperties: false

            properties:
              via,dacs:
                $ref: /schemas/types.yaml#/definitions/string
                description: |
                  Composite takes any one DAC. The chip fixes the others' order:
                    S-Video Y and C: A and B, C and D, or F and E
                    Y, Pr and Pb, or G, R and B: A, B and C, or D, E and F
                enum: [a, b, c, d, e, f, ab, cd, ef, abc, def]

              via,cvbs-dac:
                $ref: /schemas/types.yaml#/definitions/string
                description: The DAC of a SCART socket's composite pin
                enum: [a, b, c, d, e, f]

              via,always-connected:
                type: boolean
                description: There is a TV, whatever load detection says.

            required:
              - via,dacs

required:
  - compatible
  - reg
  - vcc25-supply
  - vcc33-supply

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        encoder@20 {
            compatible = "via,vt1625";
            reg = <0x20>;
            clocks = <&crystal>;
            #clock-cells = <0>;
            vcc25-supply = <&reg_2v5>;
            vcc33-supply = <&reg_3v3>;
            reset-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;

            ports {
                #address-cells = <1>;
                #size-cells = <0>;

                port@0 {
                    reg = <0>;

                    endpoint {
                        remote-endpoint = <&display_out>;
                        bus-width = <12>;
                        via,dual-edge;
                    };
                };

                port@1 {
                    reg = <1>;

                    endpoint {
                        remote-endpoint = <&composite_in>;
                        via,dacs = "c";
                    };
                };

                port@3 {
                    reg = <3>;

                    endpoint {
                        via,dacs = "def";
                        via,always-connected;
                    };
                };
            };
        };
    };
