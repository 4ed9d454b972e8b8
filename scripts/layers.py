# SPDX-License-Identifier: GPL-2.0-only
"""Usage: layers.py FILE...

Fails if one of the module's files includes a header from a folder above its own.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# From the top down, as the data flows
LAYERS = ["main.c", "attach", ".", "core", "term", "glyph", "panel", "bus", "unicode"]


def layer(file: Path, root: Path) -> str:
    first, *rest = file.relative_to(root).parts
    return first if rest or first in LAYERS else "."


def complaints(file: Path) -> Iterator[str]:
    root = next((folder for folder in file.parents if folder.match("drivers/vtlcd")), None)
    if not root:
        return
    own = layer(file, root)
    if own not in LAYERS:
        yield f"{file}: its folder has no place in LAYERS"
        return

    for number, line in enumerate(file.read_text().splitlines(), 1):
        include = re.match(r'\s*#\s*include\s*["<](.*?)[">]', line)
        if not include:
            continue
        places = ((folder / include[1]).resolve() for folder in (file.parent, root))
        header = next((place for place in places if place.exists()), None)
        if header and not (header.is_relative_to(root)
                           and layer(header, root) in LAYERS[LAYERS.index(own):]):
            yield f"{file}:{number}: {include[1]} is not beside or below this file"


if __name__ == "__main__":
    found = [text for name in sys.argv[1:] for text in complaints(Path(name).resolve())]
    sys.exit("\n".join(found) or 0)
