//! The nearest words beyond the index's maximum distance, against the bit-parallel scan.

use anyhow::Result;
use fastrand::Rng;

use crate::engines::{Engine, Mode, Task};
use crate::harness::case::Case;
use crate::harness::race::{Entrant, race, race_unchecked};
use crate::inputs::queries;
use crate::output::report::{Report, Table, at_least, figure, micros, row};

static FAR: Table = Table {
    name: "far",
    title: "Any distance",
    method: "Microseconds for the closest words and for the best one, transpositions on. The scan \
        narrows its limit as it meets nearer words. Told the distance, it starts with that limit \
        and reads only the lengths that can match. The worst ratio is that of a single query.",
};

const QUERIES: usize = 20;
/// Up to this many edits nearword is to be faster than the scan, and beyond, half as fast.
const NEAR: u8 = 5;

pub fn run(case: &Case, report: &mut Report) -> Result<()> {
    let (nearword, scan) = (case.nearword()?, case.list.scan());
    let mut sets = Vec::new();
    let mistyped = queries::perturbed(case.list, 2 * NEAR, 40 * QUERIES);
    let mut by_distance = vec![Vec::new(); usize::from(NEAR) + 1];
    for query in mistyped {
        let best = nearword.collect(&query, Task::new(Mode::Best, Task::ANY_DISTANCE))?;
        if let Some(group) = best
            .first()
            .and_then(|it| by_distance.get_mut(usize::from(it.distance)))
        {
            group.push(query);
        }
    }
    for (distance, group) in (0..).zip(by_distance).filter(|it| it.0 > case.distance) {
        sets.push((
            format!("{distance} edits from the nearest"),
            Some(distance),
            group,
        ));
    }
    sets.extend(unlike_any_word().map(|(name, queries)| (name, None, queries)));

    for (name, distance, queries) in sets.iter().filter(|set| !set.2.is_empty()) {
        let queries = &queries[..queries.len().min(case.options.query_count_or(QUERIES))];
        for mode in [Mode::Closest, Mode::Best] {
            let task = Task::new(mode, Task::ANY_DISTANCE);
            let entrants = [Entrant::ours(&nearword, task), Entrant::ours(scan, task)];
            let outcomes = race(&entrants, scan, queries, case.options.rounds)?;
            let (ours, theirs) = (&outcomes[0], &outcomes[1]);
            let times = theirs.least_seconds.iter().zip(&ours.least_seconds);
            let worst = times
                .map(|(theirs, ours)| theirs / ours)
                .fold(f64::MAX, f64::min);
            let mut than_told = String::new();
            if let Some(distance) = *distance {
                let told = Entrant::ours(scan, Task::new(mode, distance));
                let entrants = [Entrant::ours(&nearword, task), told];
                let outcomes = race_unchecked(&entrants, queries, case.options.rounds)?;
                than_told = figure(outcomes[1].relative_to(&outcomes[0]));
            }
            let row = row![
                "List" => case.list.name,
                "Queries" => name,
                "Mode" => format!("{mode:?}").to_lowercase(),
                "Matches" => figure(ours.matches_a_query),
                "nearword" => micros(ours.mean()),
                "Scan" => micros(theirs.mean()),
                "Times faster" => figure(theirs.relative_to(ours)),
                "At worst" => figure(worst),
                "Target" => at_least(worst, if distance.is_some() { 1.0 } else { 0.5 }),
                "Times faster than the scan told the distance" => than_told,
            ];
            report.add(&FAR, row);
        }
    }
    Ok(())
}

/// Queries for which the order of the words rules out little, or with which very many words tie.
fn unlike_any_word() -> impl Iterator<Item = (String, Vec<String>)> {
    let mut rng = Rng::with_seed(5);
    let kinds = [
        (
            "random letters",
            "abcdefghijklmnopqrstuvwxyz",
            &[4, 12, 30, 64, 200][..],
        ),
        ("common letters", "aeinorst", &[20, 100]),
        (
            "letters of another script",
            "абвгдежзиклмнопрстуфхцчшщыэюя",
            &[6, 30, 100],
        ),
    ];
    let shapes = kinds.into_iter().flat_map(|(kind, letters, lengths)| {
        lengths
            .iter()
            .map(move |&length| (kind, Vec::from_iter(letters.chars()), length))
    });
    shapes.map(move |(kind, letters, length)| {
        let mut query = || {
            (0..length)
                .map(|_| letters[rng.usize(..letters.len())])
                .collect()
        };
        (
            format!("{length} {kind}"),
            (0..3).map(|_| query()).collect(),
        )
    })
}
