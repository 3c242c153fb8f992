//! What holds of any text. The fuzz target checks the same.

use nearword::speller::{Speller, Unknown};

/// `cuts` are the lengths of the pieces in which the text also goes through the streams.
pub fn assert_all(speller: &Speller, text: &str, cuts: &[usize]) {
    let pieces = pieces(text, cuts);
    let unknown = assert_places(speller, text, &pieces);
    assert_edits(speller, text, &pieces, &unknown);
    assert_spaces(speller, text, &pieces);
}

fn pieces<'a>(mut text: &'a str, cuts: &[usize]) -> Vec<&'a str> {
    let (mut pieces, mut cuts) = (Vec::new(), cuts.iter().cycle());
    while !text.is_empty() {
        let length = cuts.next().map_or(1, |&it| it.clamp(1, text.len()));
        let end = (length..).find(|&at| text.is_char_boundary(at)).unwrap();
        pieces.push(&text[..end]);
        text = &text[end..];
    }
    pieces
}

fn assert_places(speller: &Speller, text: &str, pieces: &[&str]) -> Vec<Unknown> {
    let all = Vec::from_iter(speller.check(text).map(Result::unwrap));
    assert!(
        all.windows(2)
            .all(|it| it[0].range().end <= it[1].range().start)
    );
    for unknown in all.iter().step_by(all.len() / 20 + 1) {
        let range = unknown.range();
        assert!(!range.is_empty() && text[range.clone()] == *unknown.word());
        let before = &text[..range.start];
        let before = before
            .strip_prefix('\u{FEFF}')
            .unwrap_or(before)
            .replace("\r\n", "\n");
        let lines = Vec::from_iter(before.split(['\r', '\n']));
        let column = lines[lines.len() - 1].chars().count() + 1;
        assert_eq!(
            (unknown.line(), unknown.column()),
            (lines.len() as u64, column as u64)
        );
        for suggestion in speller.suggest_for(unknown, 3).unwrap() {
            let replaced = suggestion.range();
            assert!(replaced.start <= range.start && range.end <= replaced.end);
            assert_ne!(&text[replaced], suggestion.word());
        }
    }
    let (mut checker, mut streamed) = (speller.checker(), Vec::new());
    pieces
        .iter()
        .for_each(|piece| streamed.extend(checker.push(piece).unwrap()));
    streamed.extend(checker.finish().unwrap());
    assert_eq!(streamed, all);
    all
}

fn assert_edits(speller: &Speller, text: &str, pieces: &[&str], unknown: &[Unknown]) {
    let correction = speller.correct(text).unwrap();
    let (mut redone, mut undone) = (text.to_owned(), correction.text().to_owned());
    for edit in correction.edits().iter().rev() {
        assert_eq!(&text[edit.range()], edit.original());
        assert_eq!(
            &correction.text()[edit.corrected_range()],
            edit.replacement()
        );
        assert!(
            unknown
                .iter()
                .any(|it| edit.range().contains(&it.range().start))
        );
        redone.replace_range(edit.range(), edit.replacement());
        undone.replace_range(edit.corrected_range(), edit.original());
    }
    assert_eq!((&*redone, &*undone), (correction.text(), text));

    let mut corrector = speller.corrector();
    let mut parts = Vec::from_iter(pieces.iter().map(|piece| corrector.push(piece).unwrap()));
    parts.push(corrector.finish().unwrap());
    assert_eq!(
        String::from_iter(parts.iter().map(|it| it.text())),
        correction.text()
    );
    assert!(
        parts
            .iter()
            .flat_map(|it| it.edits())
            .eq(correction.edits())
    );
}

fn assert_spaces(speller: &Speller, text: &str, pieces: &[&str]) {
    let spaced = speller.segment(text).unwrap();
    let mut given = text.chars().peekable();
    assert!(
        spaced
            .chars()
            .all(|c| given.next_if_eq(&c).is_some() || c == ' ')
    );
    assert_eq!(given.next(), None);

    let mut segmenter = speller.segmenter();
    let streamed = String::from_iter(pieces.iter().map(|piece| segmenter.push(piece).unwrap()));
    assert_eq!(streamed + &segmenter.finish().unwrap(), spaced);
}
