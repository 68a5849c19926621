"""Writes files of the standard library, or damaged copies, each with the verdict of ast.parse.

A record is a line with the verdict, the length and a name, and then that many bytes.
"""

import ast
import io
import pathlib
import random
import sys
import sysconfig
import tokenize
import warnings


def accepts(source):
    try:
        ast.parse(source)
    except (SyntaxError, ValueError):
        return False
    return True


def write(name, source):
    sys.stdout.buffer.write(f"{accepts(source):d} {len(source)} {name}\n".encode() + source)


def damaged(source, chance):
    """The source without one line or one token, and which line that is on."""
    lines = io.StringIO(source.decode(), newline="").readlines()
    if chance.random() < 0.5:
        row = chance.randrange(len(lines))
        del lines[row]
    else:
        tokens = tokenize.generate_tokens(iter(lines).__next__)
        token = chance.choice([token for token in tokens if token.string.strip()])
        row, last = token.start[0] - 1, token.end[0] - 1
        lines[row : last + 1] = [lines[row][: token.start[1]] + lines[last][token.end[1] :]]
    return "".join(lines).encode(), row + 1


def main(copies):
    if sys.version_info[:2] != (3, 11):
        sys.exit("python3 has to be Python 3.11")
    warnings.simplefilter("ignore")
    library = pathlib.Path(sysconfig.get_path("stdlib"))
    files = [path for path in sorted(library.rglob("*.py")) if "site-packages" not in path.parts]
    if not copies:
        for path in files:
            write(path, path.read_bytes())
    chance = random.Random(12)
    short = [path for path in files if 500 < path.stat().st_size < 20_000]
    while copies:
        path = chance.choice(short)
        source = path.read_bytes()
        if source.isascii() and accepts(source):
            copy, line = damaged(source, chance)
            write(f"{path}:{line}", copy)
            copies -= 1


main(int(sys.argv[1]))
