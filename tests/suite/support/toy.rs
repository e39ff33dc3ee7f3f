//! Random small grammars, and their linkages by brute force.

use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};

/// A name that is listed twice is drawn twice as often.
const NAMES: [&str; 6] = ["A", "A", "As", "Ap", "B", "B"];
const SIDE_LENGTHS: [usize; 6] = [0, 0, 1, 1, 1, 2];
const WORDS: [&str; 3] = ["x", "y", "z"];
/// The most words in a random sentence.
pub const MAX_WORDS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Connector {
    name: &'static str,
    multi: bool,
}

/// Each side has its nearest connector first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Disjunct {
    left: Vec<Connector>,
    right: Vec<Connector>,
}

/// A word's disjuncts, each with its cost in tenths.
type Entry = BTreeMap<Disjunct, u32>;

pub struct Toy(BTreeMap<&'static str, Entry>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FoundLink {
    pub left: usize,
    pub right: usize,
    pub label: String,
}

/// A linkage, reduced to what is compared. It sorts by its null links, and then by its cost.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Found {
    pub nulls: usize,
    /// In tenths.
    pub cost: u32,
    pub links: Vec<FoundLink>,
}

/// A right connector that no word has answered yet.
#[derive(Clone, Copy)]
struct Open {
    word: usize,
    name: &'static str,
}

/// A linkage of a sentence's first few words.
#[derive(Clone, Default)]
struct Partial {
    words_done: usize,
    /// Links may not cross, so the last one must be answered first.
    open: Vec<Open>,
    found: Found,
}

impl Found {
    pub fn of(linkage: &linkbridge::Linkage) -> Self {
        let mut links = Vec::new();
        for link in &linkage.links {
            links.push(FoundLink {
                left: link.left,
                right: link.right,
                label: link.label.clone(),
            });
        }
        links.sort();
        Self {
            nulls: linkage.null_count,
            cost: in_tenths(linkage.cost),
            links,
        }
    }
}

pub fn in_tenths(cost: f64) -> u32 {
    (cost * 10.0).round() as u32
}

impl Toy {
    pub fn random(rng: &mut Rng) -> Self {
        let mut entries = BTreeMap::new();
        for word in WORDS {
            entries.insert(word, random_entry(rng));
        }
        Self(entries)
    }

    pub fn sentences(rng: &mut Rng, count: usize) -> Vec<String> {
        let mut sentences = Vec::new();
        for _ in 0..count {
            let mut words = Vec::new();
            for _ in 0..rng.usize(2..=MAX_WORDS) {
                words.push(WORDS[rng.usize(..WORDS.len())]);
            }
            sentences.push(words.join(" "));
        }
        sentences
    }

    /// The grammar as a `4.0.dict`.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for (word, entry) in &self.0 {
            let mut choices = Vec::new();
            for (disjunct, tenths) in entry {
                choices.push(format!("[{}]0.{tenths}", disjunct.text()));
            }
            text += &format!("{word}: {};\n", choices.join(" or "));
        }
        text
    }

    /// Every linkage that includes the first word, sorted, so that those with the fewest nulls come first.
    pub fn linkages(&self, sentence: &str) -> Vec<Found> {
        let words: Vec<&str> = sentence.split(' ').collect();
        let mut all = Vec::new();
        self.extend(&words, Partial::default(), &mut all);
        all.sort();
        all
    }

    pub fn complete_linkages(&self, sentence: &str) -> Vec<Found> {
        let mut all = self.linkages(sentence);
        all.retain(|found| found.nulls == 0);
        all
    }

    /// Tries every way to take the next word, and adds each linkage that comes of it to `all`.
    fn extend(&self, words: &[&str], mut partial: Partial, all: &mut Vec<Found>) {
        let at = partial.words_done;
        if at == words.len() {
            if partial.is_linkage() {
                partial.found.links.sort();
                all.push(partial.found);
            }
            return;
        }
        if at > 0 {
            self.extend(words, partial.with_null_word(), all);
        }
        let room_left = partial.open.len().min(at);
        let room_right = words.len() - at - 1;
        for (disjunct, &cost) in &self.0[words[at]] {
            for left in repeated(&disjunct.left, room_left) {
                for right in repeated(&disjunct.right, room_right) {
                    if let Some(longer) = partial.with_word(&left, &right, cost) {
                        self.extend(words, longer, all);
                    }
                }
            }
        }
    }
}

impl Disjunct {
    fn text(&self) -> String {
        let mut parts = Vec::new();
        for (side, sign) in [(&self.left, '-'), (&self.right, '+')] {
            for connector in side {
                let mark = if connector.multi { "@" } else { "" };
                parts.push(format!("{mark}{}{sign}", connector.name));
            }
        }
        parts.join(" & ")
    }
}

impl Partial {
    fn with_null_word(&self) -> Self {
        let mut longer = self.clone();
        longer.words_done += 1;
        longer.found.nulls += 1;
        longer
    }

    /// Nothing if the word's left connectors do not answer the open ones.
    fn with_word(&self, left: &[&str], right: &[&'static str], cost: u32) -> Option<Self> {
        let word = self.words_done;
        let mut longer = self.clone();
        for name in left {
            let open = longer.open.pop()?;
            longer.found.links.push(FoundLink {
                left: open.word,
                right: word,
                label: label(open.name, name)?,
            });
        }
        for &name in right.iter().rev() {
            longer.open.push(Open { word, name });
        }
        longer.words_done += 1;
        longer.found.cost += cost;
        Some(longer)
    }

    fn is_linkage(&self) -> bool {
        if !self.open.is_empty() {
            return false;
        }
        let mut pairs = Vec::new();
        for link in &self.found.links {
            let pair = (link.left, link.right);
            if pairs.contains(&pair) {
                return false;
            }
            pairs.push(pair);
        }
        reached_from(0, &pairs).len() + self.found.nulls == self.words_done
    }
}

/// Two of [`NAMES`] match if one starts with the other, and the longer names the link.
fn label(first: &str, second: &str) -> Option<String> {
    if first.starts_with(second) {
        Some(first.to_owned())
    } else if second.starts_with(first) {
        Some(second.to_owned())
    } else {
        None
    }
}

fn random_entry(rng: &mut Rng) -> Entry {
    let mut entry = Entry::new();
    for _ in 0..rng.usize(3..9) {
        let left = random_side(rng);
        let right = random_side(rng);
        let cost = rng.u32(..3) * 3;
        if !left.is_empty() || !right.is_empty() {
            entry.insert(Disjunct { left, right }, cost);
        }
    }
    // So that no entry is empty.
    let plain = Connector {
        name: "A",
        multi: false,
    };
    let last_resort = Disjunct {
        left: vec![plain],
        right: Vec::new(),
    };
    entry.insert(last_resort, 9);
    entry
}

fn random_side(rng: &mut Rng) -> Vec<Connector> {
    let mut side = Vec::new();
    for _ in 0..SIDE_LENGTHS[rng.usize(..SIDE_LENGTHS.len())] {
        let name = NAMES[rng.usize(..NAMES.len())];
        let multi = rng.u8(..5) == 0;
        side.push(Connector { name, multi });
    }
    side
}

/// Each way to repeat the multi-connectors, in at most `room` links.
fn repeated(side: &[Connector], room: usize) -> Vec<Vec<&'static str>> {
    let Some((first, rest)) = side.split_first() else {
        return vec![Vec::new()];
    };
    let most = if first.multi { room } else { room.min(1) };
    let mut ways = Vec::new();
    for count in 1..=most {
        for ending in repeated(rest, room - count) {
            let mut way = vec![first.name; count];
            way.extend(ending);
            ways.push(way);
        }
    }
    ways
}

/// The words that these links connect to `start`.
pub fn reached_from(start: usize, pairs: &[(usize, usize)]) -> BTreeSet<usize> {
    let mut reached = BTreeSet::from([start]);
    let mut pending = vec![start];
    while let Some(word) = pending.pop() {
        for &(left, right) in pairs {
            if left == word && reached.insert(right) {
                pending.push(right);
            }
            if right == word && reached.insert(left) {
                pending.push(left);
            }
        }
    }
    reached
}
