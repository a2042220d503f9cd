"""Draws what `readu demo` prints on a terminal: `python docs/picture.py docs/demo.svg`."""

import os
import pty
import re
import subprocess
import sys
from contextlib import suppress
from html import escape
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

_FONT = "ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace"
_FONT_SIZE, _COLUMN, _ROW, _MARGIN, _TITLE_BAR = 13, 7.9, 19, 20, 36  # pixels
_BACKGROUND, _TEXT, _FAINT = "#161b22", "#d1d7e0", "#3d444d"
# By the codes of a terminal's escape sequences.
_STYLES = {
    "1": 'font-weight="bold"',
    "31": 'fill="#ff7b72"',
    "32": 'fill="#56d364"',
    "33": 'fill="#e3b341"',
    "34": 'fill="#79c0ff"',
    "36": 'fill="#56d4dd"',
}
_PAINTED = re.compile(r"\x1b\[([\d;]+)m(.*?)\x1b\[0m")


def demo_session() -> list[str]:
    """From the first prompt on. readu uses colour only on a terminal, so it is given one."""
    screen, terminal = pty.openpty()
    environ = os.environ | {"TERM": "xterm", "NO_COLOR": "", "PYTHONIOENCODING": "utf-8"}
    demo = subprocess.Popen(
        [sys.executable, "-m", "readu_hook", "demo"], cwd=ROOT, env=environ, stdout=terminal
    )
    os.close(terminal)
    printed = b""
    with suppress(OSError):  # Linux ends a terminal's output with an error
        while chunk := os.read(screen, 4096):
            printed += chunk
    os.close(screen)
    if demo.wait():
        sys.exit("The demo failed; its message is above.")
    return printed[printed.index(b"$ ") :].decode().splitlines()


def drawn(lines: list[str]) -> str:
    width = round(max(len(_PAINTED.sub(r"\2", line)) for line in lines) * _COLUMN) + 2 * _MARGIN
    height = _TITLE_BAR + len(lines) * _ROW + _MARGIN
    elements = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}" font-family="{_FONT}" font-size="{_FONT_SIZE}" fill="{_TEXT}">',
        "<title>readu finds two errors in a README, fixes them, and then passes</title>",
        f'<rect width="{width}" height="{height}" rx="8" fill="{_BACKGROUND}"/>',
        *(f'<circle cx="{_MARGIN + 6 + 20 * n}" cy="20" r="6" fill="{_FAINT}"/>' for n in range(3)),
        *(
            f'<text x="{_MARGIN}" y="{_TITLE_BAR + row * _ROW}" xml:space="preserve">{_styled(line)}</text>'
            for row, line in enumerate(lines, 1)
            if line
        ),
        "</svg>",
    ]
    return "\n".join(elements) + "\n"


def _styled(line: str) -> str:
    def span(codes: str, text: str) -> str:
        return f"<tspan {' '.join(_STYLES[code] for code in codes.split(';'))}>{text}</tspan>"

    text = escape(line, quote=False)
    return span("1", text) if text.startswith("$ ") else _PAINTED.sub(lambda it: span(it[1], it[2]), text)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    Path(sys.argv[1]).write_text(drawn(demo_session()), encoding="utf-8")
