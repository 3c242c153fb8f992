//! One step down the order tree, read as if it were a trie.

use crate::logic::text::label;
use crate::store::blocks::header::NONE;
use crate::store::blocks::node::Node;
use crate::store::reading::view::{Nodes, View};
use crate::types::error::Result;

/// A character of a key, or `None` for its end, with the highest frequency that lies that way.
type Branch = (Option<char>, u64);

/// What follows `prefix` in the keys of the entries, in order.
pub(crate) fn branches(view: &View<'_>, prefix: &str) -> Result<Vec<Branch>> {
    let (root, mut found) = (view.header.contents.order_root, Vec::new());
    if root != NONE && !prefix.contains(label::ends_key) {
        visit(view, &*view.node(root)?, "", prefix, &mut found)?;
    }
    Ok(found)
}

/// All labels in and below `node` are before `upper`, unless that is empty.
fn visit(
    view: &View<'_>,
    node: &Node,
    upper: &str,
    prefix: &str,
    found: &mut Vec<Branch>,
) -> Result<()> {
    let branch_of = |label: &str| {
        let rest = label.strip_prefix(prefix)?;
        Some(rest.chars().next().filter(|&c| !label::ends_key(c)))
    };
    for index in node.position(prefix).unwrap_or(0)..node.len() {
        let branch = branch_of(node.label(index));
        if branch.is_none() && node.label(index) > prefix {
            break;
        }
        if node.level > 0 {
            let is_last = index + 1 == node.len();
            let next = if is_last {
                upper
            } else {
                node.label(index + 1)
            };
            // For `ca`, a child from `cab` up to `cabin` has nothing but `b`, and need not be read.
            if branch.is_none() || next.is_empty() || branch_of(next) != branch {
                visit(view, &*view.child(node, index)?, next, prefix, found)?;
                continue;
            }
        }
        let item = node.item(index);
        match (branch.filter(|_| !item.hidden), found.last_mut()) {
            (Some(branch), Some(last)) if last.0 == branch => last.1 = last.1.max(item.frequency),
            (Some(branch), _) => found.push((branch, item.frequency)),
            (None, _) => {}
        }
    }
    Ok(())
}
