"""The numbers under a widget's picture. They are HTML, which costs far less to update than drawn text."""

import html
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Readout:
    """How to show one result: its label, its unit, a format such as ".2f", and the words that stand for None."""

    label: str
    unit: str = ""
    format: str = ".3g"
    absent: str = "none"

    def text(self, value: Any) -> str:
        """The value as plain text. None is a quantity that does not exist."""
        if value is None or isinstance(value, str):
            return self.absent if value is None else value
        if isinstance(value, complex):
            sign = "−" if self._number(value.imag).startswith("−") else "+"  # as rounded, so never "− j0"
            number = f"{self._number(value.real)} {sign} j{self._number(abs(value.imag))}"
        else:
            number = self._number(value)
        return f"{number}{'' if self.unit in ('', '°') else ' '}{self.unit}"

    def _number(self, value: float) -> str:
        if math.isinf(value):
            return "∞" if value > 0 else "−∞"
        digits, _, exponent = format(value, self.format).partition("e")
        if digits.startswith("-") and not digits.strip("-0.%"):
            digits = format(0.0, self.format)
        if exponent and 0 < int(exponent) < 6:
            digits = f"{float(f'{digits}e{exponent}'):.0f}"
        elif exponent:
            digits += "×10" + str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        return digits.replace("-", "−")


def panel(readouts: Mapping[str, Readout], results: Mapping[str, Any], message: str) -> str:
    """Read-outs and a message as HTML whose height does not depend on either."""
    cells = "".join(
        '<div style="overflow:hidden;white-space:nowrap;text-overflow:ellipsis">'
        f'<span style="font-size:0.88em;opacity:0.8">{html.escape(readout.label)}</span><br>'
        f"<b>{html.escape(readout.text(results[name])) if name in results else '–'}</b></div>"
        for name, readout in readouts.items()
    )
    bar = "border-left:3px solid #D55E00;padding-left:6px" if message else ""
    return (
        '<div style="display:grid;grid-template-columns:repeat(auto-fit,minmax(160px,1fr));gap:4px 10px;'
        f'line-height:1.35;font-variant-numeric:tabular-nums">{cells}</div>'
        f'<div role="status" style="height:2.6em;margin-top:4px;line-height:1.3;overflow-y:auto;{bar}">'
        f"{html.escape(message)}</div>"
    )
