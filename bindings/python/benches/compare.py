"""Times nearword beside symspellpy: `compare.py FREQUENCIES QUERIES`.

FREQUENCIES has rows of `word count`, and QUERIES a query at the start of each line. Both engines
count a swap as one edit. Their answers are compared before anything is timed.
"""

import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import nearword
from symspellpy import SymSpell, Verbosity

DISTANCE = 2
ROUNDS = 7
# Each timing lasts at least this long.
SECONDS = 0.3


def microseconds(run: Callable[[], object], queries: int) -> float:
    start, passes = time.perf_counter(), 0
    while (elapsed := time.perf_counter() - start) < SECONDS:
        run()
        passes += 1
    return elapsed / passes / queries * 1e6


def race(index: nearword.Index, peer: SymSpell, queries: list[str], best_only: bool) -> None:
    verbosity, limit = (Verbosity.TOP, 1) if best_only else (Verbosity.ALL, None)
    snapshot = index.snapshot()

    def theirs() -> None:
        for query in queries:
            peer.lookup(query, verbosity, DISTANCE)

    def ours(words: nearword.Dictionary) -> None:
        for query in queries:
            words.search(query, DISTANCE, limit=limit, transpositions=True)

    differing = sum(
        {it.term for it in peer.lookup(query, verbosity, DISTANCE)}
        != {it.word for it in index.search(query, DISTANCE, limit=limit, transpositions=True)}
        for query in queries
    )
    print(f"{'The best match' if best_only else 'All matches'}: {differing} answers differ")
    engines: dict[str, Callable[[], object]] = {
        "symspellpy": theirs,
        "Index.search": lambda: ours(index),
        "Snapshot.search": lambda: ours(snapshot),
        "Index.search_many": lambda: index.search_many(
            queries, distance=DISTANCE, limit=limit, transpositions=True
        ),
    }
    rounds = [
        {name: microseconds(run, len(queries)) for name, run in engines.items()}
        for _ in range(ROUNDS)
    ]
    for name in engines:
        taken = statistics.median(times[name] for times in rounds)
        ratio = statistics.median(times["symspellpy"] / times[name] for times in rounds)
        print(f"  {name:18} {taken:8.1f} µs {ratio:6.1f} times")
    snapshot.close()


def main(frequencies: Path, query_file: Path) -> None:
    queries = [line.split()[0] for line in query_file.read_text("utf-8-sig").splitlines()]
    peer = SymSpell(max_dictionary_edit_distance=DISTANCE)
    peer.load_dictionary(frequencies, 0, 1, encoding="utf-8-sig")
    with tempfile.TemporaryDirectory() as folder, nearword.create(Path(folder, "en.nw")) as index:
        index.import_words(frequencies)
        race(index, peer, queries, best_only=False)
        race(index, peer, queries, best_only=True)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
