import threading
from concurrent.futures import ThreadPoolExecutor

import nearword
import pytest


def test_writers_take_turns_and_lose_nothing(index):
    def count(_):
        with index.write() as tx:
            tx.add_frequency("counted")
        return index.search("fix", 1)[0].word

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(count, range(40))) == {"fox"}
    assert index.get("counted").frequency == 40


def test_a_writer_may_choose_not_to_wait(index, path):
    impatient = nearword.open(path, wait_for_writer=False)
    with ThreadPoolExecutor(1) as pool, index.write(), pytest.raises(nearword.BusyError):
        pool.submit(impatient.write).result()


def test_closing_ends_another_threads_wait(index, path):
    other, waiting = nearword.open(path), threading.Event()
    with ThreadPoolExecutor(1) as pool, index.write():
        job = pool.submit(other.compact, on_progress=lambda _: waiting.set())
        assert waiting.wait(60)
        other.close()
        with pytest.raises(nearword.ClosedError):
            job.result(60)
