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

/// What the heading over a column of numbers says that they are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Numbers {
    Counts,
    /// They say nothing about the word, so they are no payload either.
    Ids,
    /// Postcodes, years, coordinates and measures.
    Other,
}

/// The parts of headings that tell. `word_count_id` is an id, so the first match decides.
const HEADING_PARTS: [(Numbers, &str); 4] = [
    (
        Numbers::Ids,
        "id ids uid uuid key rank ranking idx index rang",
    ),
    (
        Numbers::Counts,
        "count counts cnt freq frequency frequencies occurrences occurences hits uses population \
         pop inhabitants residents einwohner einwohnerzahl habitants habitantes población \
         abitanti inwoners население anzahl häufigkeit 词频 频率 次数 頻度 人口 빈도",
    ),
    (
        Numbers::Other,
        "zip zipcode postcode postal postalcode plz postleitzahl cp cep cap pin pincode code codes \
         fips insee ags isbn ean sku phone tel telephone year years yr jahr année annee año ano \
         anno jaar rok год founded established born died released date time timestamp month day \
         lat latitude lon lng long longitude x y easting northing breite länge coord coordinates \
         elevation altitude area length len age price level version page индекс 年 邮编 郵便番号",
    ),
    (Numbers::Ids, "no nr serial"),
];

/// Reads a heading part by part, so `geonameid`, `Postal Code` and `birthYear` are all known.
pub(crate) fn numbers_under(heading: &str) -> Option<Numbers> {
    let mut spaced = String::new();
    for character in heading.chars() {
        if character.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(character);
    }
    let spaced = spaced.to_lowercase();
    let parts = || spaced.split(|c: char| !c.is_alphabetic());
    let is_among = |known: &str| parts().any(|part| known.split(' ').any(|it| it == part));
    let by_part = HEADING_PARTS.iter().find(|(_, known)| is_among(known));
    let endings = [
        ("id", Numbers::Ids),
        ("count", Numbers::Counts),
        ("freq", Numbers::Counts),
        ("code", Numbers::Other),
        ("year", Numbers::Other),
        ("jahr", Numbers::Other),
    ];
    let by_ending = || endings.iter().find(|(end, _)| spaced.ends_with(end));
    (by_part.map(|it| it.0)).or_else(|| by_ending().map(|it| it.1))
}
