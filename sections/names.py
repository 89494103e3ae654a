"""Forgiving look-up of names as people type them."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache

_WIDEST_GAP = 0.35
_OTHER_FAMILY = 0.01


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """What is left of a name without case, spaces and decoration: 'pzc-18' is 'PZC18'."""
    squeezed = re.sub(r"[\s_]+", "", name.upper().replace("×", "X").replace("–", "-"))
    # Only a hyphen after the family is decoration: 'PU 18-1' is not 'PU 181'.
    return re.sub(r"^([A-Z]+)-", r"\1", squeezed)


def _question(names: Iterable[str]) -> str:
    listed = " or ".join(names)
    return f" Did you mean {listed}?" if listed else ""


def did_you_mean(word: str, known: Iterable[str], most: int = 1) -> str:
    """' Did you mean X?' for the nearest known words, or nothing when none is near."""
    by_key = {name_key(name): name for name in known}
    return _question(by_key[key] for key in get_close_matches(name_key(word), by_key, most, 0.6))


def _parts(key: str) -> tuple[str, list[float]]:
    """'W14X90' is the family W and the sizes 14 and 90."""
    family = re.match(r"[A-Z]*", key)
    return family[0] if family else "", [float(n) for n in re.findall(r"\d+\.?\d*", key)]


def similar_sections(name: str, known: Iterable[str], most: int = 3) -> str:
    """Those of the family that are nearest in size, or else the same sizes in another family.

    A name of another standard, such as HEB 300, gets none: a look-alike would only mislead.
    """
    family, sizes = _parts(name_key(name))
    parts = {each: _parts(name_key(each)) for each in known}
    has_family = any(other == family for other, _ in parts.values())
    gaps = {}
    for each, (other, others) in parts.items():
        gap = sum(abs(a - b) / max(a, b, 1) for a, b in zip(sizes, others, strict=False))
        if sizes and others and other == family and gap < _WIDEST_GAP:
            gaps[each] = gap + 1e-3 * abs(len(sizes) - len(others))
        elif sizes and sizes == others:
            is_alike = not family or len(sizes) > 1 or get_close_matches(family, [other], 1, 0.65)
            gaps |= {each: _OTHER_FAMILY * has_family} if is_alike else {}
    if not sizes:
        return did_you_mean(name, parts, most)
    return _question(sorted(gaps, key=gaps.__getitem__)[:most])
