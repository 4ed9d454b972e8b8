# SPDX-License-Identifier: GPL-2.0-only
"""Usage: unchecked.py FILE...

Tests run their shell scripts with "sh -e", which carries on after a failed "! command",
and after a failure on the left of "&&". Fails if a string in a Python file has either.
"""

import ast
import re
import sys
from collections.abc import Iterator
from pathlib import Path

CONDITION = re.compile(r"(if|elif|while|until)\s")
NEGATED = re.compile(r"(^|[({]|&&|\b(then|do|else))\s*!\s+\S")


def strings(node: ast.AST) -> Iterator[tuple[int, str]]:
    """Each string but those that stand alone as documentation; an f-string's fields become X."""
    if isinstance(node, ast.JoinedStr):
        yield node.lineno, "".join(str(part.value) if isinstance(part, ast.Constant) else "X"
                                   for part in node.values)
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.lineno, node.value
    elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
        for child in ast.iter_child_nodes(node):
            yield from strings(child)


def unchecked(script: str) -> Iterator[str]:
    joined = re.sub(r"(&&|\|\|?|\\)\n", r"\1 ", script.strip())
    commands = [command.strip() for command in re.split(r"[;\n]", joined)]
    for number, command in enumerate(commands, 1):
        if "||" in command or CONDITION.match(command):
            continue
        # The last command's status is the script's.
        left_ignored = " && " in command and number < len(commands)
        if NEGATED.search(command) or (left_ignored and not command.endswith("&& exit 1")):
            yield command


def complaints(file: Path) -> Iterator[str]:
    for line, script in strings(ast.parse(file.read_text())):
        for command in unchecked(script):
            yield f"{file}:{line}: sh -e ignores a failure in '{command}'; use ';' or '&& exit 1'"


if __name__ == "__main__":
    sys.exit("\n".join(text for name in sys.argv[1:] for text in complaints(Path(name))) or 0)
