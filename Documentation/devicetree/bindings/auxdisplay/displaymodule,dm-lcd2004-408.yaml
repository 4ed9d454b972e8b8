# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/displaymodule,dm-lcd2004-408.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Serial character display module on I2C, SPI or a UART

maintainers:
  - vtlcd maintainers <maintainers@users.noreply.vtlcd.example>

description:
  An HD44780-family panel behind a microcontroller that has its own commands and
  sets the backlight and the contrast. Jumpers choose the bus. The panel is 20x4
  unless the size is given. On I2C the address is 0x28 as shipped, and the
  Newhaven module takes at most 50 kHz. On SPI the module works in mode 3, at no
  more than 100 kHz, whatever the node asks for.

properties:
  compatible:
    enum:
      - displaymodule,dm-lcd2004-408
      - newhaven,nhd-0420d3z

  reg:
    description: The I2C address or the SPI chip select. Absent on a UART.
    maxItems: 1

  spi-max-frequency: true
  spi-cpha: true
  spi-cpol: true
  spi-cs-high: true

  current-speed:
    description: The baud rate that is stored in the module.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [300, 1200, 2400, 9600, 14400, 19200, 57600, 115200]
    default: 9600

required:
  - compatible

allOf:
  - $ref: character-lcd-common.yaml#

  - if:
      required:
        - reg
    then:
      properties:
        current-speed: false

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;
        clock-frequency = <50000>;

        lcd@28 {
            compatible = "newhaven,nhd-0420d3z";
            reg = <0x28>;
        };
    };

  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        lcd@0 {
            compatible = "displaymodule,dm-lcd2004-408";
            reg = <0>;
            spi-max-frequency = <100000>;
            spi-cpha;
            spi-cpol;
        };
    };

  - |
    serial {
        lcd {
            compatible = "displaymodule,dm-lcd2004-408";
            current-speed = <9600>;
            default-contrast = <70>;
        };
    };
