use std::hint::black_box;

use crate::store::blocks::bucket::{
    Bucket, BucketBuilder, Chunk, Layout, List, Posting, read_lists,
};
use crate::store::blocks::header::Header;
use crate::store::blocks::node::Node;
use crate::store::blocks::word_block::{Form, Record, WordBlock, read_records, start_block};
use crate::store::pages::format::{FileHeader, HEADER_BYTES, Page, Pointer, Tree, checksum};
use crate::types::settings::Settings;

/// Gives the rest of `data` to the decoder that its first byte chooses.
pub fn decode(data: &[u8]) {
    let Some((choice, body)) = data.split_first() else {
        return;
    };
    let (decoder, variant) = (choice % 8, choice / 8);
    match decoder {
        0 => header(body),
        1 => header(&sound_header_altered_by(body)),
        2 => bucket(body, Layout::SMALLEST.buckets() << (variant % 21)),
        3 => chunk(body),
        4 => word_block(body),
        5 => node(body),
        6 => file_header(body),
        _ => page(body, variant),
    }
}

fn sound_header_altered_by(changes: &[u8]) -> Vec<u8> {
    let mut header = Header::new(Settings::default()).unwrap();
    header.stamp = 0;
    let mut bytes = header.encode().unwrap();
    for &[place, byte] in changes.as_chunks().0 {
        let place = usize::from(place) % bytes.len();
        bytes[place] = byte;
    }
    bytes
}

fn header(body: &[u8]) {
    let Ok(Ok(header)) = Header::decode(body) else {
        return;
    };
    let again = Header::decode(&header.encode().unwrap()).unwrap().unwrap();
    let fields = |header: &Header| {
        (
            header.settings,
            header.scheme,
            header.generation,
            header.stamp,
            header.contents,
        )
    };
    assert_eq!(fields(&again), fields(&header));
    let layout = header.layout();
    assert!(
        [0, u32::MAX]
            .iter()
            .all(|&hash| layout.numbers().contains(&layout.bucket_of(hash)))
    );
}

fn bucket(body: &[u8], number: u32) {
    let Ok(bucket) = Bucket::decode(body, number) else {
        return;
    };
    let contents = |list: List<'_>| match list {
        List::Inline(postings) => (true, postings.as_flattened().to_vec()),
        List::Chunked(chunks) => (false, chunks.as_flattened().to_vec()),
    };
    let (mut builder, mut hashes) = (BucketBuilder::default(), Vec::new());
    read_lists(body, number, |hash, list| {
        assert_eq!(contents(bucket.find(hash)), contents(list));
        builder.push(hash, list);
        hashes.push(hash);
    })
    .unwrap();
    for hash in hashes
        .iter()
        .flat_map(|hash| [hash.wrapping_sub(1), hash + 1])
        .chain([0])
    {
        if Layout::hashes_of(number).contains(&hash.into()) && !hashes.contains(&hash) {
            assert!(matches!(bucket.find(hash), List::Inline([])));
        }
    }
    let mut again = Vec::new();
    builder.finish(&mut again);
    assert_eq!(again, body);
}

fn chunk(body: &[u8]) {
    if let Ok(chunk) = Chunk::decode(body) {
        let again: Vec<u8> = chunk
            .postings()
            .iter()
            .flat_map(|bytes| Posting::decode(bytes).encode())
            .collect();
        assert_eq!(again, body);
    }
}

fn word_block(body: &[u8]) {
    let Ok(block) = WordBlock::decode(body) else {
        return;
    };
    fn records(body: &[u8]) -> (u64, Vec<Record<'_>>) {
        let mut records = Vec::new();
        (
            read_records(body, |_, record| records.push(record)).unwrap(),
            records,
        )
    }
    let (generation, read) = records(body);
    let mut again = Vec::new();
    start_block(generation, &mut again);
    for (id, record) in (0..).zip(&read) {
        record.encode(&mut again);
        let slot = block.slot(id);
        match record {
            Record::Word(record) if !record.hidden => {
                let (mut key, texts) = (String::new(), block.texts(slot));
                record.append_key(&mut key);
                assert!(texts.0.eq_ignore_ascii_case(key.as_bytes()));
                assert_eq!(
                    (texts.1, slot.frequency),
                    (record.word.as_bytes(), record.frequency)
                );
            }
            _ => assert!(slot.form == Form::Vacant),
        }
    }
    assert_eq!(records(&again), (generation, read));
}

fn node(body: &[u8]) {
    let Ok(mut node) = Node::decode(body) else {
        return;
    };
    let mut rebuilt = Node::new(node.level);
    for (index, item) in node.items().enumerate() {
        assert_eq!(node.position(item.label), Some(index));
        rebuilt.push(item);
    }
    assert_eq!(rebuilt.summary(node.len(), 0), node.summary(node.len(), 0));
    let kept = node.len() / 2;
    node.drop_first(kept);
    let mut bytes = Vec::new();
    node.encode(node.len(), &mut bytes);
    assert!(
        Node::decode(&bytes)
            .unwrap()
            .items()
            .eq(rebuilt.items().skip(kept))
    );
}

fn file_header(body: &[u8]) {
    let mut bytes = [0; HEADER_BYTES];
    bytes
        .iter_mut()
        .zip(body)
        .for_each(|(to, from)| *to = *from);
    black_box(FileHeader::parse(&bytes).is_sound());
    // No fuzzer guesses a checksum, so the commit slots are given theirs.
    for slot in bytes[64..].chunks_mut(128) {
        let sum = twox_hash::XxHash3_128::oneshot(&slot[..112]);
        slot[112..].copy_from_slice(&sum.to_le_bytes());
    }
    let header = FileHeader::parse(&bytes);
    assert!(header.primary.is_some());
    black_box((header.is_recognised(), header.is_sound()));
    black_box(
        header
            .live_commits()
            .flat_map(|commit| commit.roots())
            .count(),
    );
}

fn page(body: &[u8], variant: u8) {
    // The body may begin with the definition of the table that its page belongs to.
    let (tree, bytes) = match (variant % 4, body.split_at_checked(52)) {
        (0, _) => (Tree::Catalog, body),
        (1, _) => (Tree::ALLOCATOR, body),
        (2, Some((definition, rest))) => (
            Pointer::of_table(definition).map_or(Tree::ROWS, |root| root.tree),
            rest,
        ),
        _ => (Tree::ROWS, body),
    };
    let Some(page) = Page::parse(bytes, tree) else {
        return;
    };
    if let Some(used) = page.used_bytes().and_then(|used| bytes.get(..used)) {
        assert!(Page::verified(bytes, tree, checksum(used)).is_some());
        assert!(Page::verified(bytes, tree, !checksum(used)).is_none());
    }
    black_box((page.rows().count(), page.pointers().count()));
    if tree == Tree::ALLOCATOR {
        black_box(page.allocated_beyond(u64::from(variant / 4) << 14));
    }
}
