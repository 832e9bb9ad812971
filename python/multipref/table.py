"""How results are shown: as text, as HTML in Jupyter, and in pandas."""

from __future__ import annotations

import abc
import html
from typing import Any, Sequence

Row = Sequence[object]

SHOWN_ROWS = 200
_COLOURS = {"entailed": "#1a7f37", "not-entailed": "#bf5700", "inconsistent": "#cf222e", "error": "#cf222e"}


class Table(abc.ABC):
    """A result that has rows."""

    @abc.abstractmethod
    def columns(self) -> Sequence[str]:
        """Returns the names of the columns."""

    @abc.abstractmethod
    def rows(self) -> Sequence[Row]:
        """Returns the cells."""

    def caption(self) -> str:
        """Returns what stands above the table, if anything."""
        return ""

    def to_pandas(self) -> Any:
        """Returns a pandas.DataFrame with all the rows."""
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_pandas needs pandas: pip install pandas") from error
        return pandas.DataFrame([list(row) for row in self.rows()], columns=list(self.columns()))

    def _shown(self) -> tuple[list[list[str]], str]:
        """Returns the header and the first rows as text, less the empty columns, and a note of what was cut."""
        rows = self.rows()
        cells = [[_text(cell) for cell in row] for row in [self.columns(), *rows[:SHOWN_ROWS]]]
        kept = [i for i in range(len(cells[0])) if not rows or any(row[i] for row in cells[1:])]
        rest = len(rows) - SHOWN_ROWS
        return [[row[i] for i in kept] for row in cells], f"… and {rest} more rows" if rest > 0 else ""

    def __repr__(self) -> str:
        cells, note = self._shown()
        widths = [max(map(len, column)) for column in zip(*cells)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
        return "\n".join(filter(None, [self.caption(), *lines, note]))

    def _repr_html_(self) -> str:
        (header, *rows), note = self._shown()
        head = "".join(_cell("th", name) for name in header)
        body = "".join("<tr>" + "".join(_cell("td", text) for text in row) + "</tr>" for row in rows)
        above, below = (f"<p>{html.escape(text)}</p>" if text else "" for text in (self.caption(), note))
        return as_output(f"{above}<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{below}")


def as_output(markup: str) -> str:
    """Keeps Jupyter's MathJax from reading a name with dollar signs as a formula."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{markup}</div>'


def _text(cell: object) -> str:
    if isinstance(cell, list):
        return ", ".join(map(str, cell))
    return "" if cell is None else str(cell)


def _cell(tag: str, text: str) -> str:
    colour = f";color:{_COLOURS[text]}" if text in _COLOURS else ""
    return f'<{tag} style="text-align:left{colour}">{html.escape(text)}</{tag}>'
