"""The style of every figure, and fonts for the names in it."""

import io
import logging
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from typing import Any

import matplotlib
from matplotlib import font_manager
from matplotlib.figure import Figure

_FONT = "DejaVu Sans"
_STYLE: dict[Any, Any] = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "#e3e3e3",
    "legend.frameon": False,
    "text.parse_math": False,  # a name such as $x$ is shown as typed
    "text.usetex": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "fjsp",
}


@contextmanager
def paper_style(names: Iterable[str], *, warn: bool = True) -> Iterator[None]:
    """Build and render figures inside this. `names` are the user's texts that they will show."""
    fonts, lacking = _fonts_for(frozenset("".join(names)))
    if lacking and warn:
        logging.getLogger("fjsp_pbpo").warning(
            "No installed font has %s, so .png and .pdf show boxes there. Install one, such as Noto Sans CJK.",
            "".join(sorted(lacking)[:10]),
        )
    # Journals ask for TrueType, but many fonts for Chinese cannot be embedded as that.
    style: Any = _STYLE | {"font.family": [*fonts, "sans-serif"], "pdf.fonttype": 42 if len(fonts) == 1 else 3}
    with matplotlib.rc_context(style), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|constrained_layout")
        yield


@lru_cache(maxsize=1)
def _fonts_for(letters: frozenset[str]) -> tuple[list[str], frozenset[str]]:
    """Installed fonts that have these letters, and the letters that none has."""

    def covered(path: str) -> set[str]:
        known = font_manager.get_font(path).get_charmap()
        return {letter for letter in letters if ord(letter) in known}

    fonts = [_FONT]
    letters -= covered(font_manager.findfont(_FONT))
    # The system is asked directly, since Matplotlib's list does not notice a font installed after it was made.
    for path in sorted(font_manager.findSystemFonts() if letters else (), key=_plainest_first):
        with suppress(OSError, RuntimeError, NotImplementedError):
            if letters and (found := covered(path)):
                font_manager.fontManager.addfont(path)
                fonts.append(font_manager.get_font(path).family_name)
                letters -= found
    return fonts, letters


def _plainest_first(path: str) -> tuple[bool, bool, str]:
    return "sans" not in path.lower(), "regular" not in path.lower(), path


def render(figure: Figure, suffix: str, dpi: int = 200) -> bytes:
    content = io.BytesIO()
    undated: Any = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}.get(suffix)
    figure.savefig(content, format=suffix[1:], dpi=dpi, metadata=undated)
    # The layout is settled now, and working it out again would double the time of each further format.
    figure.set_layout_engine("none")
    return content.getvalue()


def render_every_way(names: list[str], figure: Figure) -> dict[str, bytes]:
    """By extension. This may run in another process."""
    with paper_style(names, warn=False):
        return {suffix: render(figure, suffix) for suffix in (".svg", ".png", ".pdf")}


def shortened(name: str, most: int = 40) -> str:
    return name if len(name) <= most else name[: most - 1] + "…"
