//! The arcs of the best tree that a complete linkage lacks, as links that a user can ask for.

use crate::prediction::Prediction;
use crate::role::Role;
use crate::roles::Judge;
use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::dictionary::grammar::IDIOM_LABEL;
use linkbridge_core::linkage::Linkage;
use std::ops::Range;

const PARTICLE: &str = "compound:prt";

/// A link that the guide expects, and the linkage lacks.
pub struct Dispute {
    /// `subject`, `object`, `particle`, `modifier`, `determiner`, `preposition` or `clause`.
    pub role: &'static str,
    /// For a subject this is the first auxiliary, if there is one, since Link Grammar links the subject to it.
    pub head: DisputedWord,
    /// For a prepositional phrase this is the preposition.
    pub dependent: DisputedWord,
    /// The network's chance of the arc.
    pub chance: f32,
    /// Whether it is a subject or an object.
    pub is_skeleton: bool,
}

/// One end of a [`Dispute`].
pub struct DisputedWord {
    /// Its place among the linkage's words.
    pub index: usize,
    /// Its universal word class, such as `NOUN`, as the network has it.
    pub class: String,
}

/// A linkage, laid over the best tree.
struct Hearing<'a> {
    prediction: &'a Prediction<'a>,
    linkage: &'a Linkage,
    /// For each word of the linkage, its tokens.
    own_tokens: Vec<Range<usize>>,
    judge: Judge<'a>,
}

impl Prediction<'_> {
    /// What a complete linkage of the sentence lacks. The root is left out, on which the two schemes often differ.
    pub fn disputes(&self, linkage: &Linkage) -> Vec<Dispute> {
        let own_tokens = self.covered(&self.bytes_of_words(linkage), true);
        let covered = with_idioms_whole(&own_tokens, linkage);
        let hearing = Hearing {
            prediction: self,
            linkage,
            own_tokens,
            judge: Judge::new(&self.outline, &covered, &linkage.links),
        };
        let mut disputes = Vec::new();
        for (child, word) in self.outline.words.iter().enumerate().skip(1) {
            // No link can lie inside one word or idiom.
            let is_inside =
                |tokens: &Range<usize>| tokens.contains(&child) && tokens.contains(&word.head);
            if word.head != 0 && !covered.iter().any(is_inside) {
                disputes.extend(hearing.dispute(child));
            }
        }
        disputes
    }
}

/// Any word of an idiom may have its links, so each stands for them all.
fn with_idioms_whole(own_tokens: &[Range<usize>], linkage: &Linkage) -> Vec<Range<usize>> {
    let mut idioms: Vec<Range<usize>> = Vec::new();
    for link in linkage
        .links
        .iter()
        .filter(|link| link.label == IDIOM_LABEL)
    {
        match idioms.last_mut() {
            Some(idiom) if idiom.contains(&link.left) => idiom.end = idiom.end.max(link.right + 1),
            _ => idioms.push(link.left..link.right + 1),
        }
    }
    let mut covered = own_tokens.to_vec();
    for idiom in idioms {
        let mut written = own_tokens[idiom.clone()].to_vec();
        written.retain(|tokens| !tokens.is_empty());
        if let (Some(first), Some(last)) = (written.first(), written.last()) {
            covered[idiom].fill(first.start..last.end);
        }
    }
    covered
}

impl Hearing<'_> {
    /// `None` if the linkage has the arc by which this token hangs, or if no role names it.
    fn dispute(&self, child: usize) -> Option<Dispute> {
        let below = &self.prediction.outline.words[child];
        let chosen = self.prediction.scored.tokens[child].chosen;
        let mut head = self.end_of_name(below.head);
        let mut dependent = self.end_of_name(child);
        let role = self.missing_role(child)?;
        if below.role == Some(Role::Subject) {
            head = self.first_auxiliary(below.head).unwrap_or(head);
        }
        if below.role == Some(Role::Preposition) {
            dependent = *below.prepositions.first()?;
        }
        Some(Dispute {
            role,
            head: self.word_at(head)?,
            dependent: self.word_at(dependent)?,
            chance: chosen.chance,
            is_skeleton: below.role.is_some_and(Role::is_skeleton),
        })
    }

    fn missing_role(&self, child: usize) -> Option<&'static str> {
        let below = &self.prediction.outline.words[child];
        let relation = self.prediction.scored.tokens[child].chosen.relation;
        if self.prediction.guide.model.scheme.relations.name(relation) == PARTICLE {
            let is_linked = self.judge.has_link(&[child], &[below.head]);
            return (!is_linked).then_some("particle");
        }
        let role = below.role?;
        if self.judge.arc(child, below.head, role)?.is_linked {
            return None;
        }
        match role {
            Role::Root => None,
            Role::Subject | Role::Object if self.is_relative_pronoun(child) => None,
            Role::Subject if self.is_subject_of_infinitive(child) => None,
            // The phrase hangs where it should, so the difference lies inside it.
            Role::Preposition if self.judge.attaches(&below.prepositions, below.head) => None,
            // Link Grammar links an adverb that opens a clause to the subject.
            Role::Modifier if self.judge.attaches(&[child], below.head) => None,
            Role::Modifier if self.prediction.relation_of(child) == "det" => Some("determiner"),
            _ => Some(role.name()),
        }
    }

    /// Link Grammar gives a relative pronoun's role to the noun before it.
    fn is_relative_pronoun(&self, token: usize) -> bool {
        let Some(word) = self.word_at(token) else {
            return false;
        };
        let mut links = self.linkage.links_of(word.index);
        let follows_noun =
            links.any(|(link, other)| other < word.index && split_label(&link.label).0 == "R");
        follows_noun
            && self.prediction.scored.tokens[token].chosen.head > token
            && word.class == "PRON"
    }

    /// As in "for us to go", between two subordinators. Link Grammar takes it for the object of the first.
    fn is_subject_of_infinitive(&self, token: usize) -> bool {
        let words = &self.prediction.outline.words;
        let subordinators = &words[words[token].head].subordinators;
        subordinators.iter().any(|&word| word < token)
            && subordinators.iter().any(|&word| word > token)
    }

    /// A treebank hangs a name from its first word, and Link Grammar from its last.
    fn end_of_name(&self, token: usize) -> usize {
        let group = self.prediction.outline.words[token].group.iter().copied();
        let parts = group.filter(|&part| self.prediction.relation_of(part) == "flat");
        parts.max().unwrap_or(token)
    }

    fn first_auxiliary(&self, verb: usize) -> Option<usize> {
        let mut group = self.prediction.outline.words[verb].group.iter().copied();
        group.find(|&token| {
            token != verb && matches!(self.prediction.relation_of(token), "aux" | "cop")
        })
    }

    fn word_at(&self, token: usize) -> Option<DisputedWord> {
        let index = self
            .own_tokens
            .iter()
            .position(|tokens| tokens.contains(&token))?;
        let class = self.prediction.scored.tokens[token].classes.first()?.label;
        Some(DisputedWord {
            index,
            class: self
                .prediction
                .guide
                .model
                .scheme
                .classes
                .name(class)
                .into(),
        })
    }
}
