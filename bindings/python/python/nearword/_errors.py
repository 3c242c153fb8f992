"""The exceptions. Each is an `Error`, and also the built-in exception that fits its kind."""

from __future__ import annotations

import errno
import sys
from collections.abc import Callable


class Error(Exception):
    """Why a call failed. `kind` names the cause, such as "not_found" or "corrupt"."""

    kind: str = "internal"

    def __str__(self) -> str:
        return str(self.args[0]) if self.args else self.kind

    def __reduce__(self) -> tuple[Callable[..., Error], tuple[str, str, int | None]]:
        code = getattr(self, "winerror" if sys.platform == "win32" else "errno", None)
        return from_kind, (self.kind, str(self), code)


class ClosedError(Error, ValueError):
    """The object or its index was closed, or the transaction has ended."""


class BusyError(Error):
    """Another writer is at work, or the file is open elsewhere and cannot be replaced."""


class CancelledError(Error):
    """The operation's `cancel` event was set. Nothing was changed."""


class CorruptError(Error):
    """The file is damaged, or is no index."""


class WordListError(Error, ValueError):
    """A word list or Hunspell dictionary cannot be read. The message names the file and line."""


class WordListWarning(UserWarning):
    """An import went through, but its result may not be what was meant."""


class InvalidValueError(Error, ValueError):
    """A word, a payload or an option breaks a limit."""


class WrongTypeError(Error, TypeError):
    """An argument is of the wrong type, or there is no such option."""


class FileError(Error, OSError):
    """Reading or writing failed."""


class NotFoundError(FileError, FileNotFoundError):
    """There is no file at the path."""


class AlreadyExistsError(FileError, FileExistsError):
    """There is a file at the path already."""


class AccessError(FileError, PermissionError):
    """The system denied access to the file."""


_KINDS: dict[type[Error], str] = {
    ClosedError: "closed",
    BusyError: "busy in_use",
    CancelledError: "cancelled",
    CorruptError: "corrupt not_an_index",
    WordListError: "not_a_word_list line_too_long encoding ambiguous invalid_count "
    "malformed_row invalid_entry invalid_affixes",
    InvalidValueError: "invalid_argument empty_word word_too_long control_character "
    "payload_too_large distance_too_large unbounded_distance settings_conflict "
    "incompatible_layers",
    WrongTypeError: "wrong_type",
    FileError: "io commit_uncertain no_range_locks replaced",
    NotFoundError: "not_found",
    AlreadyExistsError: "already_exists",
}
_CLASSES = {kind: cls for cls, kinds in _KINDS.items() for kind in kinds.split()}
_IMPLIED_ERRNO = {"not_found": errno.ENOENT, "already_exists": errno.EEXIST}


def from_kind(kind: str, message: str, os_code: int | None = None) -> Error:
    """The exception for an error of the library's."""
    # On Windows, this turns the system's code into an errno.
    cause = OSError(os_code, message, None, os_code)
    cls = AccessError if isinstance(cause, PermissionError) else _CLASSES.get(kind, Error)
    error = cls(message)
    error.kind = kind
    if isinstance(error, OSError):
        error.errno = _IMPLIED_ERRNO.get(kind, cause.errno)
        error.strerror = message
        if sys.platform == "win32" and os_code is not None:
            error.winerror = os_code
    return error
