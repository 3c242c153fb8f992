//! The headings by which a column, or a key of JSON Lines, is recognised.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Word,
    Frequency,
    Payload,
    /// A row number, which is neither a count nor a payload.
    Serial,
}

/// Each role's headings, the surest first.
const HEADINGS: [(Role, &str); 4] = [
    (
        Role::Word,
        "word words term terms phrase token entry keyword headword wordform lemma ngram name \
         text title city town place wort begriff mot palabra parola palavra woord słowo слово",
    ),
    (
        Role::Frequency,
        "frequency freq count counts frequencies wordcount freqcount occurrences cnt weight \
         population total hits score n häufigkeit anzahl fréquence frecuencia frequenza \
         frequência frequentie частота",
    ),
    (
        Role::Payload,
        "payload data definition description meaning note notes comment",
    ),
    (Role::Serial, "id rank index idx row no nr # rang"),
];

/// A heading's role, and its rank among the headings of that role.
pub(crate) fn role_of(heading: &str) -> Option<(Role, usize)> {
    if heading.len() > 32 {
        return None;
    }
    let heading = heading
        .to_lowercase()
        .replace([' ', '_', '-', '.', ':'], "");
    // Comment marks often precede a header: `# word<TAB>count`.
    let heading = heading
        .strip_prefix('#')
        .filter(|rest| !rest.is_empty())
        .unwrap_or(&heading);
    HEADINGS
        .iter()
        .find_map(|&(role, names)| Some((role, names.split(' ').position(|name| name == heading)?)))
}

pub(crate) fn has_role(heading: &str, role: Role) -> bool {
    role_of(heading).is_some_and(|(found, _)| found == role)
}

/// The position of the surest heading for a role.
pub(crate) fn find<'a>(headings: impl Iterator<Item = &'a str>, role: Role) -> Option<usize> {
    let ranked = headings.enumerate().filter_map(|(position, heading)| {
        role_of(heading)
            .filter(|&(found, _)| found == role)
            .map(|(_, rank)| (rank, position))
    });
    ranked.min().map(|(_, position)| position)
}

pub(crate) fn are_equal(left: &str, right: &str) -> bool {
    unicase::eq(left, right)
}
