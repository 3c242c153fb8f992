//! Letters that people take for accented, but that Unicode does not decompose.

/// The plain letter under `c`, or else `c` itself.
pub(crate) fn without_stroke(c: char) -> char {
    match c {
        'ł' => 'l',
        'Ł' => 'L',
        'ø' => 'o',
        'Ø' => 'O',
        'đ' => 'd',
        'Đ' => 'D',
        'ħ' => 'h',
        'Ħ' => 'H',
        'ŧ' => 't',
        'Ŧ' => 'T',
        'ı' => 'i',
        _ => c,
    }
}

/// The letters that people type for a ligature, or for a letter with a bar or a hook that
/// [`without_stroke`] leaves. That one cannot grow, since stored keys depend on it.
pub(super) fn typed_plainly(c: char) -> Option<&'static str> {
    /// The small letters and their capitals, and then what stands for each.
    const PLAIN: [(&str, &str, &str, &str); 24] = [
        ("æ", "Æ", "ae", "AE"),
        ("œ", "Œ", "oe", "OE"),
        ("þ", "Þ", "th", "TH"),
        ("ß", "ẞ", "ss", "SS"),
        ("ⱥ", "Ⱥ", "a", "A"),
        ("ƀɓ", "ɃƁ", "b", "B"),
        ("ƈȼ", "ƇȻ", "c", "C"),
        ("ðɖɗ", "ÐƉƊ", "d", "D"),
        ("ɇ", "Ɇ", "e", "E"),
        ("ƒ", "Ƒ", "f", "F"),
        ("ǥɠ", "ǤƓ", "g", "G"),
        ("ɦ", "Ɦ", "h", "H"),
        ("ɨ", "Ɨ", "i", "I"),
        ("ɉ", "Ɉ", "j", "J"),
        ("ƙ", "Ƙ", "k", "K"),
        ("ŀƚ", "ĿȽ", "l", "L"),
        ("ŋɲ", "ŊƝ", "n", "N"),
        ("ƥ", "Ƥ", "p", "P"),
        ("ɍ", "Ɍ", "r", "R"),
        ("ƭʈⱦ", "ƬƮȾ", "t", "T"),
        ("ʉ", "Ʉ", "u", "U"),
        ("ʋ", "Ʋ", "v", "V"),
        ("ƴɏ", "ƳɎ", "y", "Y"),
        ("ƶȥ", "ƵȤ", "z", "Z"),
    ];
    if !matches!(c, 'Æ'..='ʯ' | 'ẞ' | 'ⱥ' | 'ⱦ' | 'Ɦ') {
        return None;
    }
    PLAIN
        .iter()
        .find_map(|&(small, capitals, plain, plain_capital)| {
            (small.contains(c).then_some(plain)).or(capitals.contains(c).then_some(plain_capital))
        })
}
