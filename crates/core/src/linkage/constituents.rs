//! Phrase structure, derived from the domains of `4.0.constituent-knowledge`.

use super::Linkage;
use super::domains::{Arc, Domains};
use crate::dictionary::knowledge::{Knowledge, pattern_matches};

#[derive(Clone, Copy)]
pub struct Constituent<'a> {
    pub label: &'static str,
    /// The indices of its first and last words.
    pub first: usize,
    pub last: usize,
    letter: char,
    starter: &'a str,
}

impl Constituent<'_> {
    pub(super) fn plain(label: &'static str, first: usize, last: usize) -> Self {
        Self {
            label,
            first,
            last,
            letter: ' ',
            starter: "",
        }
    }

    fn starts_with(&self, patterns: &[&str]) -> bool {
        !self.starter.is_empty()
            && patterns
                .iter()
                .any(|pattern| pattern_matches(pattern, self.starter))
    }
}

/// The constituents in the order that decides how they nest. `words` are as printed, walls included.
pub fn constituents<'a>(
    linkage: &'a Linkage,
    words: &'a [String],
    knowledge: &Knowledge,
) -> Vec<Constituent<'a>> {
    let mut builder = Builder {
        linkage,
        words,
        all: Vec::new(),
    };
    if words.len() >= 3 {
        builder.add_domains(knowledge);
        builder.add_complements();
        builder.adjust();
        super::bridged::add_spans(linkage, &mut builder.all);
    }
    builder.all
}

struct Builder<'a> {
    linkage: &'a Linkage,
    words: &'a [String],
    all: Vec<Constituent<'a>>,
}

impl<'a> Builder<'a> {
    fn is_comma(&self, word: usize) -> bool {
        self.words.get(word).is_some_and(|word| word == ",")
    }

    fn is_right_end(&self, word: usize, patterns: &[&str]) -> bool {
        self.linkage.links.iter().any(|link| {
            link.right == word
                && patterns
                    .iter()
                    .any(|pattern| pattern_matches(pattern, &link.label))
        })
    }

    fn add(&mut self, label: &'static str, first: usize, last: usize, origin: Constituent<'a>) {
        let clamp = |word: usize| word.clamp(1, self.words.len() - 2);
        self.all.push(Constituent {
            label,
            first: clamp(first),
            last: clamp(last),
            ..origin
        });
    }

    fn add_domains(&mut self, knowledge: &Knowledge) {
        let links = &self.linkage.links;
        let facts: Vec<_> = links
            .iter()
            .map(|link| knowledge.facts(&link.label))
            .collect();
        let arcs: Vec<Arc> = links
            .iter()
            .zip(&facts)
            .map(|(link, facts)| Arc {
                left: link.left,
                right: link.right,
                facts,
            })
            .collect();
        let mut domains = Domains::default();
        domains.build(&arcs);
        for domain in &domains.all {
            let (Arc { left, right, facts }, members) = (
                arcs[domain.starter],
                domains.members(domain).iter().map(|&link| arcs[link]),
            );
            let holds_root = "cdefguy".contains(facts.letter);
            let start = if holds_root { left } else { right };
            let first = members
                .clone()
                .map(|arc| arc.left)
                .filter(|&end| holds_root || end > left)
                .fold(start, usize::min);
            let last = members.map(|arc| arc.right).fold(start, usize::max);
            let label = match facts.letter {
                'a' | 'u' => "ADJP",
                'e' | 'i' => "ADVP",
                'n' | 'y' => "NP",
                'g' | 'p' => "PP",
                'k' => "PRT",
                'd' | 'h' => "QP",
                's' => "S",
                'b' | 'f' => "SBAR",
                'q' => "SINV",
                'c' | 't' | 'v' | 'z' => "VP",
                _ => continue,
            };
            self.add_with_extras(
                Constituent {
                    label,
                    first,
                    last,
                    letter: facts.letter,
                    starter: &links[domain.starter].label,
                },
                left,
            );
        }
    }

    fn add_with_extras(&mut self, base: Constituent<'a>, root: usize) {
        let Constituent {
            first,
            last,
            letter,
            ..
        } = base;
        let opener = first + usize::from(self.is_comma(first));
        self.add(base.label, first, last, base);
        let extras = [
            (matches!(letter, 'z' | 'c'), "S", first, last),
            (base.starts_with(&["Ce*", "Rn"]), "SBAR", first, last),
            (base.starts_with(&["R*", "MX#r"]), "WHNP", opener, opener),
            (base.starts_with(&["Mj"]), "WHPP", opener, opener + 1),
            (base.starts_with(&["Mj"]), "WHNP", opener + 1, opener + 1),
            (base.starts_with(&["Ss#d", "B#d"]), "WHNP", root, root),
            (base.starts_with(&["Ss#d", "B#d"]), "SBAR", root, last),
        ];
        extras
            .into_iter()
            .filter(|extra| extra.0)
            .for_each(|(_, label, first, last)| self.add(label, first, last, base));
        if base.starts_with(&["CP"]) {
            self.drop_leading_comma(self.all.len() - 1);
            self.add("S", 1, self.words.len() - 1, base);
        }
        if (base.starts_with(&["MVs"]) || letter == 'f')
            && self.words.get(opener).is_some_and(|word| word == "when")
        {
            self.add("WHADVP", opener, opener, base);
        }
        if letter == 't' {
            self.add("S", first, last, base);
        }
        if base.starts_with(&["QI", "Mr", "MX#d"]) {
            let questions_noun = self.is_right_end(opener, &["QI#d"]);
            let determines = self
                .linkage
                .links
                .iter()
                .any(|link| link.left == opener && pattern_matches("D##w", &link.label));
            if self.is_right_end(opener, &["Mr", "MX#d"]) || (questions_noun && determines) {
                let verb = (opener + 1..last)
                    .find(|&word| self.is_right_end(word, &["S", "SX", "SF"]))
                    .unwrap_or(last);
                self.add("WHNP", opener, verb.saturating_sub(1), base);
                self.add("S", verb, last, base);
            } else {
                self.add(
                    if questions_noun { "WHNP" } else { "WHADVP" },
                    opener,
                    opener,
                    base,
                );
            }
        }
    }

    fn add_complements(&mut self) {
        type Test = fn(&Constituent) -> bool;
        // The inner label and its test, the outer label, the new label, and whether the new part comes after.
        let passes: [(&str, Test, &str, &'static str, bool); 9] = [
            ("SBAR", |inner| inner.letter == 'f', "S", "S", true),
            ("PP", |inner| inner.letter == 'g', "S", "S", true),
            ("S", |inner| inner.starts_with(&["COp"]), "S", "S", true),
            (
                "VP",
                |inner| inner.starts_with(&["S", "SX", "SF"]) && !inner.starts_with(&["S##w"]),
                "S",
                "NP",
                false,
            ),
            (
                "SBAR",
                |inner| inner.starts_with(&["Rn", "R*", "MX#r", "Mr", "MX#d"]),
                "NP",
                "NP",
                false,
            ),
            ("VP", |inner| inner.starts_with(&["M"]), "NP", "NP", false),
            ("PP", |inner| inner.starts_with(&["M"]), "NP", "NP", false),
            (
                "NP",
                |inner| inner.starts_with(&["MX#*"]),
                "NP",
                "NP",
                false,
            ),
            (
                "NP",
                |inner| inner.starts_with(&["SI"]),
                "SINV",
                "VP",
                false,
            ),
        ];
        for (inner_label, test, outer_label, label, after) in passes {
            let present = self.all.len();
            for index in 0..present {
                let inner = self.all[index];
                if inner.label != inner_label || inner.letter == 'z' || !test(&inner) {
                    continue;
                }
                let others = self.all[..present]
                    .iter()
                    .enumerate()
                    .filter(|&(other, _)| other != index)
                    .map(|(_, outer)| outer);
                let around = others.filter(|outer| {
                    outer.label == outer_label
                        && outer.first <= inner.first
                        && outer.last >= inner.last
                });
                let Some(outer) =
                    around.min_by_key(|outer| (std::cmp::Reverse(outer.first), outer.last))
                else {
                    continue;
                };
                let (first, last) = if after {
                    (inner.last + 1, outer.last)
                } else {
                    (outer.first, inner.first - 1)
                };
                if first <= last {
                    self.all.push(Constituent::plain(label, first, last));
                    self.drop_leading_comma(index);
                    self.drop_trailing_comma(index);
                }
            }
        }
    }

    fn drop_leading_comma(&mut self, index: usize) -> bool {
        let dropped =
            self.is_comma(self.all[index].first) && self.all[index].first < self.all[index].last;
        self.all[index].first += usize::from(dropped);
        dropped
    }

    fn drop_trailing_comma(&mut self, index: usize) -> bool {
        let dropped =
            self.is_comma(self.all[index].last) && self.all[index].first < self.all[index].last;
        self.all[index].last -= usize::from(dropped);
        dropped
    }

    fn adjust(&mut self) {
        for index in 0..self.all.len() {
            let clause = self.all[index];
            if clause.starts_with(&["MVs", "MVg"]) {
                let mut around: Vec<&mut Constituent> = self
                    .all
                    .iter_mut()
                    .filter(|outer| outer.first < clause.first && outer.last >= clause.last)
                    .collect();
                around.sort_by_key(|outer| std::cmp::Reverse(outer.first));
                let below_clause = around
                    .into_iter()
                    .take_while(|outer| !matches!(outer.label, "S" | "NP"));
                below_clause
                    .filter(|outer| matches!(outer.letter, 'v' | 'a'))
                    .for_each(|outer| outer.last = clause.first - 1);
                self.drop_leading_comma(index);
            }
        }
        for index in 0..self.all.len() {
            if self.all[index].letter == 'p' {
                self.drop_leading_comma(index);
            }
        }
        while self.mend_overlaps() {}
        self.all.retain(|one| {
            let is_lone_modifier = one.first == one.last
                && (one.starts_with(&["A"]) || matches!(one.letter, 'd' | 'h'));
            !(one.starts_with(&["CP"])
                || (one.starter == "Wdc" && one.first == 2)
                || is_lone_modifier)
        });
        let end = self.words.len() - 1;
        let ends_at_wall = self
            .linkage
            .links
            .iter()
            .any(|link| (link.left, link.right) == (end - 1, end));
        for one in &mut self.all {
            one.last += usize::from(one.starts_with(&["YS", "YP"]));
            one.label = if matches!(one.starter, "MVpn" | "COn" | "Mpn") {
                "NP"
            } else {
                one.label
            };
            one.first -= usize::from(one.letter == 'h' && self.words[one.first - 1] == "$");
            one.last += usize::from(
                one.label == "S" && (one.first, one.last + 2) == (1, end) && ends_at_wall,
            );
        }
        let clauses = || self.all.iter().filter(|one| one.label == "S");
        if !(clauses().any(|clause| clause.first == 1)
            && clauses().any(|clause| clause.last >= end - 1))
        {
            self.all.push(Constituent::plain("S", 1, end));
        }
    }

    /// Returns whether a comma was dropped, which may leave more to mend.
    fn mend_overlaps(&mut self) -> bool {
        let mut dropped = false;
        for (a, b) in (0..self.all.len())
            .flat_map(|a| (0..self.all.len()).map(move |b| (a, b)))
            .collect::<Vec<_>>()
        {
            let (earlier, later) = (self.all[a], self.all[b]);
            if earlier.first < later.first
                && later.first <= earlier.last
                && earlier.last < later.last
            {
                if self.drop_trailing_comma(b) || self.drop_leading_comma(a) {
                    dropped = true;
                } else {
                    self.all[a].first = later.first;
                }
            }
        }
        dropped
    }
}
