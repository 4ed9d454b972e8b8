/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by drawing and checking. -EBADMSG means that a read came back wrong. */
#ifndef VTLCD_MEND_H
#define VTLCD_MEND_H

#include "panel.h"

int vtlcd_panel_send(struct vtlcd_panel *panel, bool with_cursor);
int vtlcd_panel_verify(struct vtlcd_panel *panel, unsigned int unit);
int vtlcd_panel_resync(struct vtlcd_panel *panel, bool cold);
int vtlcd_panel_restore(struct vtlcd_panel *panel);
void vtlcd_panel_recover(struct vtlcd_panel *panel);

#endif /* VTLCD_MEND_H */
