import subprocess
import sys
import threading

import nearword
import pytest

DIC, AFF = b"2\nwalk/D\nParis\n", b"SFX D Y 1\nSFX D 0 ed .\n"


def test_a_table_with_chosen_columns(index):
    table = "id;name;size\n1;Köln;90\n2;Bonn;30\n".encode("cp1252")
    report = index.import_words(
        table, mode="sync", encoding="cp1252", word_column="name", frequency_column=3
    )
    assert (report.rows, report.added, report.removed) == (2, 2, 9)
    assert [(it.word, it.frequency) for it in index] == [("Bonn", 30), ("Köln", 90)]


def test_a_hunspell_dictionary_from_files_and_from_bytes(tmp_path):
    (tmp_path / "en.dic").write_bytes(DIC)
    (tmp_path / "en.aff").write_bytes(AFF)
    for source, affixes in [(tmp_path.glob("en.*"), None), (DIC, AFF)]:
        index = nearword.in_memory()
        index.import_words(source, affixes=affixes, frequencies=b"walked 70\nwlaked 2\n")
        assert [it.word for it in index] == ["Paris", "walk", "walked"]
        assert index.get("walked").frequency == 70


def test_advice_is_in_pythons_words_and_works(index):
    rooms = b"1 Room 2\n3 Room 4\n"
    with pytest.raises(nearword.WordListError, match='format="word-count"'):
        index.import_words(rooms)
    index.import_words(rooms, format="word-count")
    assert index.get("3 Room").frequency == 4


def test_a_skipped_row_is_a_warning(index):
    with pytest.warns(nearword.WordListWarning):
        report = index.import_words(
            b"a\t1\nb\tx\n", format="tsv", frequency_column=2, skip_invalid=True
        )
    assert report.skipped == 1 and "line 2" in report.warnings[0]


def test_progress_is_reported_and_each_stage_can_be_cancelled(index, long_list):
    seen = []
    nearword.in_memory().import_words(long_list, on_progress=seen.append)
    stages = {progress.stage for progress in seen}
    assert {"reading", "indexing"} <= stages
    for stage in stages:
        cancel = threading.Event()

        def on_progress(progress, stage=stage, cancel=cancel):
            if progress.stage == stage:
                cancel.set()

        with pytest.raises(nearword.CancelledError):
            index.import_words(long_list, on_progress=on_progress, cancel=cancel)
    assert len(index) == 9


def test_a_callback_may_raise_write_or_close(index, long_list):
    with pytest.raises(ZeroDivisionError):
        index.import_words(long_list, on_progress=lambda _: 1 / 0)
    with pytest.raises(nearword.Error, match="wait for itself"):
        index.import_words(long_list, on_progress=lambda _: index.write())
    with pytest.raises(nearword.ClosedError):
        index.import_words(long_list, on_progress=lambda _: index.close())


@pytest.mark.skipif(sys.platform == "win32", reason="There is no SIGINT to send.")
@pytest.mark.parametrize("call", ["index.write()", "index.import_words(b'word')"])
def test_ctrl_c_ends_a_call_that_waits_for_another_process(index, path, call):
    script = f"""
import os, signal, sys, threading, nearword
index = nearword.open(sys.argv[1])
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    {call}
except KeyboardInterrupt:
    print("interrupted")
"""
    with index.write():
        child = subprocess.run(
            [sys.executable, "-c", script, path], capture_output=True, timeout=60
        )
    assert child.stdout == b"interrupted\n"
