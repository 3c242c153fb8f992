//! Flags, by which a stem names its affixes and its traits.

use std::rc::Rc;

pub(crate) type Flag = u16;

/// A set of flags. Stems that use one `AF` alias share it.
#[derive(Clone, Default)]
pub(crate) struct Flags(Rc<[Flag]>);

impl Flags {
    pub(crate) fn new(mut flags: Vec<Flag>) -> Self {
        flags.sort_unstable();
        flags.dedup();
        Self(flags.into())
    }

    pub(crate) fn contains(&self, flag: Flag) -> bool {
        self.0.binary_search(&flag).is_ok()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Flag> {
        self.0.iter().copied()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// The flags that an `.aff` file gives a meaning, as `NEEDAFFIX h` does.
#[derive(Default)]
pub(crate) struct TraitFlags {
    pub(crate) needs_affix: Option<Flag>,
    pub(crate) circumfix: Option<Flag>,
    pub(crate) only_in_compound: Option<Flag>,
    pub(crate) forbidden: Option<Flag>,
    pub(crate) no_suggest: Option<Flag>,
    pub(crate) warn: Option<Flag>,
    pub(crate) forbids_warned: bool,
}

impl TraitFlags {
    pub(crate) fn traits_of(&self, flags: &Flags) -> Traits {
        let has = |flag: Option<Flag>| flag.is_some_and(|flag| flags.contains(flag));
        Traits {
            needs_affix: has(self.needs_affix),
            circumfix: has(self.circumfix),
            only_in_compound: has(self.only_in_compound),
            forbidden: has(self.forbidden) || self.forbids_warned && has(self.warn),
            no_suggest: has(self.no_suggest),
        }
    }
}

/// What those flags say of one stem or affix.
#[derive(Clone, Copy, Default)]
pub(crate) struct Traits {
    /// It makes no word without a further affix.
    pub(crate) needs_affix: bool,
    /// An affix that goes only with such an affix at the word's other end.
    pub(crate) circumfix: bool,
    pub(crate) only_in_compound: bool,
    pub(crate) forbidden: bool,
    pub(crate) no_suggest: bool,
}
