//! The short paths between two words of a predicted tree, each with its chance.
//!
//! Link Grammar and the treebanks disagree on heads: a link goes to the auxiliary, the preposition or the
//! conjunction, where an arc goes to the verb, the noun or the first conjunct. So a link matches a path, which
//! may start with free hops from such a word to the one that it stands for.

use crate::hash;
use crate::labels::Labels;
use crate::role::Role;
use crate::scored_tree::{Attachment, ScoredTree};
use linkbridge_core::treebank::universal;

/// A path has at most this many arcs beside its free hops, and at most this many free hops at each end.
const MAX_ARCS: u8 = 2;
const MAX_HOPS: u8 = 3;
/// Less likely paths are forgotten.
const LEAST_CHANCE: f32 = 0.01;

/// How the word at one end of a path stands to the word that its free hops lead to.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Stance {
    /// It is that word, or may head the phrase in its place: an auxiliary, a conjunction, a part of a name.
    Head,
    /// It is a preposition or a subordinator.
    Marker,
    Punctuation,
}

/// What paths need to know of a relation.
#[derive(Clone, Copy)]
pub(crate) struct Relation {
    hash: u64,
    /// Present if it can be a free hop.
    hop: Option<Stance>,
    /// A word that hangs by this from a later conjunct stands for the first one.
    pub may_coordinate: bool,
    pub is_conjunct: bool,
    /// The role that it is scored in.
    pub role: Option<Role>,
    /// The role of a link that goes with it. Link Grammar has more subjects than are scored.
    role_of_link: Option<Role>,
}

impl Relation {
    pub fn is_hop(&self) -> bool {
        self.hop.is_some()
    }

    pub fn is_punctuation(&self) -> bool {
        self.hop == Some(Stance::Punctuation)
    }
}

pub(crate) fn relations(names: &Labels) -> Vec<Relation> {
    let mut relations = Vec::new();
    for name in names.names() {
        let universal = universal(name);
        let hop = match universal {
            "aux" | "cop" | "flat" | "fixed" | "goeswith" | "cc" => Some(Stance::Head),
            "case" | "mark" => Some(Stance::Marker),
            "punct" => Some(Stance::Punctuation),
            _ => None,
        };
        let role_of_link = match universal {
            "expl" | "csubj" => Some(Role::Subject),
            _ => Role::of(name),
        };
        relations.push(Relation {
            hash: hash::of(0, name),
            hop,
            may_coordinate: matches!(universal, "cc" | "punct"),
            is_conjunct: universal == "conj",
            role: Role::of(name),
            role_of_link,
        });
    }
    relations
}

/// The way up from one end of a path to its highest word.
#[derive(Clone, Copy)]
pub(crate) struct Climb {
    start: u16,
    top: u16,
    /// The word just under the top, or the top itself if the climb is empty.
    below: u16,
    signature: u64,
    chance: f32,
    hops: u8,
    may_coordinate: bool,
    pub stance: Stance,
    pub arcs: u8,
    /// That of its first arc.
    pub role: Option<Role>,
}

#[derive(Clone, Copy)]
pub(crate) struct Path {
    /// From the earlier word, and from the later one.
    pub climbs: [Climb; 2],
    pub chance: f32,
}

impl Path {
    /// A hash of its relations, in order.
    pub fn signature(&self) -> u64 {
        hash::pair(self.climbs[0].signature, self.climbs[1].signature)
    }

    fn pair_index(&self) -> usize {
        pair_index(self.climbs[0].start.into(), self.climbs[1].start.into())
    }
}

pub(crate) struct Paths {
    /// In order of their ends' [`pair_index`].
    all: Vec<Path>,
    /// For each pair, where its paths start, and one entry more.
    starts: Vec<u32>,
}

/// Numbers the pairs of words from 0, without gaps.
#[inline]
pub(crate) fn pair_index(earlier: usize, later: usize) -> usize {
    later * (later - 1) / 2 + earlier
}

impl Paths {
    pub fn new(scored: &ScoredTree, relations: &[Relation]) -> Self {
        let mut climbs = climbs(scored, relations);
        climbs.sort_by_cached_key(|climb| (climb.top, climb.start));
        let mut all = Vec::with_capacity(2 * climbs.len());
        for meeting in climbs.chunk_by(|a, b| a.top == b.top) {
            for (index, earlier) in meeting.iter().enumerate() {
                for later in &meeting[index + 1..] {
                    let chance = earlier.chance * later.chance;
                    // Climbs that come through the same word have met already, lower down.
                    let meet_here = earlier.below != later.below && earlier.start != later.start;
                    if meet_here && earlier.arcs + later.arcs <= MAX_ARCS && chance >= LEAST_CHANCE
                    {
                        let climbs = [*earlier, *later];
                        all.push(Path { climbs, chance });
                    }
                }
            }
        }
        all.sort_by_cached_key(Path::pair_index);

        let mut starts = Vec::new();
        for (index, path) in all.iter().enumerate() {
            starts.resize(path.pair_index() + 1, index as u32);
        }
        starts.resize(pair_index(0, scored.tokens.len()) + 1, all.len() as u32);
        Self { all, starts }
    }

    /// There are none unless `earlier` does come first.
    pub fn between(&self, earlier: usize, later: usize) -> &[Path] {
        if earlier >= later {
            return &[];
        }
        let pair = pair_index(earlier, later);
        &self.all[self.starts[pair] as usize..self.starts[pair + 1] as usize]
    }
}

fn climbs(scored: &ScoredTree, relations: &[Relation]) -> Vec<Climb> {
    let mut climbs: Vec<Climb> = (0..scored.tokens.len() as u16).map(Climb::empty).collect();
    let mut next = 0;
    while let Some(&climb) = climbs.get(next) {
        for attachment in &scored.tokens[usize::from(climb.top)].attachments {
            if let Some(higher) = climb.extended(attachment, &relations[attachment.relation]) {
                climbs.push(higher);
            }
        }
        next += 1;
    }
    climbs
}

impl Climb {
    fn empty(word: u16) -> Self {
        Self {
            start: word,
            top: word,
            below: word,
            signature: 0,
            chance: 1.0,
            hops: 0,
            may_coordinate: false,
            stance: Stance::Head,
            arcs: 0,
            role: None,
        }
    }

    fn extended(&self, attachment: &Attachment, relation: &Relation) -> Option<Self> {
        let mut higher = Self {
            top: attachment.head as u16,
            below: self.top,
            signature: hash::pair(self.signature, relation.hash),
            chance: self.chance * attachment.chance,
            may_coordinate: false,
            ..*self
        };
        if self.may_coordinate && relation.is_conjunct {
            higher.stance = Stance::Head;
        } else if let Some(stance) = relation.hop
            && self.arcs == 0
        {
            higher.hops += 1;
            higher.may_coordinate = relation.may_coordinate;
            if stance > self.stance {
                higher.stance = stance;
            }
        } else {
            higher.arcs += 1;
            if self.arcs == 0 {
                higher.role = relation.role_of_link;
            }
        }
        let turns_back = higher.top == self.below || higher.top == self.start;
        if turns_back
            || higher.arcs > MAX_ARCS
            || higher.hops > MAX_HOPS
            || higher.chance < LEAST_CHANCE
        {
            return None;
        }
        Some(higher)
    }
}
