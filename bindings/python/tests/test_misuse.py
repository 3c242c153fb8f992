import errno
import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import nearword
import pytest

MISTAKES = [
    (lambda tx: tx.insert("a", -1), ValueError),
    (lambda tx: tx.insert("a", 2**64), ValueError),
    (lambda tx: tx.insert("a", 10**50), ValueError),
    (lambda tx: tx.insert("a", 1.5), TypeError),
    (lambda tx: tx.insert("a", "1"), TypeError),
    (lambda tx: tx.insert("a", 1, "text"), TypeError),
    (lambda tx: tx.insert("a", 1, 5), TypeError),
    (lambda tx: tx.insert("a", 1, bytes(2**20 + 1)), ValueError),
    (lambda tx: tx.insert("\ud800"), UnicodeEncodeError),
    (lambda tx: tx.insert(""), ValueError),
    (lambda tx: tx.insert("a\0"), ValueError),
    (lambda tx: tx.insert(None), TypeError),
    (lambda tx: tx.add_frequency("a", -1), ValueError),
]


@pytest.mark.parametrize(("mistake", "expected"), MISTAKES)
def test_a_bad_change_is_refused_and_the_transaction_goes_on(index, mistake, expected):
    with index.write() as tx:
        with pytest.raises(expected):
            mistake(tx)
        tx.insert("b")
    assert "b" in index and "a" not in index


def test_bad_options(index, tmp_path):
    endless = []
    endless.append(endless)
    for call, expected in [
        (lambda: index.search("a", -1), ValueError),
        (lambda: index.search("a", 3), ValueError),
        (lambda: index.search("a", "far"), ValueError),
        (lambda: index.search("a", limit=True), TypeError),
        (lambda: index.search_many("abc"), TypeError),
        (lambda: index.search_many(["a"], limt=1), TypeError),
        (lambda: index.import_words(endless), TypeError),
        (lambda: index.import_words(os.fsencode(__file__)), TypeError),
        (lambda: index.import_words([], mode="sync"), ValueError),
        (lambda: nearword.Layers([]), ValueError),
        (lambda: nearword.Layers(["words.nw"]), TypeError),
        (lambda: nearword.Layers([index, nearword.in_memory(case_sensitive=True)]), ValueError),
        (lambda: nearword.Index("words.nw"), TypeError),
        (lambda: nearword.open(tmp_path / "new.nw", create=True, distance=1), TypeError),
    ]:
        with pytest.raises(expected) as caught:
            call()
        assert isinstance(caught.value, nearword.Error)
    assert not (tmp_path / "new.nw").exists()


def test_errors_are_pythons_own_and_keep_their_kind(index, path, tmp_path):
    with pytest.raises(FileNotFoundError, match="missing.nw does not exist") as caught:
        nearword.open(tmp_path / "missing.nw")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.kind, copy.errno, str(copy)) == ("not_found", errno.ENOENT, str(caught.value))
    with pytest.raises(FileExistsError):
        nearword.create(path)
    with pytest.raises(FileNotFoundError):
        index.import_words(tmp_path / "missing.txt")
    with pytest.raises(nearword.Error) as caught:
        nearword.open(path, read_only=True).write()
    assert caught.value.kind == "read_only"


def test_an_exception_rolls_back_and_a_second_commit_is_an_error(index):
    with pytest.raises(KeyError), index.write() as tx:
        tx.insert("lost")
        raise KeyError
    with index.write() as tx:
        tx.insert("kept")
        tx.commit()
        with pytest.raises(nearword.ClosedError):
            tx.commit()
    assert "kept" in index and "lost" not in index


def test_a_second_writer_on_one_thread_is_an_error(index, path):
    os.link(path, path.with_name("link.nw"))
    other = nearword.open(path.with_name("link.nw"))
    with index.write() as tx:
        with ThreadPoolExecutor(1) as pool:
            pool.submit(tx.insert, "lent").result()
        for write in [index.write, other.write, index.compact, lambda: other.import_words(b"a")]:
            with pytest.raises(nearword.Error) as caught:
                write()
            assert caught.value.kind == "would_deadlock"
    other.write().commit()


def test_closing_closes_all_that_was_made_from_the_index(index, path):
    snapshot, layers, entries = index.snapshot(), nearword.Layers([index]), iter(index)
    speller = nearword.Speller(index)
    unknowns = speller.check("teh teh")
    unknown, matches = next(unknowns), index.search("fox")
    with pytest.raises(nearword.ClosedError, match="rolled"), index.write() as tx:
        tx.insert("lost")
        index.close()
    for use in [
        lambda: len(index),
        lambda: snapshot.get("a"),
        lambda: layers.search("a"),
        lambda: next(entries),
        lambda: next(unknowns),
        unknown.suggestions,
        index.verify,
    ]:
        with pytest.raises(nearword.ClosedError):
            use()
    assert index.closed and matches[0].word == "fox"
    if sys.platform == "linux":
        open_files = [os.path.realpath(it.path) for it in os.scandir("/proc/self/fd")]
        assert os.path.realpath(path) not in open_files


@pytest.mark.skipif(not hasattr(os, "fork"), reason="There is no fork.")
def test_a_forked_child_leaves_its_parents_locks_alone(index, path):
    script = """
import os, sys, nearword

def kind_of(call):
    try:
        call()
    except nearword.Error as error:
        return error.kind

def write_anew():
    nearword.open(sys.argv[1], wait_for_writer=False).write()

index, shipped = nearword.open(sys.argv[1]), nearword.open(sys.argv[1], immutable=True)
with index.write() as tx:
    tx.insert("parent")
    for _ in range(2):
        if os.fork() == 0:
            print(kind_of(lambda: index.get("fox")), "fox" in shipped, kind_of(write_anew))
            sys.exit()
        os.wait()
"""
    output = subprocess.check_output([sys.executable, "-c", script, path], text=True, timeout=60)
    assert output == "closed True busy\n" * 2
    assert "parent" in index
