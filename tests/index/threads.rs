//! Readers beside a writer, and writers beside each other.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;
use std::thread;

use nearword::{Error, Index, Layers, OpenOptions, Query, Settings, Snapshot};

const WORDS: u64 = 40;

/// Each generation replaces every word of the one before.
fn word(generation: u64, number: u64) -> String {
    format!(
        "word-{}{number:02}",
        char::from(b'a' + (generation % 26) as u8)
    )
}

fn write_generation(index: &Index, generation: u64) {
    let mut tx = index.write().unwrap();
    for number in 0..WORDS {
        tx.remove(&word(generation + 25, number)).unwrap();
        tx.insert_with_payload(
            &word(generation, number),
            generation,
            &generation.to_le_bytes(),
        )
        .unwrap();
    }
    tx.commit().unwrap();
}

/// The generation that the snapshot holds, having checked that it holds all of it and nothing else.
fn whole_generation(snapshot: &Snapshot) -> u64 {
    let generation = snapshot.iter().next().unwrap().unwrap().frequency();
    let expected: Vec<String> = (0..WORDS).map(|number| word(generation, number)).collect();
    assert_eq!(snapshot.len(), WORDS);
    assert_eq!(
        snapshot
            .iter()
            .map(|entry| entry.unwrap().word().to_owned())
            .collect::<Vec<_>>(),
        expected
    );
    for found in [
        snapshot.search(word(generation, 0).as_str()),
        snapshot.complete(Query::new("word").limit(100)),
    ] {
        let found = found.unwrap();
        assert_eq!(found.len() as u64, WORDS);
        for found in &found {
            assert_eq!(found.frequency(), generation);
            assert_eq!(found.payload().unwrap().unwrap(), generation.to_le_bytes());
        }
    }
    generation
}

#[test]
fn readers_never_see_part_of_a_transaction() {
    for cache_bytes in [16 << 10, 16 << 20] {
        let folder = tempfile::tempdir().unwrap();
        let index = OpenOptions::new()
            .cache_bytes(cache_bytes)
            .create(folder.path().join("a.nw"), Settings::default())
            .unwrap();
        write_generation(&index, 0);
        let first = index.snapshot().unwrap();
        let done = AtomicBool::new(false);
        thread::scope(|scope| {
            for _ in 0..3 {
                scope.spawn(|| {
                    let mut latest = 0;
                    while !done.load(Ordering::Acquire) {
                        let generation = whole_generation(&index.snapshot().unwrap());
                        assert!(generation >= latest, "a later snapshot is older");
                        latest = generation;
                        assert_eq!(whole_generation(&first), 0);
                        thread::yield_now();
                    }
                });
            }
            let writer = scope.spawn(|| {
                for generation in 1..=80 {
                    write_generation(&index, generation);
                    assert_eq!(whole_generation(&index.snapshot().unwrap()), generation);
                }
            });
            let outcome = writer.join();
            done.store(true, Ordering::Release);
            outcome.unwrap();
        });
    }
}

#[test]
fn an_open_transaction_blocks_no_reader_and_makes_a_second_writer_busy() {
    let index = Index::in_memory(Settings::default()).unwrap();
    write_generation(&index, 0);
    let mut tx = index.write().unwrap();
    tx.clear().unwrap();
    let (sender, receiver) = mpsc::channel();
    let other = index.clone();
    thread::spawn(move || {
        sender.send((
            whole_generation(&other.snapshot().unwrap()),
            matches!(other.try_write(), Err(Error::Busy)),
        ))
    });
    assert_eq!(receiver.recv().unwrap(), (0, true));
    drop(tx);
    assert_eq!(index.try_write().unwrap().len(), WORDS);
}

#[test]
fn writers_take_turns() {
    let index = Index::in_memory(Settings::default()).unwrap();
    thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                for _ in 0..50 {
                    let mut tx = index.write().unwrap();
                    tx.add_frequency("counter", 1).unwrap();
                    tx.commit().unwrap();
                }
            });
        }
    });
    assert_eq!(
        index
            .snapshot()
            .unwrap()
            .get("counter")
            .unwrap()
            .unwrap()
            .frequency(),
        200
    );
}

const _: () = {
    const fn can_be_shared<T: Clone + Send + Sync>() {}
    can_be_shared::<Index>();
    can_be_shared::<Snapshot>();
    can_be_shared::<Layers>();
};
