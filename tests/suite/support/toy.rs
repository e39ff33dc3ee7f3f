//! Random small grammars, and their linkages by brute force.

use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};

const NAMES: [&str; 6] = ["A", "A", "As", "Ap", "B", "B"];
const WORDS: [&str; 3] = ["x", "y", "z"];

/// A name, and whether it is a multi-connector.
type Connector = (&'static str, bool);
/// The left and the right connectors, nearest first.
type Disjunct = [Vec<Connector>; 2];

pub struct Toy(BTreeMap<&'static str, BTreeMap<Disjunct, u32>>);

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Found {
    pub nulls: usize,
    /// In tenths.
    pub cost: u32,
    pub links: Vec<(usize, usize, String)>,
}

impl Found {
    pub fn of(linkage: &linkbridge::Linkage) -> Self {
        let mut links: Vec<_> = linkage
            .links
            .iter()
            .map(|link| (link.left, link.right, link.label.clone()))
            .collect();
        links.sort();
        Self {
            nulls: linkage.null_count,
            cost: (linkage.cost * 10.0).round() as u32,
            links,
        }
    }
}

impl Toy {
    pub fn random(rng: &mut Rng) -> Self {
        let side = |rng: &mut Rng| {
            let length = [0, 0, 1, 1, 1, 2][rng.usize(..6)];
            (0..length)
                .map(|_| (NAMES[rng.usize(..NAMES.len())], rng.u8(..5) == 0))
                .collect()
        };
        let entry = |rng: &mut Rng| {
            let disjuncts =
                (0..rng.usize(3..9)).map(|_| ([side(rng), side(rng)], rng.u32(..3) * 3));
            let real = disjuncts
                .filter(|(sides, _): &(Disjunct, u32)| sides.iter().any(|side| !side.is_empty()));
            real.chain([([vec![("A", false)], vec![]], 9)]).collect()
        };
        Self(WORDS.into_iter().map(|word| (word, entry(rng))).collect())
    }

    pub fn sentence(rng: &mut Rng) -> String {
        (0..rng.usize(2..7))
            .map(|_| WORDS[rng.usize(..WORDS.len())])
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn text(&self) -> String {
        let spelt = |(sides, cost): (&Disjunct, &u32)| {
            let signed = sides.iter().zip(['-', '+']).flat_map(|(side, sign)| {
                side.iter().map(move |&(name, multi)| {
                    format!("{}{name}{sign}", if multi { "@" } else { "" })
                })
            });
            format!("[{}]0.{cost}", signed.collect::<Vec<_>>().join(" & "))
        };
        self.0
            .iter()
            .map(|(word, all)| {
                format!(
                    "{word}: {};\n",
                    all.iter().map(spelt).collect::<Vec<_>>().join(" or ")
                )
            })
            .collect()
    }

    /// Every linkage that includes the first word, sorted, so that those with the fewest nulls come first.
    pub fn linkages(&self, sentence: &str) -> Vec<Found> {
        let (words, mut all): (Vec<&str>, _) = (sentence.split(' ').collect(), Vec::new());
        self.extend(&words, 0, Vec::new(), Found::default(), &mut all);
        all.sort();
        all
    }

    pub fn complete_linkages(&self, sentence: &str) -> Vec<Found> {
        self.linkages(sentence)
            .into_iter()
            .filter(|found| found.nulls == 0)
            .collect()
    }

    fn extend(
        &self,
        words: &[&str],
        at: usize,
        open: Vec<(usize, &'static str)>,
        found: Found,
        all: &mut Vec<Found>,
    ) {
        let Some(word) = words.get(at) else {
            let pairs: BTreeSet<_> = found.links.iter().map(|link| (link.0, link.1)).collect();
            let reached = reached_from(0, &Vec::from_iter(pairs.iter().copied()));
            if open.is_empty()
                && pairs.len() == found.links.len()
                && reached.len() + found.nulls == words.len()
            {
                let mut found = found;
                found.links.sort();
                all.push(found);
            }
            return;
        };
        if at > 0 {
            self.extend(
                words,
                at + 1,
                open.clone(),
                Found {
                    nulls: found.nulls + 1,
                    ..found.clone()
                },
                all,
            );
        }
        for ([left, right], cost) in &self.0[word] {
            for closing in repeated(left, open.len().min(at)) {
                let (kept, closed) = open.split_at(open.len() - closing.len());
                let link = |(&(from, a), b): (&(usize, &str), &&str)| {
                    (a.starts_with(b) || b.starts_with(a)).then(|| (from, at, a.max(b).to_owned()))
                };
                let Some(links) = closed
                    .iter()
                    .rev()
                    .zip(&closing)
                    .map(link)
                    .collect::<Option<Vec<_>>>()
                else {
                    continue;
                };
                for opening in repeated(right, words.len() - at - 1) {
                    let open = kept
                        .iter()
                        .copied()
                        .chain(opening.into_iter().rev().map(|name| (at, name)))
                        .collect();
                    let links = [&found.links[..], &links].concat();
                    self.extend(
                        words,
                        at + 1,
                        open,
                        Found {
                            cost: found.cost + cost,
                            links,
                            ..found
                        },
                        all,
                    );
                }
            }
        }
    }
}

/// Each way to repeat the multi-connectors, in at most `room` links.
fn repeated(side: &[Connector], room: usize) -> Vec<Vec<&'static str>> {
    let Some((&(name, multi), rest)) = side.split_first() else {
        return vec![Vec::new()];
    };
    let counts = 1..=if multi { room } else { room.min(1) };
    counts
        .flat_map(|count| {
            repeated(rest, room - count)
                .into_iter()
                .map(move |rest| [vec![name; count], rest].concat())
        })
        .collect()
}

pub fn reached_from(start: usize, pairs: &[(usize, usize)]) -> BTreeSet<usize> {
    let mut reached = BTreeSet::from([start]);
    while let Some(&(a, b)) = pairs
        .iter()
        .find(|(a, b)| reached.contains(a) != reached.contains(b))
    {
        reached.extend([a, b]);
    }
    reached
}
