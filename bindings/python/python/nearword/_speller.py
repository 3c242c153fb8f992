"""Checking, correcting and segmenting whole texts. Offsets are those of slices."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from . import _native
from ._closing import Closing
from ._dictionary import Dictionary, words_of


@dataclass(frozen=True, slots=True)
class Suggestion:
    """What to put in place of `text[start:end]`, which may take in a neighbouring word."""

    word: str
    start: int
    end: int
    distance: int
    frequency: int


@dataclass(frozen=True, slots=True)
class Unknown:
    """An unknown word, which is `text[start:end]`. Lines and columns count from 1."""

    word: str
    start: int
    end: int
    line: int
    column: int
    _context: _native.Unknown = field(repr=False, compare=False)

    def suggestions(self, limit: int = 10) -> list[Suggestion]:
        """What it may stand for, the likeliest first."""
        return [Suggestion(*fields) for fields in self._context.suggestions(limit)]


@dataclass(frozen=True, slots=True)
class Edit:
    """One change of a correction, with its place in the given and in the corrected text."""

    original: str
    replacement: str
    start: int
    end: int
    corrected_start: int
    corrected_end: int


@dataclass(frozen=True, slots=True)
class Correction:
    """A corrected text, and what was changed in it."""

    text: str
    edits: list[Edit]


class Speller(Closing):
    """A spell checker over an `Index`, a `Snapshot` or `Layers`. Threads may share one.

    It sees each new commit of an index, and remembers words between commits, so keep it.
    """

    __slots__ = ("_speller",)

    def __init__(self, dictionary: Dictionary) -> None:
        self._speller = _native.Speller(words_of(dictionary))

    def check(self, text: str) -> Iterator[Unknown]:
        """The unknown words of `text`, which are looked for as the iterator advances.

        URLs, mail addresses, paths, words with digits and other scripts are passed over.
        """
        return (Unknown(*it.fields(), it) for it in iter(self._speller.check(text).next, None))

    def is_known(self, word: str) -> bool:
        """Whether `check` finds nothing in `word`."""
        return self._speller.is_known(word)

    def suggest(self, word: str, limit: int = 10) -> list[Suggestion]:
        """What `word` may stand for, the likeliest first.

        It reaches beyond the index's maximum distance, weighs how words sound, splits words that
        were run together, and sees through a wrong keyboard layout.
        """
        return [Suggestion(*fields) for fields in self._speller.suggest(word, limit)]

    def correct(self, text: str) -> Correction:
        """Replaces the unknown words of which it is confident. All else stays as it is."""
        corrected, edits = self._speller.correct(text)
        return Correction(corrected, [Edit(*fields) for fields in edits])

    def segment(self, text: str) -> str:
        """`text` with spaces between its words."""
        return self._speller.segment(text)

    def close(self) -> None:
        """Lets go of the commits that it last used. The indexes stay open."""
        self._speller.close()
