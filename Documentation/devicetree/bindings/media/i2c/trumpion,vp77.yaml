# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/media/i2c/trumpion,vp77.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: VP77 video decoder and LCD scaler

maintainers:
  - linux-media@vger.kernel.org

description:
  The VP77 decodes NTSC, PAL and SECAM to BT.656, and scales the decoded
  picture, a digital input or analog RGB to a small analog or digital LCD panel.

properties:
  compatible:
    const: trumpion,vp77

  reg:
    description:
      The decoder's address. The ADC, the scaler and the TCON also occupy 0x21,
      0x7a and 0x7b if it is 0x20, or 0x25, 0x7e and 0x7f if it is 0x24.
    enum: [0x20, 0x24]

  clocks:
    description: The 20 MHz crystal
    maxItems: 1

  vdd25-supply:
    description:
      2.5 V, and at least 2.25 V, for the core and the PLL. The driver refuses a
      regulator that states more than 2.75 V.

  vdd33-supply:
    description:
      3.3 V, and at least 3.0 V, for the pads, the ADC and the DACs. The driver
      refuses a regulator that states more than 3.6 V.

  interrupts:
    description:
      The INTN pin, which is active low. It reports a change of the RGB signal.
      Without it, the mode detector is polled.
    maxItems: 1

  reset-gpios:
    description: The RSTN pin, which is active low
    maxItems: 1

  '#pwm-cells':
    const: 3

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
    maximum: 5

  ports:
    $ref: /schemas/graph.yaml#/properties/ports
    description:
      If none of the decoder's inputs has an endpoint, all of them are offered.
      A connector's label becomes the name of its media entity, and its
      sdtv-standards gives the standard in which that input starts.

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/properties/port
        description: CVBS1

      port@1:
        $ref: /schemas/graph.yaml#/properties/port
        description: CVBS2

      port@2:
        $ref: /schemas/graph.yaml#/properties/port
        description: S-Video

      port@3:
        $ref: /schemas/graph.yaml#/properties/port
        description: Component video

      port@4:
        $ref: /schemas/graph.yaml#/properties/port
        description:
          Analog RGB, with separate sync, composite sync on DHS, or sync on
          green. This input is selected by default if no other port except the
          panel's has an endpoint.

      port@5:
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

      port@6:
        $ref: /schemas/graph.yaml#/properties/port
        description: The BT.656 output, on the same pins as port 5

      port@7:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description:
          The panel. An analog panel needs a supply that its driver can switch
          off.

        properties:
          endpoint:
            $ref: /schemas/graph.yaml#/$defs/endpoint-base
            unevaluatedProperties: false

            properties:
              bus-width:
                $ref: /schemas/types.yaml#/definitions/uint32
                description:
                  If present, the panel is digital, and none of the other
                  properties apply.
                enum: [18, 24]

              trumpion,start-pulse-ns:
                description: Width of the source driver's start pulse
                minimum: 1
                maximum: 10000
                default: 100

              trumpion,start-lead-pixels:
                $ref: /schemas/types.yaml#/definitions/uint32
                description:
                  Delay from the source driver's start pulse to the first pixel
                maximum: 63
                default: 1

              trumpion,latch-delay-ns:
                description: Delay from the last pixel to the latch pulse
                maximum: 20000
                default: 500

              trumpion,latch-pulse-ns:
                description: Width of the latch pulse
                minimum: 1
                maximum: 20000
                default: 1500

              trumpion,gate-clock-delay-ns:
                description: Delay from the last pixel to the gate clock
                maximum: 20000
                default: 500

              trumpion,gate-clock-ns:
                description: Width of the gate clock
                minimum: 1
                maximum: 50000
                default: 4000

              trumpion,gate-start-ns:
                description: Width of the gate driver's start pulse
                minimum: 1
                maximum: 64000
                default: 32000

              trumpion,gate-start-lead-lines:
                $ref: /schemas/types.yaml#/definitions/uint32
                description: Delay from the gate driver's start pulse to the first line
                maximum: 8
                default: 0

              trumpion,gate-off-ns:
                description:
                  How long OEV turns the gates off around each gate clock pulse
                minimum: 1
                maximum: 20000
                default: 4000

              trumpion,latch-active-low:
                type: boolean
                description: The latch pulse is active low.

              trumpion,gate-off-active-low:
                type: boolean
                description: OEV is active low.

              trumpion,board-inverts-video:
                type: boolean
                description: The board inverts the video from line to line.

patternProperties:
  '^converter-[1-3]$':
    type: object
    description:
      A DC-DC converter that runs while the panel is on. Converters without a
      node stay off. Wrong values can damage the panel.
    additionalProperties: false

    properties:
      trumpion,clock-divider:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: The code of the converter's clock divider, PWG_OSC_DIV
        maximum: 7

      trumpion,modulation:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: The code of the converter's pulse modulation, FC
        maximum: 15

      trumpion,inverted:
        type: boolean
        description: The converter's output is inverted.

      trumpion,open-loop:
        type: boolean
        description: The converter's feedback pin is not used.

      trumpion,power-order:
        $ref: /schemas/types.yaml#/definitions/uint32
        description:
          The converters start in ascending order of this number, after the
          panel's supply and before its signals, and stop in the reverse order.
          Converters with the same number switch together, and the longest of
          their delays applies.
        maximum: 2
        default: 0

      trumpion,post-start-delay-ms:
        description:
          Delay from this converter's start to the start of the next converter,
          or of the panel's signals
        maximum: 500
        default: 0

      trumpion,pre-stop-delay-ms:
        description:
          Delay from the stop of the next converter, or of the panel's signals,
          to this converter's stop
        maximum: 500
        default: 0

    required:
      - trumpion,clock-divider
      - trumpion,modulation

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

        decoder@20 {
            compatible = "trumpion,vp77";
            reg = <0x20>;
            clocks = <&xtal>;
            vdd25-supply = <&reg_2v5>;
            vdd33-supply = <&reg_3v3>;
            reset-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
            #pwm-cells = <3>;

            converter-1 {
                trumpion,clock-divider = <3>;
                trumpion,modulation = <8>;
                trumpion,post-start-delay-ms = <10>;
                trumpion,pre-stop-delay-ms = <10>;
            };

            converter-2 {
                trumpion,clock-divider = <0>;
                trumpion,modulation = <8>;
                trumpion,power-order = <1>;
                trumpion,post-start-delay-ms = <20>;
            };

            ports {
                #address-cells = <1>;
                #size-cells = <0>;

                port@0 {
                    reg = <0>;

                    endpoint {
                        remote-endpoint = <&composite_out>;
                    };
                };

                port@6 {
                    reg = <6>;

                    endpoint {
                        remote-endpoint = <&capture_in>;
                    };
                };

                port@7 {
                    reg = <7>;

                    endpoint {
                        remote-endpoint = <&panel_in>;
                        trumpion,latch-pulse-ns = <1200>;
                    };
                };
            };
        };
    };
