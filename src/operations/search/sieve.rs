//! Which matches count: those that no upper layer overrides, that may be offered if they are to
//! be, and that the caller's filter keeps.

use std::cell::OnceCell;

use super::found::Found;
use crate::logic::text::label;
use crate::store::reading::view::{Finder, View};
use crate::types::error::Result;
use crate::types::matches::Hit;
use crate::types::payloads::Payloads;
use crate::types::query::{Candidate, Query, Scope};

pub(super) struct Sieve<'a> {
    layers: &'a [View<'a>],
    query: &'a Query<'a>,
    offers: bool,
    finders: Vec<Finder>,
    label: String,
}

impl<'a> Sieve<'a> {
    #[inline]
    pub fn new(layers: &'a [View<'a>], query: &'a Query<'a>, scope: Scope) -> Self {
        Self {
            layers,
            query,
            offers: query.is_for_suggestions || scope == Scope::Prefix,
            finders: Vec::new(),
            label: String::new(),
        }
    }

    /// Drops what does not count from the hits after the first `earlier`.
    #[inline]
    pub fn retain(&mut self, found: &mut Found, earlier: usize) -> Result<()> {
        let withholds = self.offers && found.has_unsuggestible_from(earlier);
        if self.layers.len() == 1 && self.query.filter.is_none() && !withholds {
            return Ok(());
        }
        found.retain_from(earlier, |word, hit| match &self.query.filter {
            _ if withholds && hit.no_suggest => Ok(false),
            _ if self.is_overridden(word, hit.layer as usize)? => Ok(false),
            Some(keep) => self.candidate(word, hit).judge(&**keep),
            None => Ok(true),
        })
    }

    pub fn candidate<'b>(&'b self, word: &'b str, hit: &Hit) -> Candidate<'b> {
        let layer = hit.layer as usize;
        let source = hit
            .has_payload
            .then(|| (&self.layers[layer] as &dyn Payloads, hit.id));
        Candidate {
            word,
            distance: hit.distance,
            frequency: hit.frequency,
            layer,
            source,
            payload: OnceCell::new(),
        }
    }

    /// Whether a layer above `layer` has the word, or hides it.
    fn is_overridden(&mut self, word: &str, layer: usize) -> Result<bool> {
        if layer == 0 {
            return Ok(false);
        }
        self.finders.resize_with(self.layers.len(), Finder::default);
        let mut labelled_for = None;
        for (upper, finder) in self.layers[..layer].iter().zip(&mut self.finders) {
            let folding = upper.header.settings.folding();
            if labelled_for.replace(folding) != Some(folding) {
                self.label.clear();
                label::append(folding, word, &mut self.label);
            }
            if finder
                .find(upper, upper.header.contents.order_root, &self.label)?
                .is_some()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
