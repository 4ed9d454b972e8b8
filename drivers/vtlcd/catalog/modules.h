/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The displays with an AiP31068 and a light. The facts are a struct vtlcd_module; see
 * row.h. A device tree names one in vtlcd,module.
 */

#define LIT_BY(chip, at)	.lamp = VTLCD_LAMP_##chip, .address = (at)
#define SN3193_10_MA		.current_code = 0x04
#define SN3193_42_MA		.current_code = 0x00

VTLCD_ROW(grove_rgb, "grove-rgb", NO_COMPATIBLE,
	  FACTS(LIT_BY(PCA9633, 0x62)),
	  FOR_LCDCTL(.description = "Grove LCD RGB Backlight, up to version 4"))

VTLCD_ROW(grove_rgb_v5, "grove-rgb-v5", NO_COMPATIBLE,
	  FACTS(LIT_BY(SGM31323, 0x30)),
	  FOR_LCDCTL(.description = "Grove LCD RGB Backlight, version 5"))

VTLCD_ROW(waveshare_rgb, "waveshare-rgb", NO_COMPATIBLE,
	  FACTS(LIT_BY(PCA9633, 0x60)),
	  FOR_LCDCTL(.description = "Waveshare LCD1602 RGB"))

VTLCD_ROW(dfrobot_rgb, "dfrobot-rgb", NO_COMPATIBLE,
	  FACTS(LIT_BY(PCA9633, 0x60)),
	  FOR_LCDCTL(.description = "DFRobot LCD1602 RGB, V1.0"))

VTLCD_ROW(dfrobot, "dfrobot", NO_COMPATIBLE,
	  FACTS(LIT_BY(PCA9633, 0x60), .white = true),
	  FOR_LCDCTL(.description = "DFRobot LCD1602 in one colour, V1.0"))

/* This and the next look alike on the bus, so the one with the gentler current is first. */
VTLCD_ROW(dfrobot_v1_1, "dfrobot-v1.1", NO_COMPATIBLE,
	  FACTS(LIT_BY(SN3193, 0x6b), .white = true, SN3193_10_MA),
	  FOR_LCDCTL(.description = "DFRobot LCD1602 in one colour, V1.1; safe for either"))

VTLCD_ROW(waveshare, "waveshare", NO_COMPATIBLE,
	  FACTS(LIT_BY(SN3193, 0x6b), .white = true, SN3193_42_MA),
	  FOR_LCDCTL(.description = "Waveshare LCD1602 in one colour; four times the current"))

VTLCD_ROW(dfrobot_rgb_v2, "dfrobot-rgb-v2", NO_COMPATIBLE,
	  FACTS(LIT_BY(DFROBOT, 0x2d)),
	  FOR_LCDCTL(.description = "DFRobot LCD1602 RGB, V2.0"))

#undef VTLCD_ROW
