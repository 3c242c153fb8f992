//! Korean completes at every keystroke, and a search still counts syllables.

use std::collections::BTreeMap;

use fastrand::Rng;
use nearword::{Query, Settings};
use unicode_normalization::UnicodeNormalization;

use crate::oracle::{Hit, METRICS, Oracle, best, hits, words};
use crate::texts;

/// What the screen shows while each is typed.
const TYPING: [(&str, &str); 8] = [
    ("사람", "ㅅ 사 살 사라 사람"),
    ("과자", "ㄱ 고 과 괒 과자"),
    ("닭고기", "ㄷ 다 달 닭 닭ㄱ 닭고 닭곡 닭고기"),
    ("달걀", "ㄷ 다 달 닭 달갸 달걀"),
    ("의사", "ㅇ 으 의 읫 의사"),
    ("오빠", "ㅇ 오 오ㅃ 오빠"),
    ("없어", "ㅇ 어 업 없 없ㅇ 없어"),
    ("서울 역", "서우 서울 서울\u{A0}ㅇ 서울\u{A0}여"),
];

#[test]
fn each_stage_completes_unless_typography_is_kept() {
    let list = TYPING.map(|(word, _)| word);
    let snapshot = Oracle::of_words(Settings::default(), &list).snapshot();
    let completions = |typed| snapshot.complete(Query::new(typed).distance(0)).unwrap();
    for (word, stages) in TYPING {
        for stage in stages.split(' ') {
            assert!(
                words(&completions(stage)).contains(&word),
                "{stage} for {word}"
            );
        }
    }
    for stage in ["ㅈ", "삼", "살람", "사랑", "사람 ", "ㅅ람"] {
        assert!(completions(stage).is_empty(), "{stage}");
    }
    let found = completions("살");
    assert_eq!(found.first().unwrap().matched_range(), 0.."사람".len());
    assert_eq!(
        snapshot.search("사라").unwrap().first().unwrap().distance(),
        1
    );

    let kept = Oracle::of_words(Settings::default().with_ignore_typography(false), &list);
    let found = kept.snapshot().complete(Query::new("살").distance(0));
    assert!(found.unwrap().is_empty());
}

/// The keys that are pressed for a syllable or a lone letter, by Unicode's decomposition.
fn keystrokes(c: char) -> Vec<char> {
    let of_letter = |letter| match letter {
        'ᆨ' => "ᄀ".into(),
        'ᆯ' => "ᄅ".into(),
        'ᆺ' => "ᄉ".into(),
        'ᆪ' => "ᄀᄉ".into(),
        'ᆰ' => "ᄅᄀ".into(),
        'ᅪ' => "ᅩᅡ".into(),
        _ => String::from(letter),
    };
    String::from_iter([c].into_iter().nfkd().map(of_letter))
        .chars()
        .collect()
}

#[test]
fn it_is_the_best_of_all_that_the_last_syllable_can_become() {
    let mut syllables = Vec::new();
    for first in ['ᄀ', 'ᄅ', 'ᄉ'] {
        for vowel in ['ᅡ', 'ᅩ', 'ᅪ'] {
            for last in ["", "ᆨ", "ᆪ", "ᆯ", "ᆰ", "ᆺ"] {
                syllables.extend(format!("{first}{vowel}{last}").nfc());
            }
        }
    }
    let mut rng = Rng::with_seed(1);
    let list = texts::clustered(&mut rng, 500, &syllables, 1..=5);
    let oracle = Oracle::of_words(Settings::default(), &list);
    let snapshot = oracle.snapshot();
    for round in 0..60 {
        let near = texts::near_one_of(&mut rng, &list, &syllables, 0..=1);
        let settled: String = near.chars().take(rng.usize(..4)).collect();
        let last = match round % 5 {
            0 => ['ㄱ', 'ㄹ', 'ㅅ'][rng.usize(..3)],
            _ => syllables[rng.usize(..syllables.len())],
        };
        let pressed = keystrokes(last);
        let mut endings = vec![last.to_string()];
        for &first in &syllables {
            let keys = keystrokes(first);
            if keys.starts_with(&pressed) {
                endings.push(first.into());
            } else if let Some(&[moved]) = pressed.strip_prefix(&keys[..]) {
                let next = syllables.iter().filter(|&&it| keystrokes(it)[0] == moved);
                endings.extend(next.map(|next| format!("{first}{next}")));
            }
        }
        let (distance, metric) = (rng.u8(..=2), METRICS[round % 2]);
        let mut nearest = BTreeMap::<String, Hit>::new();
        for ending in endings {
            for hit in oracle.complete(&format!("{settled}{ending}"), distance, metric) {
                let known = nearest.entry(hit.word.clone()).or_insert(hit.clone());
                known.distance = known.distance.min(hit.distance);
            }
        }
        let mut expected = Vec::from_iter(nearest.into_values());
        expected.sort();
        let typed = format!("{settled}{last}");
        for limit in [5, usize::MAX] {
            let query = Query::new(&typed)
                .distance(distance)
                .metric(metric)
                .limit(limit);
            let found = snapshot.complete(query.clone()).unwrap();
            assert_eq!(hits(&found), best(&expected, limit), "{query:?}");
        }
    }
}
