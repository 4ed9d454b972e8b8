# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/vtlcd,pcf8574-backpack.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780-family character display behind an I2C backpack

maintainers:
  - vtlcd maintainers <maintainers@users.noreply.vtlcd.example>

description: |
  An 8-bit port expander that works one controller over a 4-bit bus. Each pin
  property names a bit of the port, and no bit may serve twice. One that is
  absent takes the common board's value:

                RS  R/W   E  DB4 to DB7  backlight
    PCF8574     0   1     2  4 to 7      3
    MCP23008    1   none  2  3 to 6      7

  The display's timing depends on the bus speed, which is taken from the I2C
  controller's clock-frequency, or to be 400 kHz if it has none.

properties:
  compatible:
    enum:
      - vtlcd,mcp23008-backpack
      - vtlcd,pcf8574-backpack

  reg:
    maxItems: 1

  vtlcd,data-pins:
    description: The bits of DB4 to DB7.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  vtlcd,rs-pin:
    description: The bit of RS.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  vtlcd,rw-pin:
    description: The bit of R/W.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  vtlcd,enable-pin:
    description: The bit of E.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  vtlcd,backlight-pin:
    description: The bit that switches the backlight.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  vtlcd,backlight-active-low:
    description: The backlight is on while its bit is low.
    type: boolean

required:
  - compatible
  - reg

allOf:
  - $ref: hd44780-parallel-common.yaml#

  - if:
      properties:
        compatible:
          contains:
            const: vtlcd,mcp23008-backpack
      required:
        - readable-bus
    then:
      required:
        - vtlcd,rw-pin

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        // The common board
        lcd@27 {
            compatible = "vtlcd,pcf8574-backpack";
            reg = <0x27>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            readable-bus;
        };

        // The mjkdz board
        lcd@20 {
            compatible = "vtlcd,pcf8574-backpack";
            reg = <0x20>;
            display-width-chars = <16>;
            display-height-chars = <2>;
            vtlcd,data-pins = <0 1 2 3>;
            vtlcd,enable-pin = <4>;
            vtlcd,rw-pin = <5>;
            vtlcd,rs-pin = <6>;
            vtlcd,backlight-pin = <7>;
            vtlcd,backlight-active-low;
        };
    };
