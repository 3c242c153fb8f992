//! Letters as the costs know them.

use unicode_normalization::char::decompose_canonical;

/// How many codes there are: 0 for any other character, then `a` to `z`, then `а` to `я`.
pub const CODES: usize = 59;
const FIRST_CYRILLIC: u8 = 27;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Letter {
    /// It is never a capital.
    pub value: char,
    /// The first 16 bits of the letter without its accents.
    pub base: u16,
    pub code: u8,
    pub is_vowel: bool,
}

impl Letter {
    #[inline]
    pub fn new(value: char) -> Self {
        let base = if value.is_ascii() {
            value
        } else {
            base_of(value)
        };
        let code = match (value, base) {
            ('а'..='я', _) => (value as u32 - 'а' as u32) as u8 + FIRST_CYRILLIC,
            (_, 'а'..='я') => (base as u32 - 'а' as u32) as u8 + FIRST_CYRILLIC,
            (_, 'a'..='z') => base as u8 - b'a' + 1,
            _ => 0,
        };
        let is_vowel = matches!(base, 'a' | 'e' | 'i' | 'o' | 'u' | 'y')
            || !base.is_ascii() && "аеиоуыэюяієæœαεηιουω".contains(base);
        Self {
            value,
            base: base as u16,
            code,
            is_vowel,
        }
    }

    #[inline]
    pub fn is_joiner(self) -> bool {
        matches!(self.value, '\'' | '-' | ' ' | '’')
    }

    /// Whether their keys touch on a QWERTY or a Russian keyboard.
    #[inline]
    pub fn is_beside(self, other: Self) -> bool {
        NEIGHBOURS[usize::from(self.code)] >> other.code & 1 == 1
    }
}

fn base_of(letter: char) -> char {
    match letter {
        'а'..='и' | 'к'..='я' | '\u{3400}'..='\u{D7A3}' => letter,
        'ø' => 'o',
        'ł' => 'l',
        'đ' => 'd',
        'ı' => 'i',
        _ => {
            let mut first = None;
            decompose_canonical(letter, |part| _ = first.get_or_insert(part));
            first.unwrap_or(letter)
        }
    }
}

/// For each code, a bit for each code whose key touches its own.
static NEIGHBOURS: [u64; CODES] = {
    const ROWS: [&[u8]; 3] = [b"qwertyuiop[]", b"asdfghjkl;'", b"zxcvbnm,."];
    /// The keys of `a` to `z`, and then those of `а` to `я`.
    const KEYS: &[u8; CODES] = b" abcdefghijklmnopqrstuvwxyzf,dult;pbqrkvyjghcnea[wxio]sm'.z";
    // Each row starts half a key further right, so columns count half keys.
    let mut places = [(0usize, 0usize); 128];
    let mut key = 0;
    while key < 3 * 12 {
        let (row, column) = (key / 12, key % 12);
        if column < ROWS[row].len() {
            places[ROWS[row][column] as usize] = (row, 2 * column + row);
        }
        key += 1;
    }
    let mut neighbours = [0; CODES];
    let mut pair = 0;
    while pair < CODES * CODES {
        let (a, b) = (pair / CODES, pair % CODES);
        let (here, there) = (places[KEYS[a] as usize], places[KEYS[b] as usize]);
        let is_one_script = (a < FIRST_CYRILLIC as usize) == (b < FIRST_CYRILLIC as usize);
        let is_near = here.0.abs_diff(there.0) <= 1 && here.1.abs_diff(there.1) <= 2;
        if a != b && a * b != 0 && is_one_script && is_near {
            neighbours[a] |= 1 << b;
        }
        pair += 1;
    }
    neighbours
};
