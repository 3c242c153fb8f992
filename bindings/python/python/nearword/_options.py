"""The types of arguments that several calls share."""

from collections.abc import Callable
from os import PathLike
from typing import Literal, Protocol, TypeAlias, TypedDict

from ._records import Progress

Path: TypeAlias = str | PathLike[str]
Bytes: TypeAlias = bytes | bytearray | memoryview
Distance: TypeAlias = int | Literal["auto", "any"]
OnProgress: TypeAlias = Callable[[Progress], object]


class Event(Protocol):
    """Such as a `threading.Event`."""

    def is_set(self) -> bool: ...


class SettingsOptions(TypedDict, total=False):
    """As in `Settings`."""

    max_distance: int
    split: int | Literal["auto", "never"]
    case_sensitive: bool
    ignore_accents: bool
    ignore_typography: bool
    ignore_punctuation: bool
    turkic_case: bool
    word_starts: bool


class OpenOptions(SettingsOptions, total=False):
    """As in `open`."""

    read_only: bool
    immutable: bool
    verify: bool
    wait_for_writer: bool
    cache_bytes: int
    threads: int


class SuggestOptions(TypedDict, total=False):
    """As in `Dictionary.suggest`."""

    limit: int | None
    closest: bool


class SearchOptions(SuggestOptions, total=False):
    """As in `Dictionary.search`."""

    transpositions: bool
