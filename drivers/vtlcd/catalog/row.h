/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The lists in this folder have a row for each part that the driver knows, and
 * every table of the driver's and of lcdctl's is made from them. To make one,
 * define VTLCD_ROW() and include a list, which undefines it again.
 *
 * A row of any list but roms.h and lamps.h has
 *
 *  - an identifier;
 *  - its name, for new_device or for vtlcd,controller;
 *  - COMPATIBLE("vendor,part"), or NO_COMPATIBLE if no device tree may name it;
 *  - FACTS(), with the members of its structure, which the list names;
 *  - for a board, FOR_LCDCTL(), with those of lcdctl's struct board. They are in
 *    the order in which `lcdctl setup` tries them.
 */
#ifndef VTLCD_CATALOG_ROW_H
#define VTLCD_CATALOG_ROW_H

#define COMPATIBLE(text)	text
#define NO_COMPATIBLE		NULL
#define FACTS(...)		__VA_ARGS__
#define FOR_LCDCTL(...)		__VA_ARGS__

/* For the parts of a row that a table has no use for. */
#define VTLCD_DROP(...)

/* VTLCD_ENTRY_IF_##compatible(members) is a table's entry, if the row has a compatible. */
#define VTLCD_ENTRY(...)		{ __VA_ARGS__ },
#define VTLCD_ENTRY_IF_COMPATIBLE(...)	VTLCD_ENTRY
#define VTLCD_ENTRY_IF_NO_COMPATIBLE	VTLCD_DROP

#endif /* VTLCD_CATALOG_ROW_H */
