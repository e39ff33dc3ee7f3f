//! The guide's costs for one sentence, on the scale of the dictionary's.

use crate::agreement::{NO_PATH, agreement};
use crate::example::Example;
use crate::guide::Guide;
use crate::link_counts::Sightings;
use crate::link_keys::{Context, Sort};
use crate::network::run::Encoded;
use crate::outline::Outline;
use crate::pairs::Pair;
use crate::paths::{Paths, pair_index};
use crate::role::Role;
use crate::scored_tree::{ScoredTree, Token};
use linkbridge_core::cost::{self, Cost};
use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::dictionary::lexicon::split_subscript;
use linkbridge_core::dictionary::link_types::LinkTypes;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::text::ByteSpan;
use std::ops::Range;
use std::sync::OnceLock;

/// The signatures that stand for having no path, between neighbours and between other words, and for two
/// pieces of one of the treebank's words.
const APART: u64 = 1;
const NEIGHBOURS: u64 = 2;
const ONE_WORD: u64 = 3;

// These weights put the guide's say on the scale of the dictionary's costs. They were chosen by trial.

/// What a link earns if it says what the tree says.
const WORTH_OF_AGREEMENT: f32 = 1.5;
/// What a link pays for each unit of surprise: the negative logarithm of its chance between such words.
const COST_OF_LINK_SURPRISE: f32 = 0.55;
/// A link that is at least this likely is no surprise.
const USUAL_LINK: f32 = 0.5;
/// The chance that is granted to a link that was never seen, so that it has a finite cost.
const UNSEEN_LINK: f32 = 0.002;
/// The share of its surprise that a link to a mark pays.
const SHARE_FOR_MARKS: f32 = 0.4;
/// The same for a reading, by how it fits the word's tags.
const COST_OF_READING_SURPRISE: f32 = 0.5;
const UNSEEN_READING: f32 = 0.02;
/// What each arc inside a phrase earns when a rule takes the phrase as one word, and what each stray arc costs.
const WORTH_OF_INNER_ARC: f32 = 0.6;
const COST_OF_STRAY_ARC: f32 = 1.5;

/// Links and readings that are less likely than this are pruned.
const LEAST_LINK: f32 = 0.0003;
const LEAST_READING: f32 = 0.04;
/// Loose pruning allows any link between words that have this chance of a short path.
const LEAST_LOOSE_PATH: f32 = 0.3;

/// The tree of a longer sentence would take too long to find, and the core refuses such sentences.
const MAX_WORDS: usize = 600;

/// How much the guide keeps out of a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pruning {
    /// Every reading and link that is unlikely.
    Tight,
    /// Only the unlikely links between words that are neither neighbours nor joined by a likely path.
    Loose,
    /// Nothing.
    Off,
}

/// Where one of the parser's words stands in the guide's tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Site(pub(crate) usize);

impl Site {
    /// The left wall, from which the root hangs.
    pub const WALL: Self = Self(0);
}

/// What the guide says of one sentence. Bytes are those of that sentence.
pub struct Prediction<'g> {
    pub(crate) guide: &'g Guide,
    pub(crate) text: String,
    pub(crate) scored: ScoredTree,
    /// Of the best tree.
    pub(crate) outline: Outline,
    paths: Paths,
    /// By [`pair_index`], each worked out when it is first asked for.
    pairs: Vec<OnceLock<Pair>>,
    /// Laid out in the same way: the types of link that are worth trying.
    types: OnceLock<Vec<LinkTypes>>,
    /// For each byte of the text, and for its end, how many tokens end at it or before it.
    tokens_before: Vec<u32>,
    /// For each token, how many arcs of the best tree lie between it and the wall.
    depths: Vec<usize>,
    disorder: OnceLock<f32>,
    /// For each token, whether it is punctuation.
    marks: Vec<bool>,
    /// Absent if the tree is a treebank's.
    pub(crate) encoded: Option<Encoded<'g>>,
}

pub(crate) fn as_cost(value: f32) -> Cost {
    cost::from_f64(f64::from(value))
}

impl Guide {
    /// What the network believes of a sentence. `None` if it has no words, or too many.
    pub fn predict(&self, text: &str) -> Option<Prediction<'_>> {
        let words = self.model.segmenter.words(text);
        let forms = words.iter().map(|bytes| &text[bytes.clone()]);
        self.predict_on_words(text, &words, forms)
    }

    /// The same with the caller's own words: the bytes of each, in order, and how each is spelt.
    pub fn predict_on_words<'w>(
        &self,
        text: &str,
        words: &[Range<usize>],
        forms: impl Iterator<Item = &'w str>,
    ) -> Option<Prediction<'_>> {
        if words.is_empty() || words.len() > MAX_WORDS {
            return None;
        }
        let encoded = self.encode(&forms.collect::<Vec<_>>());
        let mut prediction = Prediction::new(text, ScoredTree::of_network(words, &encoded), self);
        prediction.encoded = Some(encoded);
        Some(prediction)
    }

    /// The prediction of a guide that knew the example's tree for certain.
    pub fn predict_from(&self, example: &Example) -> Prediction<'_> {
        let scored = ScoredTree::of_example(example, &self.model.scheme);
        Prediction::new(&example.text, scored, self)
    }
}

impl<'g> Prediction<'g> {
    fn new(text: &str, scored: ScoredTree, guide: &'g Guide) -> Self {
        let count = scored.tokens.len();
        let mut marks = Vec::with_capacity(count);
        let mut tokens_before = Vec::with_capacity(text.len() + 1);
        for (index, token) in scored.tokens.iter().enumerate() {
            marks.push(index > 0 && guide.relations[token.chosen.relation].is_punctuation());
            tokens_before.resize(token.bytes.end.max(tokens_before.len()), index as u32);
        }
        tokens_before.resize(text.len() + 1, count as u32);
        Self {
            pairs: (0..pair_index(0, count)).map(|_| OnceLock::new()).collect(),
            types: OnceLock::new(),
            tokens_before,
            depths: (0..count).map(|token| scored.depth(token)).collect(),
            disorder: OnceLock::new(),
            marks,
            encoded: None,
            guide,
            text: text.into(),
            paths: Paths::new(&scored, &guide.relations),
            outline: scored.outline(&guide.model.scheme),
            scored,
        }
    }

    /// The sentence.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The same guide's prediction on the sentence if it had further spaces, as `spaced` has. `unspaced` turns a byte of
    /// that into one of the sentence. A treebank's tree has no other prediction to give.
    pub fn on_respaced(&self, spaced: &str, unspaced: impl Fn(usize) -> usize) -> Option<Self> {
        if self.is_certain() {
            return None;
        }
        let mut words = self.guide.model.segmenter.words(spaced);
        for word in &mut words {
            *word = unspaced(word.start)..unspaced(word.end);
        }
        let forms = words.iter().map(|bytes| &self.text[bytes.clone()]);
        self.guide.predict_on_words(&self.text, &words, forms)
    }

    /// The site of a word with these bytes: the highest of the tree's words in it. A phantom has none.
    pub fn site(&self, bytes: ByteSpan) -> Option<Site> {
        let tokens = self.tokens_in(bytes);
        if tokens.len() == 1 {
            return Some(Site(tokens.start));
        }
        tokens
            .min_by_key(|&token| (self.is_mark(token), self.depths[token]))
            .map(Site)
    }

    /// What a link adds to a linkage's rank. A likely link takes something off.
    pub fn link_cost(&self, first: Site, second: Site, label: &str) -> Cost {
        let earlier = first.0.min(second.0);
        let later = first.0.max(second.0);
        if earlier == later {
            return 0;
        }
        let link_type = split_label(label).0;
        let claimed = Role::claimed_by(link_type);
        let has_mark = self.is_mark(earlier) || self.is_mark(later);
        let pair = self.pair(earlier, later);
        let mut agreed = if has_mark {
            0.0
        } else {
            pair.pathless * NO_PATH
        };
        for path in self.paths.between(earlier, later) {
            agreed += path.chance * agreement(path, link_type, claimed);
        }

        let mut surprise = 0.0;
        if !self.guide.model.links.is_empty() {
            let chance = pair.chance(Sort::of(label), &self.guide.model.links);
            surprise = -libm::logf((chance / USUAL_LINK).min(1.0) + UNSEEN_LINK);
        }
        if has_mark && link_type == "X" {
            // Treebanks hang marks by conventions of their own, which say little of the links.
            surprise *= SHARE_FOR_MARKS;
        }
        as_cost(COST_OF_LINK_SURPRISE * surprise - WORTH_OF_AGREEMENT * agreed)
    }

    /// The types of link that are worth trying between the two.
    #[inline]
    pub fn likely_types(&self, first: Site, second: Site, pruning: Pruning) -> LinkTypes {
        let earlier = first.0.min(second.0);
        let later = first.0.max(second.0);
        if earlier == later || pruning == Pruning::Off {
            return LinkTypes::ALL;
        }
        if pruning == Pruning::Loose && self.are_close(earlier, later) {
            return LinkTypes::ALL;
        }
        self.types.get_or_init(|| self.all_likely_types())[pair_index(earlier, later)]
    }

    /// Whether the two are neighbours, or the wall and a word, or are fairly likely to have a short path between them.
    fn are_close(&self, earlier: usize, later: usize) -> bool {
        let chance: f32 = self
            .paths
            .between(earlier, later)
            .iter()
            .map(|path| path.chance)
            .sum();
        later == earlier + 1 || earlier == 0 || chance >= LEAST_LOOSE_PATH
    }

    fn all_likely_types(&self) -> Vec<LinkTypes> {
        let mut types = Vec::with_capacity(self.pairs.len());
        for later in 1..self.scored.tokens.len() {
            types.extend((0..later).map(|earlier| self.find_likely_types(earlier, later)));
        }
        types
    }

    /// The tokens that have any of these bytes.
    #[inline]
    pub(crate) fn tokens_in(&self, bytes: ByteSpan) -> Range<usize> {
        let tokens = &self.scored.tokens;
        let first = self.tokens_before[bytes.start.min(self.text.len())] as usize;
        let mut end = first;
        while !bytes.is_empty()
            && tokens
                .get(end)
                .is_some_and(|token| token.bytes.start < bytes.end)
        {
            end += 1;
        }
        first..end
    }

    fn find_likely_types(&self, earlier: usize, later: usize) -> LinkTypes {
        let has_mark = self.is_mark(earlier) || self.is_mark(later);
        let may_lack_path = later - earlier == 1 || earlier == 0 || has_mark;
        if !may_lack_path && self.paths.between(earlier, later).is_empty() {
            return LinkTypes::NONE;
        }
        if self.is_certain() || self.guide.model.links.is_empty() {
            return LinkTypes::ALL;
        }
        let mut types = self.pair(earlier, later).likely_types(LEAST_LINK);
        if has_mark {
            types.insert(LinkTypes::bit_of("X"));
        }
        if later - earlier == 1 {
            // "A" and "an" link to the next word, whatever it is, to check its sound.
            types.insert(LinkTypes::bit_of("PH"));
        }
        types
    }

    fn pair(&self, earlier: usize, later: usize) -> &Pair {
        self.pairs[pair_index(earlier, later)].get_or_init(|| {
            let paths = self.paths.between(earlier, later);
            Pair::new(paths, &self.guide.model.links, |path| {
                self.context(earlier, later, path)
            })
        })
    }

    /// What it adds to a linkage's rank that a word is read as this entry, such as `saw.n`.
    pub fn reading_cost(&self, site: Site, entry: &str) -> Cost {
        let chance = (self.fit(site, entry) + UNSEEN_READING).min(1.0);
        as_cost(-COST_OF_READING_SURPRISE * libm::logf(chance))
    }

    /// Whether the word's tags leave this entry any chance.
    pub fn may_be_read_as(&self, site: Site, entry: &str) -> bool {
        self.is_certain() || self.fit(site, entry) >= LEAST_READING
    }

    fn fit(&self, site: Site, entry: &str) -> f32 {
        let subscript = split_subscript(entry).1;
        if site == Site::WALL || subscript.is_empty() {
            return 1.0;
        }
        self.guide
            .model
            .links
            .fit(subscript, &self.token(site).tags)
    }

    /// Whether a word may head the phrase at these bytes: it is the top of the best tree there, or stands for it.
    pub fn is_top(&self, site: Site, phrase: ByteSpan) -> bool {
        let inside = self.tokens_in(phrase);
        let mut arc = self.token(site).chosen;
        let mut coordinates = false;
        while inside.contains(&arc.head) {
            let relation = &self.guide.relations[arc.relation];
            if !(relation.is_hop() || (coordinates && relation.is_conjunct)) {
                return false;
            }
            coordinates = relation.may_coordinate;
            arc = self.scored.tokens[arc.head].chosen;
        }
        true
    }

    /// How many arcs are expected to cross the edge of a span, beyond the one by which a phrase hangs. Marks and
    /// conjunctions do not count, since they belong to either side.
    pub fn stray_arcs(&self, bytes: ByteSpan) -> f32 {
        let inside = self.tokens_in(bytes);
        let mut crossing = 0.0;
        for (index, token) in self.scored.tokens.iter().enumerate() {
            for attachment in &token.attachments {
                let crosses = inside.contains(&index) != inside.contains(&attachment.head);
                if crosses && !self.guide.relations[attachment.relation].may_coordinate {
                    crossing += attachment.chance;
                }
            }
        }
        (crossing - 1.0_f32).max(0.0)
    }

    /// What it adds to a linkage's rank that a rule takes several words as one, without linking them by the grammar.
    pub fn phrase_cost(&self, bytes: ByteSpan) -> Cost {
        let words = self
            .tokens_in(bytes)
            .filter(|&token| !self.is_mark(token))
            .count();
        if words < 2 {
            return 0;
        }
        // The arcs inside it would have earned something as links.
        let earned = WORTH_OF_INNER_ARC * (words - 1) as f32;
        as_cost(COST_OF_STRAY_ARC * self.stray_arcs(bytes) - earned)
    }

    /// The mean chance of the best tree's arcs.
    pub(crate) fn certainty(&self) -> f32 {
        let mut total = 0.0;
        let mut words = 0.0;
        for index in 1..self.scored.tokens.len() {
            if !self.is_mark(index) {
                total += self.scored.tokens[index].chosen.chance;
                words += 1.0;
            }
        }
        if words > 0.0 { total / words } else { 1.0 }
    }

    /// Whether the best tree has a verb or a copula at its root.
    pub fn is_clause(&self) -> bool {
        self.outline
            .words
            .iter()
            .any(|word| word.role == Some(Role::Root) && word.is_predicate)
    }

    /// The chance that the sentence is word salad: the mean over its words.
    pub fn disorder(&self) -> f32 {
        let Some(encoded) = &self.encoded else {
            return 0.0;
        };
        let words = self.scored.tokens.len() - 1;
        *self.disorder.get_or_init(|| {
            let order = encoded.order();
            let total: f32 = (1..=words).map(|word| order.of(word)[1]).sum();
            total / words as f32
        })
    }

    /// What the table of links can learn from a linkage that agrees with this tree.
    pub fn sightings(&self, linkage: &Linkage) -> Sightings {
        let sites = self.sites_of(linkage);
        let mut sightings = Sightings::default();
        for (right, later) in sites.iter().enumerate() {
            let Some(later) = *later else { continue };
            if later != Site::WALL {
                let subscript = split_subscript(&linkage.words[right].entry).1;
                sightings
                    .readings
                    .push((subscript.into(), self.best_tag(later.0)));
            }
            for (left, earlier) in sites[..right].iter().enumerate() {
                let Some(earlier) = *earlier else { continue };
                let link = linkage
                    .links
                    .iter()
                    .find(|link| link.left == left && link.right == right);
                let path = self.paths.between(earlier.0, later.0).first();
                let context = self.context(earlier.0, later.0, path.map(|path| path.signature()));
                sightings
                    .pairs
                    .push((context, link.map(|link| Sort::of(&link.label))));
            }
        }
        sightings
    }

    pub(crate) fn sites_of(&self, linkage: &Linkage) -> Vec<Option<Site>> {
        let mut sites = Vec::new();
        for (word, bytes) in linkage.words.iter().zip(self.bytes_of_words(linkage)) {
            if word.is_wall() && sites.is_empty() {
                sites.push(Some(Site::WALL));
            } else {
                sites.push(self.site(bytes));
            }
        }
        sites
    }

    /// Whether the tree is a treebank's. Training then must be free to find links that the table lacks.
    pub(crate) fn is_certain(&self) -> bool {
        self.encoded.is_none()
    }

    fn token(&self, site: Site) -> &Token {
        &self.scored.tokens[site.0]
    }

    pub(crate) fn is_mark(&self, token: usize) -> bool {
        self.marks[token]
    }

    /// The wall's is a number that no tag has.
    fn best_tag(&self, token: usize) -> usize {
        self.scored.tokens[token]
            .tags
            .first()
            .map_or(usize::from(u16::MAX), |tag| tag.label)
    }

    fn context(&self, earlier: usize, later: usize, path: Option<u64>) -> Context {
        let no_path = match earlier.abs_diff(later) {
            0 => ONE_WORD,
            1 => NEIGHBOURS,
            _ => APART,
        };
        Context {
            path: path.unwrap_or(no_path),
            tags: [self.best_tag(earlier), self.best_tag(later)],
        }
    }
}
