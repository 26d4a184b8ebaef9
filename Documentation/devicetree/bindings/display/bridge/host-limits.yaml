# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/bridge/host-limits.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Limits of the display controller in front of a bridge

maintainers:
  - linux-media@vger.kernel.org

description:
  A bridge without a frame buffer needs exact input timing, and cannot ask the
  display controller what it is able to send. These properties of the bridge's
  input endpoint describe the controller's limits. Without them, the controller
  is assumed to be able to send any mode.

select: false

allOf:
  - $ref: /schemas/graph.yaml#/$defs/endpoint-base

properties:
  host-progressive-only:
    type: boolean
    description: The controller cannot interlace.

  host-rgb-only:
    type: boolean
    description:
      The controller sends only RGB with one whole pixel per clock, and so
      cannot send BT.656.

  host-fixed-timing:
    type: boolean
    description:
      The controller's timing cannot be adjusted after a mode has been chosen.

  host-pixel-clocks-hz:
    description:
      The pixel clocks that the controller can generate exactly. Each mode then
      uses one of them, and keeps it when its blanking is adjusted.
    minItems: 1
    maxItems: 16
    items:
      minimum: 1000000
      maximum: 200000000

additionalProperties: true
