// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's last words, drawn through a terminal of their own, with no lock and no sleep. */
#include "panic.h"
#include "unicode/utf8.h"

/**
 * vtlcd_panic_show() - show a panic's reason, if the bus can be used now
 * @scratch: memory to work in
 * @display: the display
 * @text: UTF-8 with no controls; the display shows its start
 *
 * The other processors have been stopped, and the queue with them. The content's
 * lock may be held for good. So may the GPIO chip's, if it is our own work that
 * has crashed.
 */
void vtlcd_panic_show(struct vtlcd_panic *scratch, struct vtlcd_display *display, const char *text)
{
	struct vtlcd_term_config config = display->content.term.config;
	const struct vtlcd_geometry *geo = &display->content.geo;
	struct vtlcd_hardware *hw = &display->hw;

	if (!vtlcd_queue_is_running(&hw->queue) || vtlcd_queue_has_crashed(&hw->queue))
		return;
	if (!vtlcd_panel_seize(&hw->panel))
		return;

	config.cols = geo->cols;
	config.rows = geo->rows;
	config.dialect = VTLCD_DIALECT_VT100;
	vtlcd_term_init(&scratch->term, &config);
	vtlcd_stream_init(&scratch->stream);
	vtlcd_term_write(&scratch->term, &scratch->stream, (const u8 *)text,
			 vtlcd_utf8_cut(text, geo->cols * geo->rows));
	vtlcd_term_render(&scratch->term, &scratch->frame);

	vtlcd_panel_set_geometry(&hw->panel, geo);
	vtlcd_panel_draw(&hw->panel, &scratch->frame);
	vtlcd_outputs_light_in_panic(&display->lighting.outputs);
}
