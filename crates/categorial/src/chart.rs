//! A CYK chart over a graph of words, for any of the calculi.

use super::Calculus;
use super::category::{Categories, Category, LEFT, RIGHT, Term};
use super::derivation::Derivation;
use linkbridge_core::failure::Failure;
use linkbridge_core::parser::Budget;
use rustc_hash::{FxHashMap, FxHashSet};

/// Bounds memory, in items and categories together.
const MAX_ITEMS: usize = 12_000_000;

/// The words of a sentence, in an order that `next` follows.
#[derive(Default)]
pub struct Token {
    pub text: String,
    pub categories: Vec<Category>,
    pub next: Vec<usize>,
    pub may_start: bool,
    pub may_end: bool,
}

impl Token {
    /// Tokens that follow each other.
    pub fn row(words: impl IntoIterator<Item = (String, Vec<Category>)>) -> Vec<Self> {
        let token = |((text, categories), at): (_, usize)| Self {
            text,
            categories,
            next: vec![at + 1],
            may_start: at == 0,
            may_end: false,
        };
        let mut tokens: Vec<Self> = words.into_iter().zip(0usize..).map(token).collect();
        if let Some(last) = tokens.last_mut() {
            (last.next, last.may_end) = (Vec::new(), true);
        }
        tokens
    }
}

#[derive(Clone, Copy)]
enum Origin {
    Token(u32),
    Reduction([u32; 2]),
}

/// The items of one span, by what they want and offer on each side.
#[derive(Default)]
struct Cell {
    items: std::ops::Range<usize>,
    wants: [FxHashMap<u32, Vec<u32>>; 2],
    offers: [FxHashMap<u32, Vec<u32>>; 2],
}

/// An atom is filed under each of its names, and any other category under its id.
fn keys(category: Category, categories: &Categories) -> impl Iterator<Item = u32> {
    let own = (!matches!(categories.term(category), Term::Atom(_))).then_some(category * 2 + 1);
    categories
        .names_of(category)
        .iter()
        .map(|name| name * 2)
        .chain(own)
}

/// One derivation of `goal`, if there is any.
pub fn derive(
    tokens: &[Token],
    goal: Category,
    calculus: Calculus,
    categories: &mut Categories,
    budget: &mut Budget,
) -> Result<Option<Derivation>, Failure> {
    let (count, mut items) = (tokens.len(), Vec::<(Category, Origin)>::new());
    // For each first token, the spans that hold anything, by their last.
    let mut cells: Vec<Vec<Option<Box<Cell>>>> = (0..count)
        .map(|_| (0..count).map(|_| None).collect())
        .collect();
    let (mut seen, mut results) = (FxHashSet::default(), Vec::new());
    for (first, last) in
        (0..count).flat_map(|last| (0..=last).rev().map(move |first| (first, last)))
    {
        let start = items.len();
        seen.clear();
        if first == last {
            let own = tokens[first]
                .categories
                .iter()
                .filter(|&&category| seen.insert(category));
            items.extend(own.map(|&category| (category, Origin::Token(first as u32))));
        }
        for (split, left) in
            (first..last).filter_map(|split| Some((split, cells[first][split].as_ref()?)))
        {
            for right in tokens[split]
                .next
                .iter()
                .filter_map(|&next| cells[next][last].as_ref())
            {
                for (side, hosts, guests) in [(RIGHT, left, right), (LEFT, right, left)] {
                    let facing = guests.offers[1 - side]
                        .iter()
                        .filter_map(|(key, guests)| Some((hosts.wants[side].get(key)?, guests)));
                    for (hosts, guests) in facing {
                        budget.spend(hosts.len() * guests.len() * 30)?;
                        for (host, guest) in hosts
                            .iter()
                            .flat_map(|&host| guests.iter().map(move |&guest| (host, guest)))
                        {
                            calculus.reduce(
                                items[host as usize].0,
                                items[guest as usize].0,
                                side,
                                categories,
                                &mut results,
                            );
                            let origin = Origin::Reduction(if side == RIGHT {
                                [host, guest]
                            } else {
                                [guest, host]
                            });
                            items.extend(
                                results
                                    .drain(..)
                                    .filter(|&result| seen.insert(result))
                                    .map(|result| (result, origin)),
                            );
                        }
                    }
                }
            }
        }
        if items.len() + categories.len() > MAX_ITEMS {
            return Err(Failure::refused(format!(
                "too complex: the chart is over the limit of {MAX_ITEMS} items"
            )));
        }
        cells[first][last] = (items.len() > start)
            .then(|| Box::new(filed(start..items.len(), &items, calculus, categories)));
    }
    let starts = (0..count).filter(|&first| tokens[first].may_start);
    let spans = starts.flat_map(|first| {
        cells[first]
            .iter()
            .zip(tokens)
            .filter_map(|(cell, last)| cell.as_ref().filter(|_| last.may_end))
    });
    let root = spans
        .flat_map(|cell| cell.items.clone())
        .find(|&item| items[item].0 == goal);
    Ok(root.map(|root| derivation_of(root, &items, tokens)))
}

fn filed(
    range: std::ops::Range<usize>,
    items: &[(Category, Origin)],
    calculus: Calculus,
    categories: &Categories,
) -> Cell {
    let mut cell = Cell {
        items: range.clone(),
        ..Cell::default()
    };
    for (item, side) in range.flat_map(|item| [(item, LEFT), (item, RIGHT)]) {
        let (wanted, offered) = (
            calculus.wants(items[item].0, side, categories),
            calculus.offers(items[item].0, side, categories),
        );
        for (index, category) in [
            (&mut cell.wants[side], wanted),
            (&mut cell.offers[side], offered),
        ] {
            category
                .into_iter()
                .flat_map(|category| keys(category, categories))
                .for_each(|key| index.entry(key).or_default().push(item as u32));
        }
    }
    cell
}

fn derivation_of(item: usize, items: &[(Category, Origin)], tokens: &[Token]) -> Derivation {
    match items[item] {
        (category, Origin::Token(token)) => {
            Derivation::word(&tokens[token as usize].text, category)
        }
        (category, Origin::Reduction(parts)) => Derivation::of(
            category,
            parts.map(|part| derivation_of(part as usize, items, tokens)),
        ),
    }
}
