# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7032.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character display controller with I2C of its own

maintainers:
  - vtlcd maintainers <maintainers@users.noreply.vtlcd.example>

description:
  The ST7032 and the AiP31068 take the HD44780's instructions over I2C, at
  address 0x3e, and are never read. The ST7032 sets its own contrast. The chip
  that lights an AiP31068 is driven too if vtlcd,module names the module, and
  must then have no node of its own.

properties:
  compatible:
    enum:
      - sitronix,st7032
      - vtlcd,aip31068

  reg:
    maxItems: 1

  sitronix,no-booster:
    description:
      The module runs on 5 V, so the voltage booster that it needs on 3.3 V
      stays off.
    type: boolean

  vtlcd,module:
    description: The module, which tells the light's chip and its address.
    $ref: /schemas/types.yaml#/definitions/string
    enum:
      - dfrobot
      - dfrobot-rgb
      - dfrobot-rgb-v2
      - dfrobot-v1.1
      - grove-rgb
      - grove-rgb-v5
      - waveshare
      - waveshare-rgb

required:
  - compatible
  - reg

allOf:
  - $ref: hd44780-controller-common.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: vtlcd,aip31068
    then:
      properties:
        sitronix,no-booster: false
    else:
      properties:
        vtlcd,module: false

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        // An AQM0802
        lcd@3e {
            compatible = "sitronix,st7032";
            reg = <0x3e>;
            display-width-chars = <8>;
            display-height-chars = <2>;
            default-contrast = <55>;
        };
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@3e {
            compatible = "vtlcd,aip31068";
            reg = <0x3e>;
            vtlcd,module = "grove-rgb";
            display-width-chars = <16>;
            display-height-chars = <2>;
        };
    };
