# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/vtlcd,rgb-plate.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Adafruit's RGB LCD plate, and its clones

maintainers:
  - vtlcd maintainers <maintainers@users.noreply.vtlcd.example>

description:
  A display, a backlight of three colours and five buttons, all on an MCP23017
  that this driver works itself. That chip has a node on its I2C bus with only a
  reg and the compatible "vtlcd,rgb-plate-expander". The display's node is
  outside the bus, so that it can be /auxdisplay.

properties:
  compatible:
    const: vtlcd,rgb-plate

  vtlcd,expander:
    description: The MCP23017's node.
    $ref: /schemas/types.yaml#/definitions/phandle

required:
  - compatible
  - vtlcd,expander

allOf:
  - $ref: hd44780-parallel-common.yaml#

unevaluatedProperties: false

examples:
  - |
    auxdisplay {
        compatible = "vtlcd,rgb-plate";
        vtlcd,expander = <&expander>;
        display-width-chars = <16>;
        display-height-chars = <2>;
    };
