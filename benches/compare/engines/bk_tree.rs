//! A Burkhard-Keller tree over the bit-parallel distance.
//!
//! With transpositions the distance breaks the triangle inequality, so the tree misses a few
//! matches, which the tables count. A wider search would be exact, and much slower.

use anyhow::{Result, ensure};
use nearword::Metric;

use super::bit_parallel::Words;
use super::engine::{Engine, Entry, Found, Mode, Task, Visit, deliver};

/// Nodes are numbered level by level, so that a node's children lie side by side.
pub struct BkTree {
    words: Words,
    /// Each node's distance from its parent; it rises among siblings.
    edges: Vec<u16>,
    /// A node's children end where those of the next begin.
    first_child: Vec<u32>,
}

impl BkTree {
    pub fn new(entries: &[Entry], metric: Metric) -> Self {
        // Sorted input would make a lopsided tree.
        let mut shuffled: Vec<&Entry> = entries.iter().collect();
        fastrand::Rng::with_seed(5).shuffle(&mut shuffled);
        let words = Words::new(shuffled.iter().copied());
        let mut children = vec![Vec::<(u16, usize)>::new(); entries.len()];
        for (id, (word, _)) in shuffled.iter().enumerate().skip(1) {
            let mut pattern = words.pattern(word, metric);
            let mut node = 0;
            loop {
                let edge = pattern.distance(words.symbols(node), usize::MAX) as u16;
                match children[node].binary_search_by_key(&edge, |child| child.0) {
                    Ok(at) => node = children[node][at].1,
                    Err(at) => break children[node].insert(at, (edge, id)),
                }
            }
        }
        let mut order = vec![(0, 0)];
        let mut first_child = vec![1];
        for node in 0..entries.len() {
            order.extend(&children[order[node].1]);
            first_child.push(order.len() as u32);
        }
        BkTree {
            words: Words::new(order.iter().map(|&(_, id)| shuffled[id])),
            edges: order.iter().map(|&(edge, _)| edge).collect(),
            first_child,
        }
    }

    pub fn bytes(&self) -> usize {
        self.words.bytes() + size_of_val(&self.edges[..]) + size_of_val(&self.first_child[..])
    }

    /// The mean number of words that a query is compared with.
    pub fn candidates(&self, queries: &[String], task: Task) -> f64 {
        let total: usize = queries.iter().map(|query| self.walk(query, task).1).sum();
        total as f64 / queries.len() as f64
    }

    fn walk(&self, query: &str, task: Task) -> (Vec<Found<&str>>, usize) {
        let mut pattern = self.words.pattern(query, task.metric);
        let mut limit = usize::from(task.distance);
        let (mut matches, mut visited) = (Vec::new(), 0);
        let mut pending = vec![0];
        while let Some(node) = pending.pop() {
            visited += 1;
            let children = self.first_child[node] as usize..self.first_child[node + 1] as usize;
            // Beyond this distance neither the node nor any child can match.
            let farthest = self.edges[children.clone()]
                .last()
                .map_or(0, |&edge| edge.into());
            let distance = pattern.distance(self.words.symbols(node), farthest + limit);
            if distance <= limit {
                matches.push(self.words.found(node, distance));
                if task.mode != Mode::All {
                    limit = distance;
                }
            }
            let near = |&child: &usize| usize::from(self.edges[child]).abs_diff(distance) <= limit;
            pending.extend(children.filter(near));
        }
        (matches, visited)
    }
}

impl Engine for BkTree {
    fn name(&self) -> &'static str {
        "BK-tree"
    }

    fn find(&self, query: &str, task: Task, visit: Visit) -> Result<()> {
        let searches = matches!(task.mode, Mode::All | Mode::Closest | Mode::Best);
        ensure!(searches, "the BK-tree has no {:?} mode", task.mode);
        deliver(self.walk(query, task).0, task.mode, visit);
        Ok(())
    }
}
