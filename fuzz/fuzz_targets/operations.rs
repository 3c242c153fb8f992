//! Any sequence of operations leaves an index equal to the tests' full-scan oracle.
#![no_main]

#[allow(dead_code)]
#[path = "../../tests/index/oracle.rs"]
mod oracle;
#[allow(dead_code)]
#[path = "../../tests/index/texts.rs"]
mod texts;

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzz_target;
use nearword::{Index, LoadMode, OpenOptions, Query, Settings, Snapshot, Split, Transaction};

use oracle::{METRICS, Oracle, assert_sound, best, hits};

const LETTERS: &[char] = &[
    'a', 'b', 'c', 's', 'A', 'S', 'é', 'É', 'ß', 'ł', ' ', '語', '𝄞', 'I', '-', '.', '’', '\u{AD}',
];
const MAX_STEPS: usize = 48;

struct Script<'a> {
    bytes: Unstructured<'a>,
    /// The words so far. Most new ones are edits of these, so that they meet.
    words: Vec<String>,
}

impl Script<'_> {
    fn settings(&mut self) -> Result<Settings> {
        let split = *self.bytes.choose(&[
            Split::Auto,
            Split::Above(0),
            Split::Above(3),
            Split::Above(9),
        ])?;
        let settings = Settings::default()
            .with_max_distance(self.bytes.int_in_range(0..=4)?)
            .with_split(split);
        Ok(settings
            .with_case_sensitive(self.bytes.arbitrary()?)
            .with_ignore_accents(self.bytes.arbitrary()?)
            .with_ignore_typography(self.bytes.arbitrary()?)
            .with_ignore_punctuation(self.bytes.arbitrary()?)
            .with_turkic_case(self.bytes.arbitrary()?)
            .with_word_starts(self.bytes.arbitrary()?))
    }

    fn word(&mut self) -> Result<String> {
        let mut letters: Vec<char> = self.bytes.choose(&self.words)?.chars().collect();
        match self.bytes.int_in_range(0..=7)? {
            0..3 => return Ok(letters.into_iter().collect()),
            3 => letters.extend(self.bytes.choose(&self.words)?.chars()),
            edits => {
                for _ in 3..edits {
                    let (kind, place) = (
                        self.bytes.int_in_range(0..=3)?,
                        self.bytes.int_in_range(0..=letters.len())?,
                    );
                    texts::edit(&mut letters, kind, place, *self.bytes.choose(LETTERS)?);
                }
            }
        }
        let word: String = if letters.is_empty() {
            "a".into()
        } else {
            letters.into_iter().take(80).collect()
        };
        self.words.push(word.clone());
        Ok(word)
    }

    fn frequency(&mut self) -> Result<u64> {
        self.bytes
            .choose(&[1, 0, 2, 200, 1 << 20, 1 << 40, u64::MAX])
            .copied()
    }

    /// A few words, or a numbered family that is large enough to split blocks.
    fn rows(&mut self, settings: Settings) -> Result<Oracle> {
        let mut rows = Oracle::new(settings);
        let stem = self.word()?;
        for number in 0..*self.bytes.choose(&[0, 0, 0, 0, 3, 3, 40, 160])? {
            rows.insert(&format!("{stem}{number}"), number % 3, None);
        }
        for _ in 0..self.bytes.int_in_range(0..=4)? {
            rows.insert(
                &self.word()?,
                self.frequency()?,
                self.bytes.ratio(1, 4)?.then(|| vec![1]),
            );
        }
        Ok(rows)
    }

    fn change(&mut self, tx: &mut Transaction, model: &mut Oracle) -> Result<()> {
        let word = self.word()?;
        match self.bytes.int_in_range(0..=13)? {
            0..3 => {
                let frequency = self.frequency()?;
                assert_eq!(
                    tx.insert(&word, frequency).unwrap(),
                    model.insert(&word, frequency, None)
                );
            }
            3 => {
                let payload = vec![7; *self.bytes.choose(&[0, 1, 5_000])?];
                assert_eq!(
                    tx.insert_with_payload(&word, 1, &payload).unwrap(),
                    model.insert(&word, 1, Some(payload))
                );
            }
            4 => {
                let amount = self.frequency()?;
                let (before, payload) = model
                    .entries
                    .get(&word)
                    .map_or((0, None), |old| (old.frequency, old.payload.clone()));
                assert_eq!(
                    tx.add_frequency(&word, amount).unwrap(),
                    before.saturating_add(amount)
                );
                model.insert(&word, before.saturating_add(amount), payload);
            }
            5 | 6 => assert_eq!(
                tx.remove(&word).unwrap(),
                model.entries.remove(&word).is_some()
            ),
            7 => assert_eq!(tx.hide(&word).unwrap(), model.hide(&word)),
            8 => assert_eq!(tx.unhide(&word).unwrap(), model.hidden.remove(&word)),
            9 => {
                let family: Vec<String> = model
                    .entries
                    .keys()
                    .filter(|stored| stored.starts_with(&word))
                    .cloned()
                    .collect();
                for gone in family {
                    model.entries.remove(&gone);
                    assert!(tx.remove(&gone).unwrap());
                }
            }
            10 => {
                let rows = self.rows(model.settings)?;
                tx.load(rows.batch(), LoadMode::Replace).unwrap();
                for (word, row) in rows.entries {
                    model.insert(&word, row.frequency, row.payload);
                }
            }
            11 => {
                *model = self.rows(model.settings)?;
                tx.load(model.batch(), LoadMode::Sync).unwrap();
            }
            12 => {
                tx.clear().unwrap();
                *model = Oracle::new(model.settings);
            }
            _ => {
                let expected = model.search(&word, model.settings.max_distance(), METRICS[0]);
                assert_eq!(hits(&tx.search(word.as_str()).unwrap()), expected);
            }
        }
        assert_eq!(tx.len(), model.entries.len() as u64);
        Ok(())
    }

    fn query(&mut self, snapshot: &Snapshot, model: &Oracle) -> Result<()> {
        let word = self.word()?;
        model.check_get(snapshot, &word);
        model.check_search(snapshot, &word);

        let (metric, distance) = (
            *self.bytes.choose(&METRICS)?,
            self.bytes.int_in_range(0..=model.settings.max_distance())?,
        );
        let nearest = snapshot.search(Query::new(&word).any_distance().metric(metric).limit(9));
        assert_eq!(
            hits(&nearest.unwrap()),
            best(&model.search(&word, u8::MAX, metric), 9)
        );

        let typed: String = word
            .chars()
            .take(self.bytes.int_in_range(0..=80)?)
            .collect();
        // Later words have a test of their own. Here it is `verify` that checks their tree.
        if !model.settings.word_starts() {
            let query = Query::new(&typed).distance(distance).metric(metric);
            assert_eq!(
                hits(&snapshot.complete(query.limit(3)).unwrap()),
                best(&model.complete(&typed, distance, metric), 3)
            );
        }

        let suggest = |limit| hits(&snapshot.suggest(Query::new(&word).limit(limit)).unwrap());
        assert_eq!(suggest(2), best(&suggest(usize::MAX), 2));
        Ok(())
    }

    fn play(&mut self, index: &Index, model: &mut Oracle) -> Result<()> {
        let mut held = (index.snapshot().unwrap(), model.clone());
        let mut steps = 0;
        while steps < MAX_STEPS && !self.bytes.is_empty() {
            steps += 1;
            match self.bytes.int_in_range(0..=9)? {
                0..5 => {
                    let (mut tx, mut changed) = (index.write().unwrap(), model.clone());
                    for _ in 0..self.bytes.int_in_range(1..=8)? {
                        self.change(&mut tx, &mut changed)?;
                        steps += 1;
                    }
                    if !self.bytes.ratio(1, 6)? {
                        tx.commit().unwrap();
                        *model = changed;
                    }
                }
                5 | 6 => self.query(&index.snapshot().unwrap(), model)?,
                7 => self.query(&held.0, &held.1)?,
                8 => {
                    held.1.check_contents(&held.0);
                    held = (index.snapshot().unwrap(), model.clone());
                }
                _ => {
                    model.settings = self.settings()?;
                    index.rebuild(Some(model.settings)).unwrap();
                    for (word, stored) in &mut model.entries {
                        stored.key = oracle::key(model.settings, word);
                    }
                }
            }
        }
        Ok(())
    }
}

fuzz_target!(|data: &[u8]| {
    let words = ["a", "Ab", "cabs", "abcéscab"].map(String::from).to_vec();
    let mut script = Script {
        bytes: Unstructured::new(data),
        words,
    };
    let Ok(settings) = script.settings() else {
        return;
    };
    let cache_bytes = if data.len() % 2 == 0 {
        1 << 20
    } else {
        4 << 10
    };
    let index = OpenOptions::new()
        .cache_bytes(cache_bytes)
        .threads(1)
        .in_memory(settings)
        .unwrap();
    let mut model = Oracle::new(settings);
    // A script that runs out of bytes stops there, and its open transaction is dropped.
    let _ = script.play(&index, &mut model);
    model.check_contents(&index.snapshot().unwrap());
    assert_sound(&index);
});
