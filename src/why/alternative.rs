//! Writes the rule with which one of a sentence's other linkages wins.

use super::diagnosis::Repair;
use super::investigator::Investigator;
use super::passage::Passage;
use super::preference::WantedLink;
use crate::analysis::Analysis;
use crate::rules::RuleSet;
use crate::rules::matcher::MAX_SPANS;
use linkbridge_core::dictionary::connector::{Direction, split_label};
use linkbridge_core::error::Result;
use linkbridge_core::linkage::{Link, Linkage};

/// Each link has two spans, and one more may be the wall's.
const MOST_LINKS: usize = MAX_SPANS / 2 - 1;

impl Investigator {
    /// The rule that prefers as few of the links of `chosen` as it takes to get them all. `None` if the best
    /// linkage has them already, or no preference brings them about.
    pub(crate) fn preferring(
        &self,
        analysis: &Analysis,
        chosen: &Linkage,
    ) -> Result<Option<Repair>> {
        let passage = self.passage(analysis);
        let request = self.request(&passage, analysis);
        let mut best = analysis.clone();
        let mut links: Vec<WantedLink> = Vec::new();
        let mut repair = None;
        while links.len() < MOST_LINKS
            && let Some(missing) = first_difference(chosen, &best, &passage)
            && !links.contains(&missing)
        {
            links.push(missing);
            let Some(mended) = request
                .repairs_for(&links, Vec::new(), &[])?
                .into_iter()
                .next()
            else {
                break;
            };
            let with_rule = |rules: RuleSet| rules.with_rules("repairs", &mended.repair.rule);
            best = self
                .builder
                .clone()
                .amending_rules(with_rule)
                .build()?
                .parse(analysis.text());
            repair = Some(mended.repair);
        }
        Ok(repair)
    }
}

/// A link of `chosen` that `best` lacks, or else one to forbid, which only `best` has.
fn first_difference(chosen: &Linkage, best: &Analysis, passage: &Passage) -> Option<WantedLink> {
    let best = best.linkage()?;
    if let Some(missing) = first_missing(chosen, best, passage) {
        return Some(missing);
    }
    Some(WantedLink {
        is_forbidden: true,
        ..first_missing(best, chosen, passage)?
    })
}

/// A link of `chosen` that `other` lacks: by its role if that tells them apart, and else by its label.
fn first_missing(chosen: &Linkage, other: &Linkage, passage: &Passage) -> Option<WantedLink> {
    let mut links: Vec<&Link> = chosen.links.iter().collect();
    // A link to the wall mostly follows from the others.
    links.sort_by_key(|link| link.left == 0);
    let roles = &passage.parser.rules.roles;
    let by_role = links.iter().filter_map(|link| {
        let (role, towards) = roles.of_label(&link.label)?;
        wanted(link, role, towards, chosen, passage)
    });
    let by_type = links.iter().filter_map(|link| {
        wanted(
            link,
            split_label(&link.label).0,
            Direction::Right,
            chosen,
            passage,
        )
    });
    let by_label = links
        .iter()
        .filter_map(|link| wanted(link, &link.label, Direction::Right, chosen, passage));
    by_role
        .chain(by_type)
        .chain(by_label)
        .find(|link| !link.is_in(other, passage))
}

/// `None` for a link to a phantom or to the right wall, which no pattern can name.
fn wanted(
    link: &Link,
    role: &str,
    towards: Direction,
    linkage: &Linkage,
    passage: &Passage,
) -> Option<WantedLink> {
    let token_of = |word: usize| {
        let word = &linkage.words[word];
        passage
            .token_at(word.start)
            .filter(|_| !word.text.is_empty())
    };
    let [head, other] = match towards {
        Direction::Right => [link.left, link.right],
        Direction::Left => [link.right, link.left],
    };
    let head = if head == 0 && linkage.words[0].is_wall() {
        None
    } else {
        Some(token_of(head)?)
    };
    let other = token_of(other).filter(|&other| Some(other) != head)?;
    Some(WantedLink::new(head, other, role))
}
