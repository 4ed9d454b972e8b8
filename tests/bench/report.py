# SPDX-License-Identifier: GPL-2.0-only
"""Figures as tables in Markdown."""

from statistics import median, quantiles


def table(head, rows):
    rows = [head, *rows]
    widths = [max(len(row[column]) for row in rows) for column in range(len(head))]
    rows.insert(1, ["-" * width for width in widths])
    for row in rows:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(row, widths)) + " |")
    print(flush=True)


def number(value):
    return f"{value:.0f}" if value >= 100 else f"{value:#.3g}"


def median_and_ninth_decile(times, ns_per_unit):
    return [number(time / ns_per_unit) for time in (median(times), quantiles(times, n=10)[-1])]
