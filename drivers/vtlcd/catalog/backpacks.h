/* SPDX-License-Identifier: GPL-2.0-only */
/* The backpacks. The facts are a struct vtlcd_wiring; see row.h. */

VTLCD_ROW(pcf8574, "pcf8574-backpack", COMPATIBLE("vtlcd,pcf8574-backpack"),
	  FACTS(RS_ON(0), RW_ON(1), E_ON(2), LIGHT_ON(3), DATA_ON(4, 5, 6, 7)),
	  FOR_LCDCTL(.description = "the common backpack",
		     .family = FAMILY_PCF8574, .reads_back = true))

VTLCD_ROW(lcm1602, "lcm1602-backpack", COMPATIBLE("vtlcd,lcm1602-backpack"),
	  FACTS(RS_ON(0), RW_ON(1), E_ON(2), LIGHT_ON(3), DATA_ON(4, 5, 6, 7), LIGHT_ACTIVE_LOW),
	  FOR_LCDCTL(.description = "the common backpack with its backlight switch reversed",
		     .family = FAMILY_PCF8574))

VTLCD_ROW(mjkdz, "mjkdz-backpack", COMPATIBLE("vtlcd,mjkdz-backpack"),
	  FACTS(DATA_ON(0, 1, 2, 3), E_ON(4), RW_ON(5), RS_ON(6), LIGHT_ON(7), LIGHT_ACTIVE_LOW),
	  FOR_LCDCTL(.description = "a backpack marked mjkdz",
		     .family = FAMILY_PCF8574, .reads_back = true))

VTLCD_ROW(joyit, "joyit-backpack", COMPATIBLE("vtlcd,joyit-backpack"),
	  FACTS(DATA_ON(0, 1, 2, 3), RS_ON(4), RW_ON(5), E_ON(7)),
	  FOR_LCDCTL(.description = "Joy-IT's backpack",
		     .family = FAMILY_PCF8574, .reads_back = true))

VTLCD_ROW(electrofun, "electrofun-backpack", COMPATIBLE("vtlcd,electrofun-backpack"),
	  FACTS(DATA_ON(0, 1, 2, 3), RS_ON(4), RW_ON(5), E_ON(6), LIGHT_ON(7), LIGHT_ACTIVE_LOW),
	  FOR_LCDCTL(.description = "ElectroFun's backpack, or LCDproc's default wiring",
		     .family = FAMILY_PCF8574, .reads_back = true))

/* A device tree says vtlcd,controller instead. */
VTLCD_ROW(oled, "ws0010-backpack", NO_COMPATIBLE,
	  FACTS(RS_ON(0), RW_ON(1), E_ON(2), LIGHT_ON(3), DATA_ON(4, 5, 6, 7),
		.controller = "ws0010"),
	  FOR_LCDCTL(.description = "an OLED on the common backpack",
		     .family = FAMILY_PCF8574))

/* The common board, with R/W grounded and its pin given to the second E. */
VTLCD_ROW(two_halves, "40x4-backpack", COMPATIBLE("vtlcd,40x4-backpack"),
	  FACTS(RS_ON(0), SECOND_E_ON(1), E_ON(2), LIGHT_ON(3), DATA_ON(4, 5, 6, 7)),
	  FOR_LCDCTL(.description = "a 40x4 on a backpack",
		     .family = FAMILY_PCF8574, .variant = true))

/* R/W is grounded. */
VTLCD_ROW(mcp23008, "mcp23008-backpack", COMPATIBLE("vtlcd,mcp23008-backpack"),
	  FACTS(RS_ON(1), E_ON(2), DATA_ON(3, 4, 5, 6), LIGHT_ON(7), .expander = VTLCD_MCP23008),
	  FOR_LCDCTL(.description = "Adafruit's backpack",
		     .family = FAMILY_MCP23008))

#undef VTLCD_ROW
