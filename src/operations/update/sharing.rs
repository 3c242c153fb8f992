//! Which halves of the changed words are filed as shared pieces.
//!
//! A word costs one posting under a shared piece, and one for each residual if it is filed by itself.
//! But each shared piece near a query is one more list to fetch, which only pays if it has many words.
//! So a word joins a piece that is there already, or that enough words of one batch have. Its record
//! keeps the choice, so nothing has to move when a piece gets more or less popular.

use ahash::AHashMap;

use super::updater::Updater;
use super::words::ById;
use crate::logic::keys::piece::Piece;
use crate::logic::keys::scheme::Sides;
use crate::store::blocks::postings::bucket::read_lists;
use crate::store::blocks::rows::Rows;
use crate::store::blocks::table::Table;
use crate::store::blocks::word_block::Record;
use crate::store::filing::Filing;
use crate::types::changes::{Action, Change, Changes, Texts};
use crate::types::error::Result;
use crate::types::progress::Stage;

/// So many words of one batch start a shared piece.
const MIN_WORDS: i32 = 16;

/// Sets the shared sides of each change whose postings come or go. Returns the shared pieces that
/// they have, and by how many the words of each grow. `by_id` has the changes' indexes in order of id.
pub(super) fn choose(
    updater: &Updater<'_>,
    changes: &mut Changes,
    by_id: &[u32],
) -> Result<Vec<(Piece, i32)>> {
    let Changes { texts, list } = changes;
    let mut pieces = PieceFinder {
        filing: Filing::of(updater.header),
        texts,
        key: Vec::new(),
    };
    if !pieces.filing.has_pieces() {
        return Ok(Vec::new());
    }
    let is_added = |change: &Change| change.changes_postings() && change.action == Action::Put;
    let (mut growth, total) = (AHashMap::<Piece, i32>::new(), list.len() as u64);
    let mut undecided = Vec::new();
    for (index, change) in (0..).zip(list.iter_mut()).filter(|(_, it)| is_added(it)) {
        if index % (1 << 16) == 0 {
            // The stage is at its end, but can still be cancelled.
            updater.monitor.report(Stage::Sorting, total, total)?;
        }
        let mut is_decided = true;
        for piece in pieces.of(change) {
            let words = growth.entry(piece).or_default();
            *words += 1;
            is_decided &= *words >= MIN_WORDS;
            change.shared_sides.add(piece.side());
        }
        undecided.extend((!is_decided).then_some::<u32>(index));
    }
    keep_shared(updater, &mut growth)?;
    for index in undecided {
        let change = &mut list[index as usize];
        change.shared_sides = Sides::NONE;
        for piece in pieces.of(change).filter(|piece| growth.contains_key(piece)) {
            change.shared_sides.add(piece.side());
        }
    }

    let mut stored = ById::default();
    for &index in by_id {
        let change = &mut list[index as usize];
        if change.changes_postings() && !is_added(change) {
            change.shared_sides = stored.get(updater.rows, change.id, |record| match record {
                Record::Word(record) => record.shared_sides,
                Record::Free { .. } => Sides::NONE,
            })?;
            for piece in pieces
                .of(change)
                .filter(|it| change.shared_sides.has(it.side()))
            {
                *growth.entry(piece).or_default() -= 1;
            }
        }
    }
    Ok(growth
        .into_iter()
        .filter(|&(_, words)| words != 0)
        .collect())
}

/// Drops the pieces that have few new words, and no list yet.
fn keep_shared(updater: &Updater<'_>, growth: &mut AHashMap<Piece, i32>) -> Result<()> {
    let mut rare = Vec::new();
    growth.retain(|&piece, &mut words| {
        if words < MIN_WORDS && updater.header.contents.postings > 0 {
            rare.push((piece.hash(), piece, words));
        }
        words >= MIN_WORDS
    });
    growth.shrink_to_fit();
    rare.sort_unstable_by_key(|&(hash, ..)| hash);
    let (layout, encoding) = (
        updater.header.layout(),
        Filing::of(updater.header).encoding(),
    );
    for rare in rare.chunk_by(|a, b| layout.bucket_of(a.0) == layout.bucket_of(b.0)) {
        let number = layout.bucket_of(rare[0].0);
        (updater.rows as &dyn Rows).decode(Table::Buckets, number, |body| {
            let lists = read_lists(body, number, encoding)?;
            let has_list = |hash| lists.binary_search_by_key(&hash, |list| list.0).is_ok();
            growth.extend((rare.iter().filter(|it| has_list(it.0))).map(|it| (it.1, it.2)));
            Ok(())
        })?;
    }
    Ok(())
}

struct PieceFinder<'a> {
    filing: Filing,
    texts: &'a Texts,
    key: Vec<char>,
}

impl PieceFinder<'_> {
    #[inline]
    fn of(&mut self, change: &Change) -> impl Iterator<Item = Piece> + use<> {
        self.key.clear();
        self.key.extend(self.texts.key(change).chars());
        self.filing.pieces(&self.key).into_iter().flatten()
    }
}
