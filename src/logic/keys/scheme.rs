//! Which hashes a word is filed under, and which a query probes. ARCHITECTURE.md says why no match
//! is missed; docs/format.md fixes every number here.

use super::hash::{Kind, Residuals, finish, salt, weighted_sum};
use super::tags::{GapFields, TagFilter, parity};
use crate::logic::distance::metric::Metric;
use crate::logic::limits::MAX_KEY_CHARS;

/// A word with more residuals than this is split, whatever the threshold.
pub(super) const MAX_RESIDUALS: u64 = 16_384;
/// Exact pieces are used once each would be this long, which is enough to be selective.
const MIN_EXACT_PIECE: usize = 6;

/// One posting list to look at.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe {
    pub hash: u32,
    pub filter: TagFilter,
}

/// The edits that head and tail may have, at a `distance` above 0. They add up to one less than the
/// distance: at 2 they are 0 and 1. A word whose head has an edit and whose tail has two is three
/// edits away, so every match has one piece that is within its budget.
fn budgets(distance: usize) -> [usize; 2] {
    [(distance - 1) / 2, distance / 2]
}

fn residual_count(len: usize, deletions: usize) -> u64 {
    (0..deletions).fold(1, |count, i| {
        count * len.saturating_sub(i) as u64 / (i as u64 + 1)
    })
}

/// What a word is filed under, which depends on its length.
#[derive(Clone, Copy)]
enum Filing {
    Nothing,
    /// `cat`: `cat`, `at`, `ct`, `ca`, `t`, `a` and `c`.
    Residuals,
    /// `karlsruhe`: the head `kar`, and the residuals of the tail `sruhe`.
    Halves,
    /// `llanfairpwllgwyngyll`: `llanfa`, `rpwllg` and `yngyll`.
    ExactPieces,
}

/// Buffers that serve one word after another.
#[derive(Default)]
pub(crate) struct KeyScratch {
    residuals: Residuals,
    found: Vec<(u32, u32)>,
}

/// `book` gives `bok` twice. It gets one posting, whose tag has only the bits that both tags share,
/// so that any filter which admits either admits it.
#[inline]
fn merge_repeats(postings: &mut Vec<(u32, u32)>) {
    // Most words have no repeat, and one bit for each hash usually shows that without a sort.
    let (mut seen, mut may_repeat) = ([0u64; 64], false);
    for &(hash, _) in postings.iter() {
        let (bits, bit) = (&mut seen[(hash >> 26) as usize], 1 << (hash >> 20 & 63));
        may_repeat |= *bits & bit != 0;
        *bits |= bit;
    }
    if may_repeat {
        postings.sort_unstable_by_key(|&(hash, _)| hash);
        postings.dedup_by(|repeat, first| {
            let is_repeat = repeat.0 == first.0;
            if is_repeat {
                first.1 &= repeat.1;
            }
            is_repeat
        });
    }
}

/// How the words of one index are cut up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct KeyScheme {
    max_distance: usize,
    /// Longer words are split.
    threshold: usize,
}

impl KeyScheme {
    /// `max_distance` is at most 4. The threshold is moved into the range where it can work.
    pub fn new(max_distance: u8, threshold: u16) -> Self {
        let longest_whole = [0, MAX_KEY_CHARS, 180, 46, 25][usize::from(max_distance.min(4))];
        let max_distance = usize::from(max_distance);
        let scheme = Self {
            max_distance,
            threshold: usize::from(threshold).max(max_distance).min(longest_whole),
        };
        debug_assert!(scheme.postings_at_most(scheme.threshold) <= MAX_RESIDUALS + 1);
        scheme
    }

    pub fn threshold(self) -> u16 {
        self.threshold as u16
    }

    /// The shortest word that is cut into exact pieces, not into head and tail.
    fn exact_from(self) -> usize {
        match self.max_distance {
            1 => usize::MAX,
            distance => ((MIN_EXACT_PIECE + 1) * (distance + 1) - 1).max(self.threshold + 1),
        }
    }

    /// The lengths of head and tail. One character lies between them, so that no transposition
    /// touches both.
    fn halves(self, len: usize) -> [usize; 2] {
        let [head_budget, tail_budget] = budgets(self.max_distance);
        let head = (len - 1 - (tail_budget - head_budget)) / 2;
        [head, len - 1 - head]
    }

    /// Where an exact piece lies. Here too one character lies between neighbours.
    fn exact_piece(self, len: usize, piece: usize) -> std::ops::Range<usize> {
        let start = |piece: usize| piece * (len + 1) / (self.max_distance + 1);
        start(piece)..start(piece + 1) - 1
    }

    /// The one rule for which keys a word of `len` characters has, beside that of its whole text.
    #[inline]
    fn filing(self, len: usize) -> Filing {
        match len {
            _ if self.max_distance == 0 => Filing::Nothing,
            _ if len <= self.threshold => Filing::Residuals,
            _ if len < self.exact_from() => Filing::Halves,
            _ => Filing::ExactPieces,
        }
    }

    /// The most postings that a word of `len` characters has. Repeated letters make them fewer.
    pub fn postings_at_most(self, len: usize) -> u64 {
        1 + match self.filing(len) {
            Filing::Nothing => 0,
            Filing::Residuals => (0..=self.max_distance)
                .map(|deletions| residual_count(len, deletions))
                .sum(),
            Filing::Halves => {
                let pieces = self.halves(len).into_iter().zip(budgets(self.max_distance));
                pieces
                    .map(|(len, budget)| residual_count(len, budget))
                    .sum()
            }
            Filing::ExactPieces => self.max_distance as u64 + 1,
        }
    }

    /// Calls `emit(hash, tag)` for each posting of `key`, once for each hash.
    #[inline]
    pub fn postings(self, key: &[char], scratch: &mut KeyScratch, mut emit: impl FnMut(u32, u32)) {
        let KeyScratch { residuals, found } = scratch;
        found.clear();
        self.each_key(key, residuals, |hash, tag| found.push((hash, tag)));
        merge_repeats(found);
        found.iter().for_each(|&(hash, tag)| emit(hash, tag));
    }

    #[inline]
    fn each_key(self, key: &[char], residuals: &mut Residuals, mut emit: impl FnMut(u32, u32)) {
        let len = key.len();
        let whole = finish(weighted_sum(key), salt(Kind::Whole, 0, 0));
        match self.filing(len) {
            Filing::Nothing => emit(whole, 0),
            Filing::Residuals => {
                emit(whole, 0);
                residuals.prepare(key.iter().copied(), self.max_distance);
                for deletions in 0..=self.max_distance.min(len) {
                    let fields = GapFields::for_residual(len - deletions);
                    let mark = |gap: usize, at: usize| fields.bit(gap, key[at]);
                    residuals.each(len, deletions, &mark, &mut |sum, tag| {
                        emit(finish(sum, salt(Kind::Residual, 0, 0)), tag);
                    });
                }
            }
            Filing::Halves => {
                let tag = parity(key);
                emit(whole, tag);
                for (side, kind) in [Kind::Head, Kind::Tail].into_iter().enumerate() {
                    let (piece_len, budget) =
                        (self.halves(len)[side], budgets(self.max_distance)[side]);
                    prepare_side(residuals, key, kind, piece_len, budget);
                    let salt = salt(kind, 0, piece_len);
                    residuals.each(piece_len, budget, &|_, _| 0, &mut |sum, _| {
                        emit(finish(sum, salt), tag)
                    });
                }
            }
            Filing::ExactPieces => {
                let tag = parity(key);
                emit(whole, tag);
                for piece in 0..=self.max_distance {
                    let sum = weighted_sum(&key[self.exact_piece(len, piece)]);
                    emit(finish(sum, salt(Kind::Exact, piece, len)), tag);
                }
            }
        }
    }

    /// Appends probes that reach every word within `distance` of `query`, which is at most the
    /// maximum distance.
    pub fn probes(
        self,
        query: &[char],
        distance: usize,
        metric: Metric,
        residuals: &mut Residuals,
        out: &mut Vec<Probe>,
    ) {
        if distance == 0 {
            let hash = finish(weighted_sum(query), salt(Kind::Whole, 0, 0));
            return out.push(Probe {
                hash,
                filter: TagFilter::default(),
            });
        }
        let (shortest, longest) = (query.len().saturating_sub(distance), query.len() + distance);
        if shortest <= self.threshold {
            self.probe_residuals(query, distance, metric, residuals, out);
        }
        let halved = shortest.max(self.threshold + 1)..(longest + 1).min(self.exact_from());
        if !halved.is_empty() {
            self.probe_halves(query, distance, halved, residuals, out);
        }
        for len in shortest.max(self.exact_from())..longest + 1 {
            self.probe_exact_pieces(query, distance, len, out);
        }
    }

    fn probe_residuals(
        self,
        query: &[char],
        distance: usize,
        metric: Metric,
        residuals: &mut Residuals,
        out: &mut Vec<Probe>,
    ) {
        let len = query.len();
        residuals.prepare(query.iter().copied(), distance);
        for deletions in len.saturating_sub(self.threshold)..=distance.min(len) {
            let fields = GapFields::for_residual(len - deletions);
            // The word's deletions that cost nothing beside the query's: one in the same gap makes
            // a substitution, and the same character one gap earlier a transposition.
            let paired = |gap: usize, at: usize| match gap.checked_sub(1) {
                Some(earlier) if metric == Metric::Osa => {
                    fields.field(gap) | fields.bit(earlier, query[at])
                }
                _ => fields.field(gap),
            };
            residuals.each(len, deletions, &paired, &mut |sum, free| {
                let filter = TagFilter::within(free, distance - deletions);
                out.push(Probe {
                    hash: finish(sum, salt(Kind::Residual, 0, 0)),
                    filter,
                });
            });
        }
    }

    fn probe_halves(
        self,
        query: &[char],
        distance: usize,
        lengths: std::ops::Range<usize>,
        residuals: &mut Residuals,
        out: &mut Vec<Probe>,
    ) {
        let tag = parity(query);
        for (side, kind) in [Kind::Head, Kind::Tail].into_iter().enumerate() {
            let (stored_budget, budget) =
                (budgets(self.max_distance)[side], budgets(distance)[side]);
            prepare_side(
                residuals,
                query,
                kind,
                self.halves(lengths.end - 1)[side].min(query.len()),
                budget,
            );
            let mut first = lengths.start;
            while first < lengths.end {
                // Two neighbouring word lengths share a piece length, and so their probes.
                let piece_len = self.halves(first)[side];
                let shared = first + 1 < lengths.end && self.halves(first + 1)[side] == piece_len;
                let last = first + usize::from(shared);
                let least_difference = query.len().abs_diff(query.len().clamp(first, last));
                // A word that is two characters longer than the query needs two insertions. At
                // distance 2 that leaves no edit by which the query's piece could lose a character.
                let deletions = budget.min(distance - first.saturating_sub(query.len()));
                let kept = piece_len - stored_budget;
                let window = (kept + deletions).min(query.len());
                if window >= kept {
                    let filter = TagFilter::near(tag, 2 * distance - least_difference);
                    let salt = salt(kind, 0, piece_len);
                    residuals.each(window, window - kept, &|_, _| 0, &mut |sum, _| {
                        out.push(Probe {
                            hash: finish(sum, salt),
                            filter,
                        });
                    });
                }
                first = last + 1;
            }
        }
    }

    fn probe_exact_pieces(self, query: &[char], distance: usize, len: usize, out: &mut Vec<Probe>) {
        let growth = query.len() as isize - len as isize;
        let filter = TagFilter::near(parity(query), 2 * distance - growth.unsigned_abs());
        // Two edits spoil at most two pieces, so of any three one is intact. The first and the last
        // piece are among those chosen, because they can lie only at the query's ends. One between
        // them has moved by as many places as insertions outnumber deletions before it.
        for piece in (0..distance).chain([self.max_distance]) {
            let spare = (distance as isize - growth.abs()) / 2;
            let shifts = match piece {
                0 => 0..=0,
                _ if piece == self.max_distance => growth..=growth,
                _ => growth.min(0) - spare..=growth.max(0) + spare,
            };
            let place = self.exact_piece(len, piece);
            for shift in shifts {
                let text = place
                    .start
                    .checked_add_signed(shift)
                    .and_then(|at| query.get(at..at + place.len()));
                if let Some(text) = text {
                    out.push(Probe {
                        hash: finish(weighted_sum(text), salt(Kind::Exact, piece, len)),
                        filter,
                    });
                }
            }
        }
    }
}

/// Prepares the first or, read backwards, the last `len` characters.
#[inline]
fn prepare_side(
    residuals: &mut Residuals,
    text: &[char],
    kind: Kind,
    len: usize,
    deletions: usize,
) {
    match kind {
        Kind::Tail => residuals.prepare(text[text.len() - len..].iter().rev().copied(), deletions),
        _ => residuals.prepare(text[..len].iter().copied(), deletions),
    }
}
