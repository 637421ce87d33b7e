"""Numbers as people write them: with a decimal point or comma, and with thousands in groups."""

import math
import re
import unicodedata
from typing import Optional

MISSING = ("", "nan", "-nan", "na", "n/a", "#n/a")


class Notation:
    def __init__(self, decimal_mark: str, group_mark: str) -> None:
        self.decimal_mark = decimal_mark
        self.group_marks = re.compile(f"[{group_mark} ']")
        whole = rf"(\d+|[1-9]\d?\d?({self.group_marks.pattern}\d\d\d)+)"
        mantissa = rf"({whole}([{decimal_mark}]\d*)?|[{decimal_mark}]\d+)"
        self.pattern = re.compile(rf"[-+]?({mantissa}([ed][-+]?\d+)?|inf(inity)?)")

    def value(self, cell: str) -> Optional[float]:
        """NaN for a missing value, and None for what is no number in this notation."""
        text = unicodedata.normalize("NFKC", cell).replace("\N{MINUS SIGN}", "-").lower()
        if text in MISSING:
            return math.nan
        if not self.pattern.fullmatch(text):
            return None
        text = self.group_marks.sub("", text).replace(self.decimal_mark, ".")
        return float(text.replace("d", "e"))  # Fortran's exponent


POINT, COMMA = Notation(".", ","), Notation(",", ".")


def is_number(cell: str) -> bool:
    return bool(cell) and (POINT.value(cell) is not None or COMMA.value(cell) is not None)
