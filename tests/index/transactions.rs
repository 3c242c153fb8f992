//! What each change does, and when others see it.

use nearword::{Index, Query, Settings};

use crate::oracle::{Oracle, assert_sound, words};

#[test]
fn a_transaction_sees_its_own_changes_and_no_one_else_does() {
    let before = Oracle::of_words(Settings::default(), &["cart", "card"]);
    let index = before.index();
    let old = index.snapshot().unwrap();
    let mut tx = index.write().unwrap();
    assert!(tx.insert_with_payload("care", 7, b"new").unwrap());
    assert!(tx.remove("cart").unwrap());
    assert!(!tx.insert("card", 3).unwrap());
    let found = tx.search("car").unwrap();
    assert_eq!(words(&found), ["care", "card"]);
    assert_eq!(found.first().unwrap().payload().unwrap().unwrap(), b"new");
    before.check_contents(&index.snapshot().unwrap());
    tx.commit().unwrap();
    before.check_contents(&old);
    before.check_search(&old, "car");
    assert_eq!(
        words(&index.snapshot().unwrap().search("car").unwrap()),
        ["care", "card"]
    );
}

#[test]
fn a_dropped_transaction_changes_nothing() {
    let oracle = Oracle::of_words(Settings::default(), &["cart", "card"]);
    let index = oracle.index();
    let mut tx = index.write().unwrap();
    tx.clear().unwrap();
    tx.insert("care", 1).unwrap();
    assert_eq!(words(&tx.search("car").unwrap()), ["care"]);
    drop(tx);
    oracle.check_contents(&index.snapshot().unwrap());
    oracle.check_search(&index.snapshot().unwrap(), "car");
    assert_sound(&index);
}

#[test]
fn adding_to_a_frequency_saturates_and_keeps_the_payload() {
    let index = Index::in_memory(Settings::default()).unwrap();
    let mut tx = index.write().unwrap();
    assert_eq!(tx.add_frequency("new", 4).unwrap(), 4);
    tx.insert_with_payload("old", u64::MAX - 1, b"kept")
        .unwrap();
    assert_eq!(tx.add_frequency("old", 5).unwrap(), u64::MAX);
    assert_eq!(
        tx.get("old").unwrap().unwrap().payload(),
        Some(&b"kept"[..])
    );
    tx.insert("old", 1).unwrap();
    assert_eq!(tx.get("old").unwrap().unwrap().payload(), None);
}

#[test]
fn matches_keep_their_payloads_after_the_words_are_replaced() {
    let mut oracle = Oracle::new(Settings::default());
    oracle.insert("first", 1, Some(b"one".to_vec()));
    let index = oracle.index();
    let found = index.snapshot().unwrap().search("first").unwrap();
    let mut tx = index.write().unwrap();
    tx.remove("first").unwrap();
    tx.insert_with_payload("second", 1, b"two").unwrap();
    tx.commit().unwrap();
    drop(index);
    assert_eq!(found.first().unwrap().payload().unwrap().unwrap(), b"one");
}

#[test]
fn a_search_reports_its_work() {
    let snapshot =
        Oracle::of_words(Settings::default(), &["cart", "card", "carts", "zebra"]).snapshot();
    let [near, far] = [1, 2].map(|distance| {
        snapshot
            .search(Query::new("cart").distance(distance))
            .unwrap()
            .stats()
    });
    assert!(0 < near.probes() && near.probes() < far.probes());
    assert!(3 <= near.candidates() && near.candidates() <= near.postings());
}
