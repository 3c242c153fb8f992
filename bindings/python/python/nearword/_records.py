"""The plain values that an index gives."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Entry:
    """A word with what is stored for it."""

    word: str
    frequency: int
    payload: bytes | None
    suggestible: bool
    """Whether suggestions and completions may offer it."""


@dataclass(frozen=True, slots=True)
class Settings:
    """The choices that shape an index. They are stored in it, and `Index.rebuild` changes them."""

    max_distance: int
    """The most edits that a query may ask for, from 0 to 4. The default is 2."""
    split: int | Literal["auto", "never"]
    """The length above which words are indexed in pieces. It never changes an answer."""
    case_sensitive: bool
    """Whether a difference in case is an edit."""
    ignore_accents: bool
    """Whether `e` is at distance 0 from `é`."""
    ignore_typography: bool
    """Whether curly quotes, dashes and the like are as their plain forms. The default is true."""
    ignore_punctuation: bool
    """Whether `st louis` is at distance 0 from `St. Louis`."""
    turkic_case: bool
    """Whether case is folded as in Turkish."""
    word_starts: bool
    """Whether completion also matches from the later words of a phrase."""


@dataclass(frozen=True, slots=True)
class Progress:
    """How far a long operation has come."""

    stage: str
    """Such as "waiting", "reading", "sorting", "storing" or "indexing"."""
    done: int
    total: int | None
    """All the steps of this stage, if that is known."""


@dataclass(frozen=True, slots=True)
class ImportReport:
    """What an import did."""

    rows: int
    """The rows that were read, not counting those that were skipped."""
    skipped: int
    """The bad rows that `skip_invalid` left out."""
    repeated: int
    """The rows that repeated a word, and were added up."""
    added: int
    changed: int
    removed: int
    unchanged: int
    notes: list[str]
    """How each list was read."""
    warnings: list[str]
    """Why the result may not be what was meant. Each was also issued as a `WordListWarning`."""
