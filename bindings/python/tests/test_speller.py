import nearword

TEXT = "😀 The quikc fox,\n𝄞 teh beauti ful fox"


def test_ranges_count_code_points(index):
    found = list(nearword.Speller(index).check(TEXT))
    assert [it.word for it in found] == ["quikc", "teh", "beauti", "ful"]
    assert all(TEXT[it.start : it.end] == it.word for it in found)
    assert (found[1].line, found[1].column) == (2, 3)
    joined = found[3].suggestions(1)[0]
    assert (joined.word, TEXT[joined.start : joined.end]) == ("beautiful", "beauti ful")


def test_a_correction_places_its_edits_in_both_texts(index):
    correction = nearword.Speller(index).correct(TEXT)
    assert correction.text == "😀 The quick fox,\n𝄞 the beautiful fox"
    assert len(correction.edits) == 3
    for edit in correction.edits:
        assert TEXT[edit.start : edit.end] == edit.original
        assert correction.text[edit.corrected_start : edit.corrected_end] == edit.replacement


def test_it_suggests_segments_and_follows_commits(index):
    with nearword.Speller(index) as speller:
        assert speller.suggest("fonetik", 1)[0].word == "phonetic"
        assert speller.segment("thequickbrownfox") == "the quick brown fox"
        assert not speller.is_known("vixen")
        with index.write() as tx:
            tx.insert("vixen")
        assert speller.is_known("Vixen")
    assert "vixen" in index
