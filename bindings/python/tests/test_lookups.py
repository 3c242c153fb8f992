import dataclasses
import pickle
import random

import nearword
import pytest


def words(matches):
    return [match.word for match in matches]


def edit_distance(a, b):
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        above, row = row, [i]
        for j, y in enumerate(b, 1):
            row.append(min(above[j] + 1, row[-1] + 1, above[j - 1] + (x != y)))
    return row[-1]


def test_searches_equal_a_scan():
    rng = random.Random(1)
    texts = ["".join(rng.choices("abé𝄞", k=rng.randint(1, 9))) for _ in range(340)]
    stored, queries = set(texts[:300]), texts[300:]
    index = nearword.in_memory()
    with index.write() as tx:
        for word in stored:
            tx.insert(word)
    answers = index.search_many(iter(queries), distance=2)
    assert any(answers)
    for query, answer in zip(queries, answers, strict=True):
        near = {(word, edit_distance(query, word)) for word in stored}
        assert {(it.word, it.distance) for it in answer} == {it for it in near if it[1] <= 2}
        assert answer == index.search(query, 2)


def test_each_option_reaches_the_query(index):
    assert words(index.search("teh", 1)) == []
    assert words(index.search("teh", 1, transpositions=True)) == ["the"]
    assert words(index.search("tn")) == ["in", "the"]
    assert words(index.search("tn", closest=True)) == ["in"]
    assert words(index.search("tn", limit=1)) == ["in"]
    assert words(index.search("tn", "auto")) == []
    assert words(index.search("carlsruuhee", "any")) == ["Karlsruhe"]
    assert [words(it) for it in index.suggest_many(["Teh", "FOXX"], limit=1)] == [["The"], ["FOX"]]
    assert index.suggest("Teh")[0].stored_word == "the"


def test_a_completion_says_in_code_points_what_matched(index):
    with index.write() as tx:
        tx.insert("𝄞éclair", 5)
        tx.insert("karl", 1)
    (match,) = index.complete("𝄞éc", 0)
    assert match.word[slice(*match.matched)] == "𝄞éc"
    assert words(index.complete("karl", exact_first=True)) == ["karl", "Karlsruhe", "Karlstad"]


def test_entries_keep_all_that_was_stored(index):
    with index.write() as tx:
        tx.clear()
        assert tx.insert("darn", 2**64 - 1, bytearray(b"\0\xff"), suggestible=False)
        assert tx.insert("empty", payload=b"")
        assert tx.add_frequency("empty", 4) == 5
        assert len(tx) == 2 and "darn" in tx and len(index) == 9
    assert list(index) == [
        nearword.Entry("darn", 2**64 - 1, b"\0\xff", False),
        nearword.Entry("empty", 5, b"", True),
    ]
    assert index.search("barn")[0].payload == b"\0\xff"
    assert pickle.loads(pickle.dumps(index.search("barn"))) == index.search("barn")
    assert index.suggest("barn") == []
    assert "darn" in index and "Darn" not in index and 7 not in index
    assert index.get("nothing") is None


def test_a_snapshot_keeps_its_commit_and_layers_follow_theirs(index):
    user = nearword.in_memory()
    layers = nearword.Layers([user, index])
    before, fixed = index.snapshot(), layers.snapshot()
    with user.write() as tx:
        tx.insert("fax")
        tx.hide("fox")
    with index.write() as tx:
        assert tx.remove("brown")
    assert [(it.word, it.layer) for it in layers.search("fex", 1)] == [("fax", 0)]
    assert [(it.word, it.layer) for it in fixed.search("fex", 1)] == [("fox", 1)]
    assert "brown" in before and "brown" not in layers
    assert list(user.hidden_words()) == ["fox"]


def test_every_setting_is_stored(path):
    wanted = nearword.Settings(1, 9, True, True, False, True, True, True)
    nearword.create(path, **dataclasses.asdict(wanted)).close()
    with nearword.open(path) as index:
        assert index.settings == wanted
        index.rebuild(split="never")
        assert index.settings == dataclasses.replace(wanted, split="never")
    with pytest.raises(ValueError) as caught:
        nearword.open(path, max_distance=2)
    assert caught.value.kind == "settings_conflict"


def test_upkeep_and_bytes(index, tmp_path):
    copy = tmp_path / "copy.nw"
    index.compact()
    index.backup(copy)
    assert index.verify() == []
    data = bytearray(copy.read_bytes())
    assert list(nearword.open_bytes(data)) == list(index)

    with pytest.raises(nearword.CorruptError):
        nearword.open_bytes(data.replace(b"Karlsruhe", b"Karlsruhr"), verify=True)
