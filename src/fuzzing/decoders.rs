use std::hint::black_box;

use crate::logic::distance::metric::Metric;
use crate::logic::keys::probes::{Probes, Sought};
use crate::store::blocks::header::{Format, Header};
use crate::store::blocks::node::Node;
use crate::store::blocks::postings::bucket::BucketBuilder;
use crate::store::blocks::postings::chunk::Chunk;
use crate::store::blocks::postings::encoding::Encoding;
use crate::store::blocks::postings::layout::Layout;
use crate::store::blocks::postings::list::List;
use crate::store::blocks::postings::lookup::Bucket;
use crate::store::blocks::word_block::{
    BlockReader, BlockWriter, Record, WordRecord, read_records,
};
use crate::store::blocks::word_table::{Form, TextRoom, WordTable};
use crate::store::filing::Filing;
use crate::store::pages::format::{FileHeader, HEADER_BYTES, Page, Pointer, Tree, checksum};
use crate::types::settings::Settings;

/// Gives the rest of `data` to the decoder that its first byte chooses.
pub fn decode(data: &[u8]) {
    let Some((choice, body)) = data.split_first() else {
        return;
    };
    let (decoder, variant) = (choice % 11, choice / 11);
    let bucket_number = Layout::SMALLEST.buckets() << (variant % 21);
    match decoder {
        0 => header(body),
        1 => header(&sound_header_altered_by(body)),
        2 => bucket(body, bucket_number, encoding_of(Format::One)),
        3 => chunk(
            body,
            encoding_of([Format::One, Format::Two][usize::from(variant % 2)]),
        ),
        4 => word_block(body),
        5 => node(body),
        6 => file_header(body),
        7 => page(body, variant),
        8 | 9 => bucket(body, bucket_number, encoding_of(Format::Two)),
        _ => piece_list(body, variant),
    }
}

fn encoding_of(format: Format) -> &'static Encoding {
    let header = Header::new(Settings::default()).unwrap();
    Filing::of(&Header { format, ..header }).encoding()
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
            header.format,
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

/// Whether the list is inline, and its postings or the entries of its directory.
fn contents(list: List<'_>) -> (bool, Vec<u64>) {
    match list {
        List::Inline(postings) => (true, postings.iter().collect()),
        List::Chunked(chunks) => (
            false,
            chunks.iter().map(|it| u64::from_le_bytes(*it)).collect(),
        ),
    }
}

fn bucket(body: &[u8], number: u32, encoding: &Encoding) {
    let Ok(bucket) = Bucket::decode(body, number, encoding) else {
        return;
    };
    let lists = Vec::from_iter(bucket.lists(number));
    let mut builder = BucketBuilder::new(encoding);
    for &(hash, list) in &lists {
        assert_eq!(contents(bucket.seek(hash).take(hash)), contents(list));
        builder.push(hash, list);
    }
    let neighbours = lists
        .iter()
        .flat_map(|it| [it.0.wrapping_sub(1), it.0.wrapping_add(1)]);
    for hash in neighbours.chain([0]) {
        if Layout::hashes_of(number).contains(&hash.into()) && lists.iter().all(|it| it.0 != hash) {
            assert_eq!(
                contents(bucket.seek(hash).take(hash)),
                contents(List::EMPTY)
            );
        }
    }
    let mut again = Vec::new();
    builder.finish(number, &mut again);
    let all =
        |bucket: &Bucket| Vec::from_iter(bucket.lists(number).map(|it| (it.0, contents(it.1))));
    assert_eq!(
        all(&Bucket::decode(&again, number, encoding).unwrap()),
        all(&bucket)
    );
    assert!(encoding.fixed_widths.is_none() || again == body);
    assert!(again.len() <= body.len());
}

fn chunk(body: &[u8], encoding: &Encoding) {
    if let Ok(chunk) = Chunk::decode(body, encoding) {
        let (postings, mut again) = (Vec::from_iter(chunk.postings().iter()), Vec::new());
        assert_eq!(postings.len(), chunk.postings().len());
        Chunk::encode(&postings, encoding, &mut again);
        assert!(
            Chunk::decode(&again, encoding)
                .unwrap()
                .postings()
                .iter()
                .eq(postings)
        );
    }
}

/// A query, a line feed, and postings that its lists of pieces may have.
fn piece_list(body: &[u8], variant: u8) {
    let mut parts = body.splitn(2, |&byte| byte == b'\n');
    let query = Vec::from_iter(String::from_utf8_lossy(parts.next().unwrap_or_default()).chars());
    let postings = parts.next().unwrap_or_default().as_chunks().0;
    let max_distance = 2 + variant % 3;
    let header = Header::new(Settings::default().with_max_distance(max_distance)).unwrap();
    let sought = Sought {
        query: &query,
        distance: usize::from(max_distance - variant / 3 % 3),
        metric: Metric::Osa,
    };
    let mut probes = Probes::default();
    Filing::of(&header).probe(sought, &mut probes);
    for list in probes.words.clone().iter().filter_map(|probe| probe.pieces) {
        let deletions = postings
            .iter()
            .map(|&[a, b, c]| u32::from_le_bytes([a, b, c, 0]));
        let before = probes.words.len();
        probes
            .pieces
            .follow(sought, list, deletions, &mut probes.words);
        assert!(probes.words.len() <= before + postings.len());
    }
}

fn word_block(body: &[u8]) {
    let table = WordTable::decode(body).map(|wide| {
        let table = wide.narrowed().unwrap_or_else(|| wide.clone());
        for id in (0..32).filter(|&id| wide.slot(id).form() != Form::Vacant) {
            let mut rooms = <[TextRoom; 2]>::default();
            let [one, other] = rooms.each_mut();
            assert_eq!(table.slot(id).texts(one), wide.slot(id).texts(other));
        }
        table
    });
    let (mut room, mut other_room) = (TextRoom::default(), TextRoom::default());
    let mut writer = BlockWriter::new(body.len().is_multiple_of(2));
    writer.start(0);
    if read_records(body, |_, record| writer.push(&record)).is_err() {
        // The table leaves it to the search to find that a text is not UTF-8.
        for slot in table
            .iter()
            .flat_map(|table| (0..32).map(|id| table.slot(id)))
        {
            black_box((slot.texts(&mut room), slot.frequency()));
        }
        return;
    }
    let (table, mut again) = (table.unwrap(), BlockReader::new(writer.bytes()).unwrap());
    read_records(body, |id, record| {
        assert_eq!(again.next_record(), Ok(Some(record)));
        let (slot, alone) = (table.slot(id), WordTable::decode_one(body, id).unwrap());
        assert!(alone.slot(id).form() == slot.form());
        let texts = slot.texts(&mut room);
        assert!(slot.form() == Form::Vacant || alone.slot(id).texts(&mut other_room) == texts);
        let Record::Word(record @ WordRecord { hidden: false, .. }) = record else {
            return assert!(slot.form() == Form::Vacant);
        };
        let mut key = String::new();
        record.append_key(&mut key);
        assert!(texts.0.eq_ignore_ascii_case(key.as_bytes()));
        assert_eq!(
            (texts.1, slot.frequency(), slot.has_payload()),
            (
                record.word.as_bytes(),
                record.frequency,
                record.payload.is_some()
            )
        );
        assert_eq!(slot.no_suggest(), record.no_suggest);
        assert!(slot.form() != Form::Ascii || record.word.is_ascii());
    })
    .unwrap();
}

fn node(body: &[u8]) {
    let Ok(mut node) = Node::decode(body) else {
        return;
    };
    let mut rebuilt = Node::new(node.tree, node.level);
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
    black_box((
        page.numbered_rows().count(),
        page.row_numbers_between().count(),
    ));
    if tree == Tree::ALLOCATOR {
        black_box(page.allocated_beyond(u64::from(variant / 4) << 14));
    }
}
