//! The dependency tree of a sentence, from the network's chances and the sentence's linkage together.

use crate::bonds::{Bond, Bonding};
use crate::network::run::Encoded;
use crate::prediction::Prediction;
use crate::roles::Judge;
use crate::tree::best_heads;
use linkbridge_core::linkage::{Link, Linkage};
use linkbridge_core::text::character_boundaries;
use linkbridge_core::treebank::{GoldWord, universal};

/// What a bond adds to its arc. It is more than all the other arcs of a sentence can have.
const WORTH_OF_BOND: f32 = 2000.0;
/// The relation of a word that the scheme has no name for.
const UNSPECIFIED: &str = "dep";

impl Prediction<'_> {
    /// The tree over the words that the guide read. An arc gains if the linkage has it, and the links that pass
    /// `is_binding` become arcs whatever the network believes.
    ///
    /// If the caller gave the words, `given_forms` spells them, and they stay as they are. Spans count characters.
    pub fn tree(
        &self,
        linkage: Option<&Linkage>,
        is_binding: impl Fn(&Link) -> bool,
        given_forms: Option<&[String]>,
    ) -> Vec<GoldWord> {
        let Some(encoded) = &self.encoded else {
            return Vec::new();
        };
        let mut bonds = Vec::new();
        if let Some(linkage) = linkage
            && linkage.links.iter().any(&is_binding)
        {
            let bonding = Bonding::new(self, linkage);
            for link in linkage.links.iter().filter(|link| is_binding(link)) {
                bonds.extend(bonding.bond(link));
            }
        }
        let judge = linkage.map(|linkage| self.judge(linkage));
        let heads = self.heads(judge.as_ref(), &bonds);

        let mut words = self.tagged_words(given_forms);
        for (word, child) in words.iter_mut().zip(1..) {
            word.head = heads[child];
            let bond = bonds
                .iter()
                .find(|bond| bond.child == child && bond.head == word.head);
            word.relation = self.relation(child, word.head, bond, encoded).into();
        }
        let morphology = self.guide.model.morphology.get();
        morphology.describe(
            &mut words,
            &self.guide.model.language,
            &self.guide.lists.dictionary.compiled().lexicon,
        );
        if given_forms.is_some() {
            return words;
        }
        morphology.find_tokens(words)
    }

    /// Each token's head.
    fn heads(&self, judge: Option<&Judge>, bonds: &[Bond]) -> Vec<usize> {
        let tokens = &self.scored.tokens;
        let mut scores = self.scored.head_chances.clone();
        for (child, token) in tokens.iter().enumerate() {
            for attachment in &token.attachments {
                if let Some(judge) = judge
                    && let Some(role) = self.guide.relations[attachment.relation].role
                    && judge
                        .arc(child, attachment.head, role)
                        .is_some_and(|arc| arc.is_linked)
                {
                    // The linkage doubles the arc's chance, so it decides only where the network is in doubt.
                    scores[child][attachment.head] += attachment.chance;
                }
            }
        }
        for bond in bonds {
            scores[bond.child][bond.head] += WORTH_OF_BOND;
            if bond.may_turn {
                scores[bond.head][bond.child] += WORTH_OF_BOND;
            }
        }
        // A mark heads nothing, if any word can.
        let scheme = &self.guide.model.scheme;
        for (mark, token) in tokens.iter().enumerate().skip(1) {
            if scheme.classes.name(token.classes[0].label) == "PUNCT" {
                scores[mark][0] -= 1.0;
                for of_child in &mut scores[1..] {
                    of_child[mark] -= 1.0;
                }
            }
        }
        best_heads(&scores)
    }

    fn relation(&self, child: usize, head: usize, bond: Option<&Bond>, encoded: &Encoded) -> &str {
        if head == 0 {
            return "root";
        }
        let names = &self.guide.model.scheme.relations;
        let allowed = bond.map_or(&[][..], |bond| bond.relations);
        let is_allowed = |name: &str| {
            name != "root"
                && (allowed.is_empty()
                    || allowed.contains(&name)
                    || allowed.contains(&universal(name)))
        };
        let chosen = self.scored.tokens[child].chosen;
        if chosen.head == head && is_allowed(names.name(chosen.relation)) {
            return names.name(chosen.relation);
        }
        let mut best = allowed.first().copied().unwrap_or(UNSPECIFIED);
        // The network knows nothing of an arc that it did not expect, so it must be fairly sure to beat the default.
        let mut highest = if allowed.is_empty() { 0.0 } else { 0.3 };
        let chances = encoded.relations(&[(child, head)]);
        for (name, &chance) in names.names().zip(chances.of(0)) {
            if chance > highest && is_allowed(name) {
                best = name;
                highest = chance;
            }
        }
        best
    }

    fn tagged_words(&self, given_forms: Option<&[String]>) -> Vec<GoldWord> {
        let scheme = &self.guide.model.scheme;
        let starts = character_boundaries(&self.text);
        let character_at = |byte: usize| starts.partition_point(|&start| start < byte);
        let mut words = Vec::new();
        for (index, token) in self.scored.tokens[1..].iter().enumerate() {
            let form = match given_forms {
                Some(forms) => &forms[index],
                None => &self.text[token.bytes.clone()],
            };
            words.push(GoldWord {
                form: form.into(),
                span: character_at(token.bytes.start)..character_at(token.bytes.end),
                tag: scheme.classes.name(token.classes[0].label).into(),
                fine_tag: scheme.tags.name(token.tags[0].label).into(),
                ..GoldWord::default()
            });
        }
        words
    }
}
