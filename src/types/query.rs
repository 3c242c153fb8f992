//! What to search for, and what a caller's filter or ranking sees of each match.

use std::cell::OnceCell;
use std::fmt;
use std::rc::Rc;

use super::error::{Error, Result};
use super::payloads::Payloads;
use crate::logic::distance::metric::Metric;
use crate::logic::limits::MAX_DISTANCE;

type Callback<'a, T> = Rc<dyn Fn(&Candidate<'_>) -> T + 'a>;

/// For each distance from 1, the shortest key that gets it.
type Thresholds = [usize; MAX_DISTANCE as usize];
const AUTO_THRESHOLDS: Thresholds = [3, 6, usize::MAX, usize::MAX];

/// How many completions or suggestions there are unless the query says otherwise.
pub(crate) const DEFAULT_SHORTLIST: usize = 10;

/// Which part of a key must be near the query.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    Whole,
    Prefix,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Reach {
    /// The index's maximum.
    Maximum,
    Fixed(u8),
    ByLength(Thresholds),
    /// As far as the nearest entries are. Postings serve up to the index's maximum.
    Any,
}

impl Reach {
    const AUTO: Self = Self::ByLength(AUTO_THRESHOLDS);

    /// Fails if it asks for more than an index with this `maximum` can give.
    #[inline]
    pub fn check(self, maximum: u8) -> Result<()> {
        match self {
            Self::Fixed(requested) if requested > maximum => {
                Err(Error::DistanceTooLarge { requested, maximum })
            }
            _ => Ok(()),
        }
    }

    #[inline]
    pub fn distance(self, key_chars: usize, maximum: u8) -> u8 {
        maximum.min(match self {
            Self::Maximum | Self::Any => maximum,
            Self::Fixed(distance) => distance,
            Self::ByLength(thresholds) => thresholds
                .iter()
                .filter(|&&least| key_chars >= least)
                .count() as u8,
        })
    }
}

/// Text to look for, with options. A plain `&str` converts into one.
///
/// Matches come in order of distance, then frequency descending, then the word's bytes. A filter or
/// ranking runs on the caller's thread and may hold any state, so a query stays on its thread.
///
/// ```
/// use nearword::{Metric, Query};
///
/// let query = Query::new("karlsrue")
///     .distance(2)
///     .metric(Metric::Osa)
///     .filter(|place| place.frequency() >= 10_000)
///     .limit(5);
/// ```
#[derive(Clone)]
#[must_use]
pub struct Query<'a> {
    pub(crate) text: &'a str,
    pub(crate) reach: Option<Reach>,
    pub(crate) metric: Metric,
    pub(crate) closest: bool,
    pub(crate) exact_first: bool,
    /// Leaves out the words that are not to be suggested.
    pub(crate) is_for_suggestions: bool,
    pub(crate) limit: Option<usize>,
    pub(crate) filter: Option<Callback<'a, bool>>,
    pub(crate) ranking: Option<Callback<'a, f64>>,
}

impl<'a> Query<'a> {
    /// A query for `text`, which may be of any length.
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            reach: None,
            metric: Metric::default(),
            closest: false,
            exact_first: false,
            is_for_suggestions: false,
            limit: None,
            filter: None,
            ranking: None,
        }
    }

    /// Allows up to this many edits. More than the index's maximum is an error.
    ///
    /// The default is that maximum or, for completion, [`Query::auto_distance`].
    pub fn distance(self, distance: u8) -> Self {
        Self {
            reach: Some(Reach::Fixed(distance)),
            ..self
        }
    }

    /// Allows no edit in up to 2 characters, one in up to 5, and else two, but never more than the
    /// index's maximum.
    pub fn auto_distance(self) -> Self {
        Self {
            reach: Some(Reach::AUTO),
            ..self
        }
    }

    /// As [`Query::auto_distance`], which is `&[3, 6]`: one more edit is allowed for each of up to
    /// four `lengths` that the query reaches.
    pub fn distance_by_length(self, lengths: &[usize]) -> Self {
        let thresholds =
            std::array::from_fn(|index| lengths.get(index).copied().unwrap_or(usize::MAX));
        Self {
            reach: Some(Reach::ByLength(thresholds)),
            ..self
        }
    }

    /// Finds the nearest entries however far they are, whatever the index's maximum: the closest
    /// ones or, with a [limit](Query::limit), that many. A [ranking](Query::rank_by) orders those.
    ///
    /// Up to the maximum it costs what any search does. Beyond, it goes through the entries in
    /// order and skips most, which takes a millisecond or so for 250,000 of them. It is for
    /// searches: completions and suggestions give [`Error::UnboundedDistance`].
    ///
    /// ```
    /// # let index = nearword::Index::in_memory(nearword::Settings::default())?;
    /// # let mut tx = index.write()?;
    /// # for word in ["Karlsruhe", "Kassel"] { tx.insert(word, 1)?; }
    /// # tx.commit()?;
    /// let matches = index.snapshot()?.search(nearword::Query::new("carlsroo").any_distance())?;
    /// let found: Vec<_> = matches.iter().map(|it| (it.word(), it.full_distance())).collect();
    /// assert_eq!(found, [("Karlsruhe", 4)]);
    /// # Ok::<(), nearword::Error>(())
    /// ```
    pub fn any_distance(self) -> Self {
        Self {
            reach: Some(Reach::Any),
            ..self
        }
    }

    /// Sets what counts as one edit. The default is [`Metric::Levenshtein`].
    pub fn metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    /// Keeps only the matches at the least distance that has any.
    pub fn closest(self) -> Self {
        Self {
            closest: true,
            ..self
        }
    }

    /// In a completion, puts the entries whose whole key is what was typed before all others, so
    /// that `Bath` comes before a more frequent `Bathurst`. A search has them first anyway.
    pub fn exact_first(self) -> Self {
        Self {
            exact_first: true,
            ..self
        }
    }

    /// Keeps only the best `limit` matches. The default is all of a search's, and otherwise 10.
    pub fn limit(self, limit: usize) -> Self {
        Self {
            limit: Some(limit),
            ..self
        }
    }

    /// Keeps only what `keep` accepts. It applies before [`Query::closest`] and the limit, and
    /// together with any earlier filter.
    pub fn filter(mut self, keep: impl Fn(&Candidate<'_>) -> bool + 'a) -> Self {
        self.filter = Some(match self.filter.take() {
            Some(earlier) => Rc::new(move |candidate| earlier(candidate) && keep(candidate)),
            None => Rc::new(keep),
        });
        self
    }

    /// Orders matches by `cost`, lowest first and NaN last, before the limit applies. Equal costs
    /// keep the usual order. Every match is scored, so a limit no longer saves work.
    pub fn rank_by(self, cost: impl Fn(&Candidate<'_>) -> f64 + 'a) -> Self {
        Self {
            ranking: Some(Rc::new(cost)),
            ..self
        }
    }

    #[inline]
    pub(crate) fn is_unbounded(&self) -> bool {
        matches!(self.reach, Some(Reach::Any))
    }

    #[inline]
    pub(crate) fn reach_in(&self, scope: Scope) -> Reach {
        self.reach.unwrap_or(match scope {
            Scope::Whole => Reach::Maximum,
            Scope::Prefix => Reach::AUTO,
        })
    }

    #[inline]
    pub(crate) fn limit_in(&self, scope: Scope) -> usize {
        self.limit.unwrap_or(match scope {
            Scope::Whole => usize::MAX,
            Scope::Prefix => DEFAULT_SHORTLIST,
        })
    }
}

impl<'a> From<&'a str> for Query<'a> {
    fn from(text: &'a str) -> Self {
        Self::new(text)
    }
}

impl<'a> From<&'a String> for Query<'a> {
    fn from(text: &'a String) -> Self {
        Self::new(text)
    }
}

impl fmt::Debug for Query<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Query")
            .field("text", &self.text)
            .field("distance", &self.reach)
            .field("metric", &self.metric)
            .field("closest", &self.closest)
            .field("exact_first", &self.exact_first)
            .field("limit", &self.limit)
            .finish_non_exhaustive()
    }
}

/// A match as [`Query::filter`] and [`Query::rank_by`] see it.
pub struct Candidate<'a> {
    pub(crate) word: &'a str,
    pub(crate) distance: u32,
    pub(crate) frequency: u64,
    pub(crate) layer: usize,
    /// Where the payload is, if there is one.
    pub(crate) source: Option<(&'a dyn Payloads, u32)>,
    pub(crate) payload: OnceCell<Result<Vec<u8>>>,
}

impl Candidate<'_> {
    /// The word as it is stored.
    pub fn word(&self) -> &str {
        self.word
    }

    /// Its distance from the query, or 255 if that is more.
    pub fn distance(&self) -> u8 {
        self.distance.try_into().unwrap_or(u8::MAX)
    }

    /// Its distance from the query, however large.
    pub fn full_distance(&self) -> u32 {
        self.distance
    }

    /// Its frequency.
    pub fn frequency(&self) -> u64 {
        self.frequency
    }

    /// Which of the [`Layers`](crate::Layers) it is from. The top one, or a lone snapshot, is 0.
    pub fn layer(&self) -> usize {
        self.layer
    }

    /// Its payload, which is read on the first call. If reading fails, so does the search.
    pub fn payload(&self) -> Option<&[u8]> {
        let (source, id) = self.source?;
        self.payload
            .get_or_init(|| source.payload(id))
            .as_deref()
            .ok()
    }

    /// What `callback` says of this, unless it asked for a payload that could not be read.
    pub(crate) fn judge<T>(self, callback: &dyn Fn(&Candidate<'_>) -> T) -> Result<T> {
        let verdict = callback(&self);
        self.payload.into_inner().transpose().map(|_| verdict)
    }
}

impl fmt::Debug for Candidate<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Candidate")
            .field("word", &self.word)
            .field("distance", &self.distance)
            .finish_non_exhaustive()
    }
}
