//! A CYK chart over a graph of words, for any of the calculi.

use crate::calculus::Calculus;
use crate::category::{Categories, Category, Name, Term};
use crate::derivation::Derivation;
use crate::reduce::wants;
use crate::side::{Side, Sides};
use linkbridge_core::define_id;
use linkbridge_core::failure::Failure;
use linkbridge_core::parser::{Budget, Exhausted};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// Bounds memory, in items and categories together.
const MAX_ITEMS: usize = 12_000_000;
/// The cost of trying one host with one guest.
const WORK_PER_PAIR: usize = 30;

/// A word of a sentence, with its types.
pub(crate) struct Token {
    pub(crate) text: String,
    pub(crate) categories: Vec<Category>,
    /// The tokens that may follow it, all of which come later in the sentence's list.
    pub(crate) next: Vec<usize>,
    pub(crate) may_start: bool,
    pub(crate) may_end: bool,
}

impl Token {
    /// Puts a word at the end of a sentence in which each token follows the one before.
    pub(crate) fn append(row: &mut Vec<Self>, text: &str, categories: Vec<Category>) {
        let index = row.len();
        if let Some(previous) = row.last_mut() {
            previous.next.push(index);
            previous.may_end = false;
        }
        row.push(Self {
            text: text.into(),
            categories,
            next: Vec::new(),
            may_start: index == 0,
            may_end: true,
        });
    }
}

/// One derivation of the calculus's goal. That there is none is a failure.
pub(crate) fn derive_sentence(
    tokens: &[Token],
    calculus: Calculus,
    categories: &mut Categories,
    budget: &mut Budget,
) -> Result<Derivation, Failure> {
    let goal = calculus.goal(categories);
    let derivation = derive(tokens, goal, calculus, categories, budget)?;
    derivation.ok_or_else(|| Failure {
        reason: "no derivation: the types do not reduce to a sentence".into(),
        ..Failure::no_linkage()
    })
}

/// One derivation of `goal`, if there is any.
pub(crate) fn derive(
    tokens: &[Token],
    goal: Category,
    calculus: Calculus,
    categories: &mut Categories,
    budget: &mut Budget,
) -> Result<Option<Derivation>, Failure> {
    let mut cells = Cells::new(tokens.len());
    let mut chart = Chart {
        tokens,
        calculus,
        categories,
        budget,
        items: Vec::new(),
        in_cell: FxHashSet::default(),
        results: Vec::new(),
    };
    // In this order, each span comes after all the spans inside it.
    for last in 0..tokens.len() {
        for first in (0..=last).rev() {
            if let Some(cell) = chart.fill(first, last, &cells)? {
                cells.insert(first, last, cell);
            }
        }
    }
    let root = chart.find_root(goal, &cells);
    Ok(root.map(|root| chart.derivation_of(root)))
}

define_id! {
    /// An index into the items of a chart.
    struct ItemId(u32);
}

/// A category that a span of tokens reduces to, with the first way to it that was found.
#[derive(Clone, Copy)]
struct Item {
    category: Category,
    origin: Origin,
}

#[derive(Clone, Copy)]
enum Origin {
    /// The index of a token, kept narrow because items fill most of the memory.
    Token(u32),
    Reduction(Sides<ItemId>),
}

/// What an item is filed under. A host and a guest can join only if they share a key.
///
/// Names take the even numbers and categories the odd ones, so that a key hashes as one integer.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key(u32);

impl Key {
    fn of_name(name: Name) -> Self {
        Self(name.index() as u32 * 2)
    }

    fn of_category(category: Category) -> Self {
        Self(category.index() as u32 * 2 + 1)
    }
}

type ItemsByKey = FxHashMap<Key, Vec<ItemId>>;

/// The items of one span, by what they want as hosts and offer as guests on each side.
struct Cell {
    items: Range<ItemId>,
    wants: Sides<ItemsByKey>,
    offers: Sides<ItemsByKey>,
}

/// The spans that reduce to anything, by their first and last tokens.
struct Cells {
    token_count: usize,
    /// Most spans reduce to nothing, so a cell is boxed to keep them small.
    cells: Vec<Option<Box<Cell>>>,
}

impl Cells {
    fn new(token_count: usize) -> Self {
        let mut cells = Vec::new();
        cells.resize_with(token_count * token_count, || None);
        Self { token_count, cells }
    }

    fn get(&self, first: usize, last: usize) -> Option<&Cell> {
        self.cells[first * self.token_count + last].as_deref()
    }

    fn insert(&mut self, first: usize, last: usize, cell: Cell) {
        self.cells[first * self.token_count + last] = Some(Box::new(cell));
    }
}

struct Chart<'a> {
    tokens: &'a [Token],
    calculus: Calculus,
    categories: &'a mut Categories,
    budget: &'a mut Budget,
    /// Cell after cell.
    items: Vec<Item>,
    /// The categories of the cell that is being filled.
    in_cell: FxHashSet<Category>,
    /// Room for the results of one reduction, kept to save allocating it for each.
    results: Vec<Category>,
}

impl Chart<'_> {
    /// Finds all that the tokens from `first` to `last` reduce to, if anything.
    fn fill(&mut self, first: usize, last: usize, cells: &Cells) -> Result<Option<Cell>, Failure> {
        let tokens = self.tokens;
        let start = ItemId::new(self.items.len());
        self.in_cell.clear();
        if first == last {
            for &category in &tokens[first].categories {
                self.add_item(category, Origin::Token(first as u32));
            }
        }
        for left_end in first..last {
            if let Some(left) = cells.get(first, left_end) {
                self.join_with_followers(left, left_end, last, cells)?;
            }
        }
        if self.items.len() + self.categories.count() > MAX_ITEMS {
            return Err(Failure::refused(format!(
                "too complex: the chart is over the limit of {MAX_ITEMS} items"
            )));
        }
        let items = start..ItemId::new(self.items.len());
        if items.is_empty() {
            return Ok(None);
        }
        Ok(Some(self.cell_of(items)))
    }

    /// Joins a span that ends at `left_end` with each that follows it and ends at `last`.
    fn join_with_followers(
        &mut self,
        left: &Cell,
        left_end: usize,
        last: usize,
        cells: &Cells,
    ) -> Result<(), Exhausted> {
        for &right_start in &self.tokens[left_end].next {
            if let Some(right) = cells.get(right_start, last) {
                self.join(left, right, Side::Right)?;
                self.join(right, left, Side::Left)?;
            }
        }
        Ok(())
    }

    /// Reduces each host with each guest that offers what it wants. The guests are on `side`.
    fn join(&mut self, hosts: &Cell, guests: &Cell, side: Side) -> Result<(), Exhausted> {
        for (key, offering) in &guests.offers[side.opposite()] {
            let Some(wanting) = hosts.wants[side].get(key) else {
                continue;
            };
            self.budget
                .spend(wanting.len() * offering.len() * WORK_PER_PAIR)?;
            for &host in wanting {
                for &guest in offering {
                    self.reduce(host, guest, side);
                }
            }
        }
        Ok(())
    }

    fn reduce(&mut self, host: ItemId, guest: ItemId, side: Side) {
        self.results.clear();
        self.calculus.reduce(
            self.items[host].category,
            self.items[guest].category,
            side,
            self.categories,
            &mut self.results,
        );
        let origin = Origin::Reduction(Sides::with(side, guest, host));
        for index in 0..self.results.len() {
            self.add_item(self.results[index], origin);
        }
    }

    fn add_item(&mut self, category: Category, origin: Origin) {
        let is_new = self.in_cell.insert(category);
        if is_new {
            self.items.push(Item { category, origin });
        }
    }

    fn cell_of(&self, items: Range<ItemId>) -> Cell {
        let mut cell = Cell {
            items: items.clone(),
            wants: Sides::default(),
            offers: Sides::default(),
        };
        for item in ItemId::range(items) {
            let category = self.items[item].category;
            for side in Side::BOTH {
                if let Some(wanted) = wants(category, side, self.categories) {
                    self.file(item, wanted, &mut cell.wants[side]);
                }
                if let Some(offered) = self.calculus.offers(category, side, self.categories) {
                    self.file(item, offered, &mut cell.offers[side]);
                }
            }
        }
        cell
    }

    /// Atoms match if they share a name, so an atom has a key for each. Others match only if equal.
    fn file(&self, item: ItemId, under: Category, index: &mut ItemsByKey) {
        if let Term::Atom(_) = self.categories.term(under) {
            for &name in self.categories.names_of(under) {
                index.entry(Key::of_name(name)).or_default().push(item);
            }
        } else {
            index.entry(Key::of_category(under)).or_default().push(item);
        }
    }

    /// An item of the goal that spans a whole sentence.
    fn find_root(&self, goal: Category, cells: &Cells) -> Option<ItemId> {
        for (first, first_token) in self.tokens.iter().enumerate() {
            for (last, last_token) in self.tokens.iter().enumerate() {
                if first_token.may_start
                    && last_token.may_end
                    && let Some(cell) = cells.get(first, last)
                    && let Some(root) = self.find_in(cell, goal)
                {
                    return Some(root);
                }
            }
        }
        None
    }

    fn find_in(&self, cell: &Cell, category: Category) -> Option<ItemId> {
        ItemId::range(cell.items.clone()).find(|&item| self.items[item].category == category)
    }

    fn derivation_of(&self, item: ItemId) -> Derivation {
        let Item { category, origin } = self.items[item];
        match origin {
            Origin::Token(token) => Derivation::word(&self.tokens[token as usize].text, category),
            Origin::Reduction(parts) => {
                let left = self.derivation_of(parts.left);
                let right = self.derivation_of(parts.right);
                Derivation::of_parts(category, Sides { left, right })
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use linkbridge_core::failure::FailureKind;

    /// Parses a row of types, each of a word `w`.
    fn parse(types: &str, calculus: Calculus, work: u64) -> Result<String, FailureKind> {
        let mut categories = Categories::new();
        let mut tokens = Vec::new();
        for text in types.split(' ') {
            Token::append(&mut tokens, "w", vec![categories.read(text).unwrap()]);
        }
        match derive_sentence(&tokens, calculus, &mut categories, &mut Budget::new(work)) {
            Ok(derivation) => Ok(derivation.outline(&categories)),
            Err(failure) => Err(failure.kind),
        }
    }

    #[test]
    fn a_derivation_keeps_its_words_in_order() {
        let outline = parse(r"np (s\np)/np np", Calculus::Ab, u64::MAX).unwrap();
        let lines: Vec<&str> = outline.lines().collect();
        assert_eq!(
            lines,
            ["s", "  np  w", r"  s\np", r"    (s\np)/np  w", "    np  w"]
        );
    }

    #[test]
    fn a_wrong_order_a_spare_word_and_a_spent_budget_all_fail() {
        for types in [r"s\np np", r"np s\np np"] {
            assert_eq!(
                parse(types, Calculus::Ab, u64::MAX),
                Err(FailureKind::NoLinkage)
            );
        }
        assert_eq!(parse(r"np s\np", Calculus::Ab, 1), Err(FailureKind::Budget));
    }

    #[test]
    fn a_triangle_needs_the_cycle_rules() {
        let triangle = "d([],[A,C]) d([A],[B]) d([B,C],[])";
        assert!(parse(triangle, Calculus::ClgWithCycles, u64::MAX).is_ok());
        assert_eq!(
            parse(triangle, Calculus::Clg, u64::MAX),
            Err(FailureKind::NoLinkage)
        );
    }
}
