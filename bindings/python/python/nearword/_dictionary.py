"""Looking words up, in an index, a snapshot or layers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from . import _native
from ._closing import Closing
from ._errors import from_kind
from ._native import Match
from ._options import Distance, SearchOptions, SuggestOptions
from ._records import Entry, Settings

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Dictionary(Closing):
    """What an `Index`, a `Snapshot` and `Layers` have in common. Threads may share one."""

    __slots__ = ("_words",)

    def __init__(self, words: _native.Dictionary) -> None:
        self._words = words

    def search(
        self,
        query: str,
        distance: Distance | None = None,
        *,
        limit: int | None = None,
        closest: bool | None = None,
        transpositions: bool | None = None,
    ) -> list[Match]:
        """Every entry within `distance` edits of `query`, by distance and then by frequency.

        `distance` is the index's maximum by default. "auto" allows fewer edits in short queries,
        and "any" finds the nearest entries however far they are. `limit` keeps the best so many,
        and `closest` those at the least distance. With `transpositions`, swapping two neighbours
        is one edit.
        """
        options = {
            "distance": distance,
            "limit": limit,
            "closest": closest,
            "transpositions": transpositions,
        }
        return self._words.find("search", query, options)

    def complete(
        self,
        prefix: str,
        distance: Distance | None = None,
        *,
        limit: int | None = None,
        closest: bool | None = None,
        transpositions: bool | None = None,
        exact_first: bool | None = None,
    ) -> list[Match]:
        """The best entries that begin with something near `prefix`.

        The options are those of `search`, but `distance` is "auto" and `limit` 10 by default.
        `exact_first` puts an entry that is just what was typed before more frequent ones.
        """
        options = {
            "distance": distance,
            "limit": limit,
            "closest": closest,
            "transpositions": transpositions,
            "exact_first": exact_first,
        }
        return self._words.find("complete", prefix, options)

    def suggest(
        self,
        word: str,
        distance: Distance | None = None,
        *,
        limit: int | None = None,
        closest: bool | None = None,
    ) -> list[Match]:
        """What `word` most likely stands for, by how people mistype, and in its capitals.

        The options are those of `search`, but `limit` is 10 by default. `Speller.suggest` is
        slower, and finds more.
        """
        options = {"distance": distance, "limit": limit, "closest": closest}
        return self._words.find("suggest", word, options)

    def search_many(
        self,
        queries: Iterable[str],
        distance: Distance | None = None,
        **options: Unpack[SearchOptions],
    ) -> list[list[Match]]:
        """What `search` gives for each query, all from one commit."""
        return self._words.find_each("search", _listed(queries), {"distance": distance, **options})

    def suggest_many(
        self,
        words: Iterable[str],
        distance: Distance | None = None,
        **options: Unpack[SuggestOptions],
    ) -> list[list[Match]]:
        """What `suggest` gives for each word, all from one commit."""
        return self._words.find_each("suggest", _listed(words), {"distance": distance, **options})

    def get(self, word: str) -> Entry | None:
        """The entry with exactly this spelling. To ignore case, search at distance 0."""
        fields = self._words.get(word)
        return None if fields is None else Entry(*fields)

    def __contains__(self, word: object) -> bool:
        """Whether there is an entry with exactly this spelling."""
        return isinstance(word, str) and self._words.contains(word)

    def close(self) -> None:
        """Lets go of the commits that it holds. The indexes stay open."""
        self._words.close()


class SingleDictionary(Dictionary):
    """An `Index` or a `Snapshot`, which unlike layers has one count and one order."""

    __slots__ = ()

    @property
    def settings(self) -> Settings:
        """The settings that the index was built with."""
        return Settings(**self._words.settings())

    def __len__(self) -> int:
        """How many entries there are. Hidden words do not count."""
        return self._words.count()

    def __iter__(self) -> Iterator[Entry]:
        """The entries of one commit, in the order of their normalised spellings."""
        return (Entry(*fields) for fields in iter(self._words.entries().next, None))

    def hidden_words(self) -> Iterator[str]:
        """The words that `Transaction.hide` has hidden."""
        return iter(self._words.hidden_words().next, None)


class Snapshot(SingleDictionary):
    """An index as one commit left it, from `Index.snapshot`.

    While it is open, the space that later commits free cannot be reused.
    """

    __slots__ = ()


class Layers(Dictionary):
    """Indexes and snapshots searched as one, such as a user's words over a shipped list.

    The top one comes first. Where two have the same spelling the upper entry wins, and a word that
    a layer hides is gone from all below it. An index among them shows its latest commit.
    """

    __slots__ = ()

    def __init__(self, layers: Iterable[Dictionary]) -> None:
        super().__init__(_native.Dictionary.layers([words_of(layer) for layer in layers]))

    def snapshot(self) -> Layers:
        """These layers as they are now, whatever is committed later."""
        with Dictionary(self._words.snapshot()) as fixed:
            return Layers([fixed])


def words_of(dictionary: Dictionary) -> _native.Dictionary:
    if not isinstance(dictionary, Dictionary):
        given = type(dictionary).__name__
        raise from_kind("wrong_type", f"expected an Index, a Snapshot or Layers, not {given}")
    return dictionary._words


def _listed(texts: Iterable[str]) -> list[str]:
    if isinstance(texts, str):
        raise from_kind("wrong_type", "expected several texts, not one str")
    return list(texts)
