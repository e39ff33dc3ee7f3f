//! How well a link says what a path of the tree says. This is all that the guide knows of links before training.
//!
//! A link that agrees earns a reward. Were wrong links only punished, the best linkage would be the one with the
//! fewest links, and optional ones such as `WV` would be dropped.

use crate::paths::{Path, Stance};
use crate::role::Role;

/// For the root, a subject or an object, as the type of link that names it.
const SKELETON: f32 = 2.0;
const ARC: f32 = 1.0;
/// For a link inside a group, as from an auxiliary to its verb.
const GROUP: f32 = 0.7;
const CLASH: f32 = -1.0;

/// For a link between words that no short path joins.
pub(crate) const NO_PATH: f32 = -1.0;

/// `claimed` is the role that the link's type names, if it names one of the skeleton.
pub(crate) fn agreement(path: &Path, link_type: &str, claimed: Option<Role>) -> f32 {
    let [earlier, later] = &path.climbs;
    if earlier.stance == Stance::Punctuation || later.stance == Stance::Punctuation {
        return 0.0;
    }
    match earlier.arcs + later.arcs {
        0 if claimed == Some(Role::Subject) => CLASH,
        0 => GROUP,
        1 => with_arc(path, claimed),
        // An opener links to the subject of the verb that it modifies.
        _ if link_type == "CO" && later.role == Some(Role::Subject) && later.arcs == 1 => ARC,
        // In a statement the wall links to the subject too.
        _ if link_type == "W" && later.role == Some(Role::Subject) => 0.0,
        _ if claimed.is_some() => CLASH,
        _ => 0.0,
    }
}

fn with_arc(path: &Path, claimed: Option<Role>) -> f32 {
    let [mut child, mut head] = path.climbs;
    if child.arcs == 0 {
        std::mem::swap(&mut child, &mut head);
    }
    if head.stance == Stance::Marker {
        return 0.0;
    }
    if child.role.is_some_and(Role::is_skeleton) {
        let is_named = claimed == child.role
            && (child.stance == Stance::Head || claimed != Some(Role::Object));
        return if is_named { SKELETON } else { 0.0 };
    }
    match claimed {
        Some(Role::Subject) => CLASH,
        // Link Grammar calls more things objects than treebanks do: "it became a habit", "we waited an hour".
        Some(_) => ARC / 2.0,
        None => ARC,
    }
}
