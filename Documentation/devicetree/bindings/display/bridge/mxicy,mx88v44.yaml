# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/bridge/mxicy,mx88v44.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: MX88V44 analog LCD panel controller

maintainers:
  - linux-media@vger.kernel.org

description:
  The MX88V44 shows one of three composite inputs, or BT.601 or BT.656, on a
  small analog LCD panel.

properties:
  compatible:
    const: mxicy,mx88v44

  reg:
    maxItems: 1

  clocks:
    description: The 13.5 MHz crystal
    maxItems: 1

  vdd-supply:
    description:
      2.5 V, and at least 2.25 V, for the core, the PLLs and the ADC. The driver
      refuses a regulator that states more than 2.75 V.

  dvdd-supply:
    description:
      3.3 V, and at least 3.0 V, for the pads and the ADC. The driver refuses a
      regulator that states more than 3.6 V.

  vpp-supply:
    description:
      5 V, and at least 4.5 V, for the DACs and the TCON's pads. The driver
      refuses a regulator that states more than 5.5 V.

  reset-gpios:
    description: The RESETx pin, which is active low
    maxItems: 1

  decoder-always-on:
    type: boolean
    description:
      The TV decoder and its ADC stay powered and locked while the panel shows
      the digital input, so that a switch to a camera needs no time to lock.

  default-input:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The number of the port whose picture the panel shows from the start. That
      port needs an endpoint, unless it is one of the decoder's and none of
      those has one. Without this property, the panel shows the digital input if
      that is wired, and otherwise the decoder's first input.
    maximum: 3

  mxicy,pll-m:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The divider M of the panel's PLL. The PLL runs at 13.5 MHz * (N + 1) /
      (M + 1), which must lie between 16.7 and 125 MHz. The panel's clock is
      that rate divided by an integer.
    maximum: 255
    default: 1

  mxicy,pll-n:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The multiplier N of the panel's PLL; see mxicy,pll-m.
    maximum: 255
    default: 13

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    description:
      If none of the decoder's inputs has an endpoint, all of them are offered.
      A connector's label becomes the name of its media entity, and its
      sdtv-standards gives the standard in which that input starts.

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/properties/port
        description: TV_IN1

      port@1:
        $ref: /schemas/graph.yaml#/properties/port
        description: TV_IN2

      port@2:
        $ref: /schemas/graph.yaml#/properties/port
        description: TV_IN3

      port@3:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description:
          The 8-bit digital input, from a display controller or a decoder. An
          endpoint without a remote-endpoint stands for a source that has no
          driver. The bus is BT.656 unless bus-type or a sync polarity says
          otherwise.

        properties:
          endpoint:
            $ref: /schemas/display/bridge/host-limits.yaml#
            unevaluatedProperties: false

            properties:
              bus-type:
                $ref: /schemas/types.yaml#/definitions/uint32
                description: 5 is BT.601 with separate sync, 6 is BT.656.
                enum: [5, 6]

              bus-width:
                $ref: /schemas/types.yaml#/definitions/uint32
                description: The number of data lines
                enum: [8]

              hsync-active:
                $ref: /schemas/types.yaml#/definitions/uint32
                description: 1 for active high
                enum: [0, 1]

              vsync-active:
                $ref: /schemas/types.yaml#/definitions/uint32
                description: 1 for active high
                enum: [0, 1]

              pclk-sample:
                $ref: /schemas/types.yaml#/definitions/uint32
                description: The sampling edge. The default is 1, the rising edge.
                enum: [0, 1]

      port@4:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: The panel, which needs a supply that its driver can switch off

        properties:
          endpoint:
            $ref: /schemas/graph.yaml#/$defs/endpoint-base
            unevaluatedProperties: false

            properties:
              mxicy,start-pulse-ns:
                description: Width of the source driver's start pulse
                minimum: 1
                maximum: 10000
                default: 100

              mxicy,start-lead-pixels:
                $ref: /schemas/types.yaml#/definitions/uint32
                description:
                  Delay from the source driver's start pulse to the first pixel
                maximum: 63
                default: 1

              mxicy,latch-delay-ns:
                description: Delay from the last pixel to the latch pulse
                maximum: 20000
                default: 500

              mxicy,latch-pulse-ns:
                description: Width of the latch pulse
                minimum: 1
                maximum: 20000
                default: 1500

              mxicy,gate-clock-delay-ns:
                description: Delay from the last pixel to the gate clock
                maximum: 20000
                default: 500

              mxicy,gate-clock-ns:
                description: Width of the gate clock
                minimum: 1
                maximum: 50000
                default: 4000

              mxicy,gate-start-ns:
                description: Width of the gate driver's start pulse
                minimum: 1
                maximum: 64000
                default: 32000

              mxicy,gate-start-lead-lines:
                $ref: /schemas/types.yaml#/definitions/uint32
                description: Delay from the gate driver's start pulse to the first line
                maximum: 8
                default: 0

              mxicy,gate-off-ns:
                description:
                  How long OEV turns the gates off around each gate clock pulse
                minimum: 1
                maximum: 20000
                default: 4000

              mxicy,latch-active-low:
                type: boolean
                description: The latch pulse is active low.

              mxicy,gate-off-active-low:
                type: boolean
                description: OEV is active low.

              mxicy,sharp:
                type: boolean
                description: The panel takes Sharp's drive pulses, and not Panasonic's.

              mxicy,gate-start-active-low:
                type: boolean
                description: A Panasonic panel's STV is active low.

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd-controller@40 {
            compatible = "mxicy,mx88v44";
            reg = <0x40>;
            clocks = <&xtal>;
            vdd-supply = <&reg_2v5>;
            dvdd-supply = <&reg_3v3>;
            vpp-supply = <&reg_5v>;
            reset-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
            default-input = <0>;

            ports {
                #address-cells = <1>;
                #size-cells = <0>;

                port@0 {
                    reg = <0>;

                    endpoint {
                        remote-endpoint = <&camera_out>;
                    };
                };

                port@3 {
                    reg = <3>;

                    endpoint {
                        remote-endpoint = <&display_out>;
                        bus-type = <6>;
                    };
                };

                port@4 {
                    reg = <4>;

                    endpoint {
                        remote-endpoint = <&panel_in>;
                        mxicy,sharp;
                    };
                };
            };
        };
    };
