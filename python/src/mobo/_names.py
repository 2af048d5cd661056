"""The names that the command gets: the user's own, wherever an MPS file can hold them."""

import re
from collections.abc import Sequence

_LONGEST = 1000  # characters, each of up to 4 of the 4,096 bytes that a name may have

# Fields end at a control character or a second space. A word that starts with $, or a
# name that starts with *, is a comment, and 'MARKER' is a keyword. A lone surrogate has no UTF-8.
_UNWRITABLE = re.compile(r"[\x00-\x1f\ud800-\udfff]| (?=[ $]|\Z)|\A |\A(?=[$*]|\Z)|'(?=(?i:marker)')")
# Between bars, a name with a match above has one of these, which are far quicker to look for.
_CONTROL = re.compile(r"[\x00-\x1f\ud800-\udfff]")
_SIGNS = ("  ", " $", " |", "| ", "|$", "|*", "||", "'marker'")


def _may_need_changes(names: Sequence[str]) -> bool:
    text = f"|{'|'.join(names)}|".lower()
    too_long = max(map(len, names), default=0) > _LONGEST
    return too_long or any(sign in text for sign in _SIGNS) or _CONTROL.search(text) is not None


def writable(names: Sequence[str]) -> list[str]:
    """Return distinct names that MPS holds. Of equal ones the second ends in #2, and so on."""
    cleaned = [_UNWRITABLE.sub("_", name[:_LONGEST]) for name in names] if _may_need_changes(names) else list(names)
    taken = set(cleaned)
    if len(taken) == len(cleaned):
        return cleaned
    # A name that could stay as it was keeps its place before one that was changed into it.
    counts: dict[str, int] = {}
    for i in sorted(range(len(names)), key=lambda i: cleaned[i] != names[i]):
        name = cleaned[i]
        if name not in counts:
            counts[name] = 1
            continue
        while cleaned[i] in taken:
            counts[name] += 1
            cleaned[i] = f"{name}#{counts[name]}"
        taken.add(cleaned[i])
    return cleaned
