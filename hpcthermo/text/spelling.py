"""Words as people type them, and how they are quoted back in messages."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Mapping

from hpcthermo.errors import InputError

DASHES = "‐‑‒–—−"
_TO_HYPHEN = str.maketrans(dict.fromkeys(DASHES, "-"))
_QUOTES = "\"'‘’“”„«»"
_LONGEST_QUOTE = 80
_AXIS = re.compile(r"(?:_|sigma)([xyz]|plus|minus)$")
# How Python keeps the bytes of an argument that do not fit the locale's encoding.
_UNDECODED = re.compile("[\udc80-\udcff]+")


def _decoded(match: re.Match[str]) -> str:
    data = match[0].encode("ascii", "surrogateescape")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("latin-1")


def tidy(text: str) -> str:
    """Undo what word processors do: wide digits, odd spaces, typeset dashes, outer quotes."""
    if not text.isascii():
        # Superscripts stay, or 10² would turn into 102.
        text = "".join(
            sign if unicodedata.category(sign) == "No" else unicodedata.normalize("NFKC", sign)
            for sign in _UNDECODED.sub(_decoded, text)
            if unicodedata.category(sign) != "Cf"
        ).translate(_TO_HYPHEN)
    return text.strip().strip(_QUOTES).strip()


def folded(text: str) -> str:
    """`text` without case or accents, so that Néel is neel."""
    letters = unicodedata.normalize("NFD", tidy(text).casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def keyword(text: str) -> str:
    """`text` as an identifier: `T-Max` is t_max."""
    return folded(text).replace("-", "_").replace(" ", "_")


def printable(text: object) -> str:
    """`text` on one line, with nothing that a terminal would act on."""
    return "".join(sign if sign.isprintable() else "?" for sign in str(text))


def shown(value: object) -> str:
    """A user's value for a message: quoted, on one line, and short."""
    try:
        text = value if isinstance(value, str) else " ".join(str(value).split())
    except ValueError:  # Python refuses to print integers of thousands of digits.
        text = "a huge number"
    if len(text) > _LONGEST_QUOTE:
        text = text[: _LONGEST_QUOTE - 3] + "..."
    return f"'{printable(text.expandtabs(1))}'"


def closest(
    word: str, known: Collection[str], synonyms: Mapping[str, str] | None = None
) -> str | None:
    """The known word that `word` most likely stands for."""
    import difflib

    word = keyword(word)[:_LONGEST_QUOTE]
    if synonyms and synonyms.get(word) in known:
        return synonyms[word]
    # Another axis is another thing, and no slip: sigma_y does not stand for sigma_x.
    if axis := _AXIS.search(word):
        known = [name for name in known if (_AXIS.search(name) or axis)[1] == axis[1]]
    completions = [name for name in known if len(word) > 1 and name.startswith(word)]
    matches = completions or difflib.get_close_matches(word, known, n=1, cutoff=0.65)
    return matches[0] if matches else None


def suggestion(word: str, known: Collection[str], synonyms: Mapping[str, str] | None = None) -> str:
    """A "Did you mean" sentence, or nothing."""
    match = closest(word, known, synonyms)
    return f"Did you mean {match}?" if match else ""


def choice(
    value: object, flag: str, known: Collection[str], aliases: Mapping[str, str] | None = None
) -> str:
    """One of the `known` words, in any case and under any of its `aliases`."""
    word = keyword(value) if isinstance(value, str) else ""
    word = (aliases or {}).get(word, word)
    if word not in known:
        hint = f"{suggestion(word, known)} The choices are {', '.join(known)}."
        raise InputError(f"{flag} cannot be {shown(value)}.\n{hint.strip()}")
    return word
