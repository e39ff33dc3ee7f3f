//! The search for rules that give a sentence the links that a user wants.

use super::diagnosis::Repair;
use super::draft_parser::DraftParser;
use super::preference::{Generality, WantedLink, preference};
use super::proposal::{Form, Proposal};
use super::proposing::proposals;
use super::readings::{Hint, as_noun, as_verb};
use super::request::{Mended, Request, shape_of};
use crate::analysis::Analysis;
use crate::rules::claim::{Claim, in_plain_words, names};
use crate::rules::roles::{ANY, LinkKind};
use linkbridge_core::error::{Error, Result, suggest};

/// Where a word of a link stands in several places, no more pairs than this are tried.
const MOST_PLACINGS: usize = 40;
const MOST_SEARCHES: usize = 3;
/// What a repair with a word class in its pattern ranks below the one that keeps to the words.
const LOSS_FOR_CLASS: f64 = 0.001;
const LOSS_PER_ACTION: f64 = 0.1;
const WALL: &str = "LEFT-WALL";

impl Request<'_> {
    /// The repairs with which the sentence is complete and has all the links, best first.
    pub fn grant(&self, written: &[&str], notes: &mut Vec<String>) -> Result<Vec<Mended>> {
        let mut claims = Vec::new();
        for link in written {
            let claim = Claim::parse(link, &self.passage.parser.rules.roles)?;
            claims.push(self.with_auxiliary(claim, notes));
        }
        let mut placings = Vec::new();
        for claim in &claims {
            placings.push(self.placings(claim)?);
        }
        if has_all(self.analysis, &claims) {
            notes.push("The parse already has what is wanted.".into());
            return self.without_rivals(&claims, notes);
        }
        notes.extend(self.what_it_has_instead(&claims));

        let mut mended = self.search(&claims, &placings)?;
        if mended.is_empty() {
            notes.push("No small repair gives a complete parse with that link. With a role, the head comes first.".into());
        }
        mended.sort_by(|a, b| b.merit.total_cmp(&a.merit));
        Ok(mended)
    }

    /// The dictionary lets a phrase hang from a noun and from the verb at once. Whoever asks for the one link
    /// means it to be the only one.
    fn without_rivals(&self, claims: &[Claim], notes: &mut Vec<String>) -> Result<Vec<Mended>> {
        let (Some(linkage), passage) = (self.analysis.linkage(), self.passage) else {
            return Ok(Vec::new());
        };
        let token_of = |word: usize| {
            passage
                .token_at(linkage.words[word].start)
                .filter(|_| word > 0)
        };
        let mut rivals = Vec::new();
        for claim in claims.iter().filter(|claim| claim.first != ANY) {
            let wanted = claim.links_in(linkage);
            let any_head = Claim::parse(
                &format!("{ANY} preposition {}", claim.second),
                &passage.parser.rules.roles,
            );
            for [head, other] in any_head
                .map(|claim| claim.links_in(linkage))
                .unwrap_or_default()
            {
                let is_rival =
                    wanted.iter().any(|link| link[1] == other) && !wanted.contains(&[head, other]);
                if let (true, Some(head), Some(other)) = (is_rival, token_of(head), token_of(other))
                {
                    notes.push(format!(
                        "But *{}* hangs from *{}* as well.",
                        passage.tokens[other].text, passage.tokens[head].text
                    ));
                    rivals.push(WantedLink {
                        is_forbidden: true,
                        ..WantedLink::new(Some(head), other, ANY)
                    });
                }
            }
        }
        if rivals.is_empty() {
            return Ok(Vec::new());
        }
        self.repairs_for(&rivals, Vec::new(), claims)
    }

    /// A subject links to the first auxiliary, and not to the verb that a user thinks of.
    fn with_auxiliary(&self, mut claim: Claim, notes: &mut Vec<String>) -> Claim {
        let tokens = &self.passage.tokens;
        let is_present = self
            .analysis
            .linkage()
            .is_some_and(|linkage| !claim.links_in(linkage).is_empty());
        if claim.role != "subject" || claim.first == ANY || is_present {
            return claim;
        }
        if let Some(verb) = tokens
            .iter()
            .position(|token| names(&claim.first, &token.text))
            && let Some(auxiliary) = self.passage.child(verb, &["aux", "cop"])
        {
            let helper = &tokens[auxiliary].text;
            notes.push(format!(
                "The subject of *{}* links to its auxiliary, *{helper}*.",
                claim.first
            ));
            claim.first.clone_from(helper);
        }
        claim
    }

    /// Each pair of tokens that a claim may mean, the nearest first.
    fn placings(&self, claim: &Claim) -> Result<Vec<WantedLink>> {
        let heads = if claim.role == "root" {
            vec![None]
        } else {
            self.places(&claim.first)?
        };
        let mut links = Vec::new();
        for &head in &heads {
            for other in self.places(&claim.second)?.into_iter().flatten() {
                let is_in_order = !matches!(claim.kind, LinkKind::Type(_)) || head < Some(other);
                if head != Some(other) && is_in_order {
                    links.push(WantedLink::new(head, other, &claim.role));
                }
            }
        }
        if links.is_empty() {
            let cause = format!(
                "the sentence has no `{}` with a `{}` after it",
                claim.first, claim.second
            );
            return Err(Error::setting(cause)
                .with_hint("with a link type, the word on the left comes first"));
        }
        links.sort_by_key(|link| link.other.abs_diff(link.head.unwrap_or(0)));
        links.truncate(MOST_PLACINGS);
        Ok(links)
    }

    /// The tokens that a WORD stands for. `None` is the wall.
    fn places(&self, word: &str) -> Result<Vec<Option<usize>>> {
        if word != ANY && names(word, WALL) {
            return Ok(vec![None]);
        }
        let tokens = &self.passage.tokens;
        let fits = |&index: &usize| {
            names(word, &tokens[index].text) && (word != ANY || !tokens[index].is_mark())
        };
        let places: Vec<Option<usize>> = (0..tokens.len()).filter(fits).map(Some).collect();
        if places.is_empty() {
            let hint = suggest(word, tokens.iter().map(|token| token.text.as_str()));
            return Err(
                Error::setting(format!("the sentence has no word `{word}`")).with_hint(hint)
            );
        }
        Ok(places)
    }

    fn what_it_has_instead(&self, claims: &[Claim]) -> Option<String> {
        let linkage = self.analysis.linkage()?;
        let is_named = |word: usize| {
            let mut named = claims
                .iter()
                .flat_map(|claim| [&claim.first, &claim.second]);
            named.any(|name| name != ANY && names(name, &linkage.words[word].text))
        };
        let roles = &self.passage.parser.rules.roles;
        let mut links = Vec::new();
        for link in &linkage.links {
            let has_role = roles.of_label(&link.label).is_some() && link.left > 0;
            if has_role && (is_named(link.left) || is_named(link.right)) {
                links.push(in_plain_words(link, linkage, roles));
            }
        }
        (!links.is_empty()).then(|| format!("It now has: {}.", links.join(", ")))
    }

    /// The word classes that a link implies. The user knows better than the guide, which has just been wrong.
    fn hints(&self, link: &WantedLink) -> Vec<Hint> {
        let passage = self.passage;
        let head_as_verb = link.head.map(|head| as_verb(passage, head));
        let head_as_noun = link.head.map(|head| as_noun(passage, head));
        let other = link.other;
        let (head, others) = match link.role.as_str() {
            "subject" | "object" => (head_as_verb, vec![as_noun(passage, other)]),
            "particle" => (head_as_verb, vec![(other, "RP")]),
            "complement" | "clause" => (head_as_verb, vec![as_verb(passage, other), (other, "JJ")]),
            "determiner" => (head_as_noun, vec![(other, "DT")]),
            "modifier" | "preposition" => (None, vec![(other, "JJ"), (other, "RB"), (other, "IN")]),
            "root" => (None, vec![as_verb(passage, other)]),
            _ => (None, Vec::new()),
        };
        head.into_iter().chain(others).collect()
    }

    /// Lets the proposals compete while every placing of the links is preferred.
    fn search(&self, claims: &[Claim], placings: &[Vec<WantedLink>]) -> Result<Vec<Mended>> {
        let passage = self.passage;
        let hints: Vec<Hint> = placings
            .iter()
            .flatten()
            .flat_map(|link| self.hints(link))
            .collect();
        let proposals = proposals(passage, &self.unlinked, &hints);
        let mut judges = Vec::new();
        for link in placings.iter().flatten() {
            let alone = std::slice::from_ref(link);
            judges
                .push(preference(passage, alone, &[], Generality::Exact).written(Form::default()));
        }
        let draft_parser = DraftParser::of_proposals(self.guided_builder, &proposals, &judges)?;

        let mut mended = Vec::new();
        let mut allowed: Vec<usize> = (0..proposals.len()).collect();
        // The first search is with no proposal, since a preference alone is the smallest repair.
        let mut tried: Vec<usize> = Vec::new();
        for search in 0..=MOST_SEARCHES {
            let Some((links, used)) =
                self.first_that_fits(&draft_parser, placings, &tried, proposals.len())
            else {
                if search > 0 {
                    break;
                }
                tried.clone_from(&allowed);
                continue;
            };
            let set: Vec<Proposal> = used
                .iter()
                .map(|&proposal| proposals[proposal].clone())
                .collect();
            mended.extend(self.repairs_for(&links, set, claims)?);
            if used.is_empty() && !mended.is_empty() {
                break;
            }
            allowed.retain(|proposal| used.first() != Some(proposal));
            tried.clone_from(&allowed);
        }
        Ok(mended)
    }

    /// One placing of each link such that a parse has them all, and the proposals which that parse uses. The drafts
    /// from `first_judge` on prefer the placings, in order.
    fn first_that_fits(
        &self,
        draft_parser: &DraftParser,
        placings: &[Vec<WantedLink>],
        proposals: &[usize],
        mut first_judge: usize,
    ) -> Option<(Vec<WantedLink>, Vec<usize>)> {
        let mut drafts = proposals.to_vec();
        let mut links: Vec<WantedLink> = Vec::new();
        let mut used = Vec::new();
        for choices in placings {
            let mut best: Option<(f64, usize, Vec<usize>)> = None;
            for (index, link) in choices.iter().enumerate() {
                let with_link = [&drafts[..], &[first_judge + index]].concat();
                let Some((analysis, needed)) = draft_parser.best(self.passage.given(), &with_link)
                else {
                    continue;
                };
                let merit =
                    analysis.confidence().unwrap_or(0.0) - LOSS_PER_ACTION * needed.len() as f64;
                let has_links = links
                    .iter()
                    .chain([link])
                    .all(|link| link.holds_in(&analysis, self.passage));
                if has_links && best.as_ref().is_none_or(|(most, ..)| merit > *most) {
                    best = Some((merit, index, needed));
                }
            }
            let (_, index, needed) = best?;
            drafts.push(first_judge + index);
            links.push(choices[index].clone());
            used = needed;
            first_judge += choices.len();
        }
        Some((links, used))
    }

    /// One rule has the preferences and the readings, so that those apply only there. Any others compete beside it.
    pub fn repairs_for(
        &self,
        links: &[WantedLink],
        set: Vec<Proposal>,
        claims: &[Claim],
    ) -> Result<Vec<Mended>> {
        let passage = self.passage;
        let (readings, others): (Vec<Proposal>, Vec<Proposal>) = set
            .into_iter()
            .partition(|proposal| proposal.reading.is_some() && proposal.tokens.len() == 1);
        let preferred = links.iter().filter(|link| !link.is_forbidden);
        let mut asserted: Vec<String> = preferred.map(|link| link.written(passage)).collect();
        if asserted.is_empty() {
            asserted.extend(
                claims
                    .iter()
                    .map(|claim| format!("{} {} {}", claim.first, claim.role, claim.second)),
            );
        }
        let form = Form {
            example: Some((passage.given(), &asserted)),
            ..Form::default()
        };

        let mut mended: Vec<Mended> = Vec::new();
        for generality in [Generality::Words, Generality::Classes, Generality::Exact] {
            if generality == Generality::Exact && !mended.is_empty() {
                break;
            }
            let mut rules = vec![preference(passage, links, &readings, generality)];
            rules.extend_from_slice(&others);
            self.name_apart(&mut rules);
            let mut texts = Vec::new();
            for (index, rule) in rules.iter().enumerate() {
                let competes = index > 0 || !readings.is_empty();
                texts.push(rule.written(Form { competes, ..form }));
            }
            let rule = texts.join("\n");
            if mended.iter().any(|known| known.repair.rule == rule) {
                continue;
            }
            let draft_parser = DraftParser::new(self.builder, &texts)?;
            let analysis = draft_parser.parse(passage.given(), 0..texts.len());
            if !has_all(&analysis, claims)
                || !links.iter().all(|link| link.holds_in(&analysis, passage))
            {
                continue;
            }
            let abouts: Vec<&str> = rules.iter().map(|rule| rule.about.as_str()).collect();
            let mut merit = -LOSS_PER_ACTION * (readings.len() + others.len()) as f64;
            if generality == Generality::Classes {
                merit -= LOSS_FOR_CLASS;
            }
            mended.push(Mended {
                repair: Repair {
                    about: format!("parses as wanted if {}", abouts.join("; and if ")),
                    rule,
                    confidence: analysis.confidence(),
                },
                blamed: rules.iter().flat_map(|rule| rule.blamed.clone()).collect(),
                merit,
                shape: shape_of(&analysis),
            });
        }
        Ok(mended)
    }
}

fn has_all(analysis: &Analysis, claims: &[Claim]) -> bool {
    let complete = analysis.linkage().filter(|_| analysis.is_complete());
    complete.is_some_and(|linkage| {
        claims
            .iter()
            .all(|claim| !claim.links_in(linkage).is_empty())
    })
}
