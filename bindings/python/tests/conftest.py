import nearword
import pytest

WORDS = {
    "the": 9000,
    "in": 5000,
    "quick": 300,
    "brown": 200,
    "fox": 100,
    "beautiful": 90,
    "phonetic": 10,
    "Karlsruhe": 308,
    "Karlstad": 67,
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "words.nw"


@pytest.fixture
def index(path):
    with nearword.create(path) as index:
        with index.write() as tx:
            for word, frequency in WORDS.items():
                tx.insert(word, frequency)
        yield index


@pytest.fixture
def long_list(tmp_path):
    file = tmp_path / "long.txt"
    file.write_text("".join(f"w{n * 7919:x}rd\n" for n in range(60_000)))
    return file
