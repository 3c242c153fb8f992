//! The names of parts of speech that frequency lists put beside their words.

/// The Penn Treebank's, Universal Dependencies', and those that dictionaries print.
const CAPITALS: &str = "CC CD DT EX FW IN JJ JJR JJS LS MD NN NNS NNP NNPS NP NPS PDT POS PRP PRP$ \
    RB RBR RBS RP SYM TO UH VB VBD VBG VBN VBP VBZ WDT WP WP$ WRB ADP AUX CCONJ INTJ PART PROPN \
    PUNCT SCONJ NE ADJA ADJD APPR ART KON VVFIN VVINF VVPP NOM VER PRO NoC NoP VMod";
const ANY_CASE: &str = "noun verb adjective adverb pronoun preposition conjunction determiner \
    interjection numeral adj adv pron prep conj det interj num subst vb nn jj rb \
    名詞 動詞 形容詞 副詞 助詞 固有名詞 名词 动词 形容词 副词";
/// The Peking University set, which jieba uses. Many of these are words or initials too.
const SHORT: &str = "a ad ag an b c d df dg e eng f g h i j k l m mg mq n ng nr nrfg nrt ns nt nx \
    nz o p q r rg rr rz s t tg u ud ug uj ul uv uz v vd vg vi vn vq vt w x y z zg";

/// Whether `text` is a tag, and hardly the last word of a phrase.
pub(crate) fn is_plain_tag(text: &str) -> bool {
    let text = text.trim_start_matches('(').trim_end_matches([')', '.']);
    if !text.starts_with(char::is_alphabetic) {
        return false;
    }
    // The British National Corpus has tags such as `NN1`, `at0` and `VVD`.
    let is_claws = match text.to_ascii_uppercase().as_bytes() {
        [b'V', verb, form] if b"VBHD".contains(verb) => b"0BDGINZ".contains(form),
        [b'A'..=b'Z', b'A'..=b'Z', number] => b"012".contains(number),
        _ => false,
    };
    is_claws
        || CAPITALS.split(' ').any(|tag| tag == text)
        || (ANY_CASE.split(' ')).any(|tag| tag.eq_ignore_ascii_case(text))
}

/// Whether `text` is a tag if its neighbours are, like the `n` in `maple n` but not in `plan b`.
pub(crate) fn is_short_tag(text: &str) -> bool {
    let text = text.trim_start_matches('(').trim_end_matches([')', '.']);
    text.len() <= 4 && SHORT.split(' ').any(|tag| tag == text) || matches!(text, "N" | "V" | "A")
}

pub(crate) fn is_tag(text: &str) -> bool {
    text.len() <= 14
        && !text.starts_with(char::is_numeric)
        && (is_short_tag(text) || is_plain_tag(text))
}

/// Whether a word ends in a script that puts no spaces between words, such as Chinese or Thai.
pub(crate) fn is_unspaced_script(word: &str) -> bool {
    word.ends_with(|c| {
        matches!(c, '\u{e00}'..='\u{eff}' | '\u{3005}'..='\u{9fff}' | '\u{20000}'..='\u{3ffff}')
    })
}
