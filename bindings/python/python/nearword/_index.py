"""An open index: its transactions, imports and upkeep."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Literal

from . import _native
from ._dictionary import SingleDictionary, Snapshot
from ._errors import WordListWarning, from_kind
from ._options import Bytes, Event, OnProgress, Path, SettingsOptions
from ._records import ImportReport, Progress
from ._transaction import Transaction

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Index(SingleDictionary):
    """A dictionary in one file, from `nearword.open`. Each lookup sees the latest commit.

    The long operations call `on_progress` now and then. They stop, and have changed nothing, if
    it raises, if the event `cancel` is set, or on Ctrl-C.
    """

    __slots__ = ("_index",)

    def __init__(self, index: _native.Index) -> None:
        if not isinstance(index, _native.Index):
            raise from_kind("wrong_type", "call nearword.open to get an Index")
        super().__init__(index.dictionary())
        self._index = index

    @property
    def closed(self) -> bool:
        """Whether `close` was called."""
        return self._index.is_closed()

    def close(self) -> None:
        """Releases the file at once, and closes every snapshot, speller and stack of layers on it.

        An open transaction is rolled back, and another thread's long operation is cancelled.
        """
        self._index.close()

    def snapshot(self) -> Snapshot:
        """The index as it is now, whatever is committed later."""
        return Snapshot(self._words.snapshot())

    def write(self) -> Transaction:
        """Starts a transaction, once no other thread or process has one open on the file."""
        return Transaction(self._index.write())

    def import_words(
        self,
        source: Path | Bytes | Iterable[Path | Bytes],
        *,
        mode: Literal["replace", "add", "sync"] = "replace",
        format: str | None = None,
        encoding: str | None = None,
        header: bool | None = None,
        word_column: int | str | None = None,
        frequency_column: int | str | None = None,
        payload_column: int | str | None = None,
        skip_invalid: bool = False,
        frequencies: Path | Bytes | Iterable[Path | Bytes] | None = None,
        affixes: Bytes | None = None,
        stems: bool = False,
        max_forms: int | None = None,
        on_progress: OnProgress | None = None,
        cancel: Event | None = None,
    ) -> ImportReport:
        """Imports word lists or Hunspell dictionaries, in one transaction.

        `source` is a path, the bytes of a file, or a list of those. The form and the encoding are
        detected unless they are given. A column is a heading, a number from 1, or "none".

        A word that is there already gets the list's values. With the mode "add" its frequencies
        add up, and with "sync" the index becomes equal to the lists.

        A .dic file gives every form that the .aff file beside it makes, or only its `stems`. For
        the bytes of a .dic file, give those of the .aff file as `affixes`. `frequencies` is a word
        list with counts for the forms. A dictionary of over `max_forms` forms is not expanded.
        """
        options = {
            "mode": mode,
            "format": format,
            "encoding": encoding,
            "header": header,
            "word_column": word_column,
            "frequency_column": frequency_column,
            "payload_column": payload_column,
            "skip_invalid": skip_invalid,
            "frequencies": _files(frequencies),
            "affixes": affixes,
            "stems": stems,
            "max_forms": max_forms,
        }
        fields = self._index.import_words(_files(source), options, _watch(on_progress, cancel))
        report = ImportReport(*fields)
        for warning in report.warnings:
            warnings.warn(warning, WordListWarning, stacklevel=2)
        return report

    def verify(
        self, *, on_progress: OnProgress | None = None, cancel: Event | None = None
    ) -> list[str]:
        """Reads the whole file and gives what is wrong with it, which is nothing if it is sound."""
        return self._index.verify(_watch(on_progress, cancel))

    def compact(
        self, *, on_progress: OnProgress | None = None, cancel: Event | None = None
    ) -> None:
        """Returns the file's free space to the system."""
        self._index.compact(_watch(on_progress, cancel))

    def rebuild(
        self,
        *,
        on_progress: OnProgress | None = None,
        cancel: Event | None = None,
        **settings: Unpack[SettingsOptions],
    ) -> None:
        """Makes the index anew from its words, in the newest format, with any `Settings` given."""
        self._index.rebuild(dict(settings), _watch(on_progress, cancel))

    def backup(
        self, path: Path, *, on_progress: OnProgress | None = None, cancel: Event | None = None
    ) -> None:
        """Writes the latest commit to a new file, while writers go on. It never overwrites one."""
        self._index.backup(path, _watch(on_progress, cancel))


def _files(given: object) -> object:
    if isinstance(given, bytes) and b"\n" not in given and os.path.isfile(given):
        raise from_kind("wrong_type", "bytes are a file's content; pass a path as a str")
    if isinstance(given, Iterable) and not isinstance(given, str | bytes | bytearray | memoryview):
        return list(given)
    return given


def _watch(on_progress: OnProgress | None, cancel: Event | None) -> Callable[[str, int, int], None]:
    def on_step(stage: str, done: int, total: int) -> None:
        if on_progress is not None:
            on_progress(Progress(stage, done, total or None))
        if cancel is not None and cancel.is_set():
            raise from_kind("cancelled", "cancelled; nothing was changed")

    return on_step
