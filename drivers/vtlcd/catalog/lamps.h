/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The chips that light the modules: a name, and the members of a struct vtlcd_lamp_chip.
 * We have no data sheets for them. The registers are those that the makers' libraries
 * and the kernel's own LED drivers use.
 */

/* Awake; open drain; plain PWM on every output. */
VTLCD_ROW(PCA9633,
	  .start = { { 0x00, 0x00 }, { 0x01, 0x20 }, { 0x08, 0xaa } }, .start_len = 3,
	  .level_regs = { 0x04, 0x03, 0x02 }, .white_reg = 0x02, .steps = 255)

/* The levels are currents. Its switches are taken to be a KTD2026's, which is unconfirmed. */
VTLCD_ROW(SGM31323,
	  .reset = { 0x00, 0x07 }, .has_reset = true,
	  .level_regs = { 0x06, 0x07, 0x08 }, .steps = 192, .switch_reg = 0x04)

/* Outputs on; no breathing; plain PWM. */
VTLCD_ROW(SN3193,
	  .reset = { 0x2f, 0x00 }, .has_reset = true,
	  .start = { { 0x00, 0x20 }, { 0x01, 0x00 }, { 0x02, 0x00 } }, .start_len = 3,
	  .current_reg = 0x03, .white_reg = 0x04, .steps = 255, .latch_reg = 0x07)

/* DFRobot does not say what this one is. */
VTLCD_ROW(DFROBOT, .level_regs = { 0x01, 0x02, 0x03 }, .steps = 255)

#undef VTLCD_ROW
