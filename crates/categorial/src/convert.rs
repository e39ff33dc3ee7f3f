//! From a link grammar's disjuncts to categorial types.

use super::Calculus;
use super::category::{Categories, Category, LEFT, NIL, RIGHT, Term};
use super::chart::Token;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::connector::{ConnectorId, Direction};
use linkbridge_core::dictionary::disjuncts::{Side, State, StateId};
use linkbridge_core::dictionary::expression::{ExpressionId, Expressions};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::dictionary::knowledge::pattern_matches;
use linkbridge_core::failure::Failure;
use linkbridge_core::parser::{Budget, Sentence};
use linkbridge_core::tokenizer::{TokenId, WordGraph};
use rustc_hash::{FxHashMap, FxHashSet};

/// The most disjuncts of one entry, or of one sentence after pruning.
pub const MAX_DISJUNCTS: u64 = 1_000_000;

/// Takes the links that the dictionary requires to lie on a cycle, and `more`, out of the grammar.
///
/// A connector of such a link is deleted. One that makes both such links and others becomes optional.
pub fn drop_cycle_links(expressions: &mut Expressions, dictionary: &Compiled, more: &[String]) {
    let is_cycle = |label: &str| {
        dictionary.constraints.facts(label).needs_cycle
            || more.iter().any(|pattern| pattern_matches(pattern, label))
    };
    let (used, connectors) = (expressions.connectors_used(), &expressions.connectors);
    let (mut in_cycles, mut elsewhere) = (FxHashSet::default(), FxHashSet::default());
    for &right in used
        .iter()
        .filter(|(_, direction)| *direction == Direction::Right)
    {
        for &left in used
            .iter()
            .filter(|(_, direction)| *direction == Direction::Left)
        {
            let (a, b) = (&connectors[right.0], &connectors[left.0]);
            if a.matches(b) {
                if is_cycle(&a.label(b)) {
                    &mut in_cycles
                } else {
                    &mut elsewhere
                }
                .extend([right, left]);
            }
        }
    }
    expressions.loosen(|connector| {
        in_cycles
            .contains(&connector)
            .then(|| elsewhere.contains(&connector))
    });
}

pub struct Converter<'g> {
    pub grammar: &'g Grammar,
    pub calculus: Calculus,
    /// For each side, each connector's atom. Right connectors that match the same left ones form a class, named
    /// after its first; a left connector stands for all the classes that it matches.
    atoms: [FxHashMap<ConnectorId, String>; 2],
}

impl<'g> Converter<'g> {
    pub fn new(grammar: &'g Grammar, calculus: Calculus) -> Self {
        let used = grammar.expressions.connectors_used();
        let (mut classes, mut atoms) = (
            FxHashMap::<Vec<ConnectorId>, String>::default(),
            <[FxHashMap<_, String>; 2]>::default(),
        );
        let rights = used
            .iter()
            .filter(|(_, direction)| *direction == Direction::Right)
            .map(|&(id, _)| id);
        let mut rights: Vec<_> = rights
            .chain(grammar.dictionary.compiled().stray_connector)
            .collect();
        rights.sort_by_key(|&id| grammar.connector(id).map(ToString::to_string));
        for id in rights {
            let lefts = grammar
                .partners(&id)
                .iter()
                .copied()
                .filter(|&partner| used.contains(&(partner, Direction::Left)));
            let class = classes.entry(lefts.collect()).or_insert_with_key(|lefts| {
                let name = grammar
                    .connector(id)
                    .map(ToString::to_string)
                    .unwrap_or_default();
                for &left in lefts {
                    let atom = atoms[LEFT].entry(left).or_default();
                    atom.extend([if atom.is_empty() { "" } else { "|" }, &name]);
                }
                name
            });
            atoms[RIGHT].insert(id, class.clone());
        }
        Self {
            grammar,
            calculus,
            atoms,
        }
    }

    /// Nothing for a connector that no other matches.
    fn atom(
        &self,
        connector: ConnectorId,
        side: usize,
        categories: &mut Categories,
    ) -> Option<Category> {
        match self.grammar.connector(connector) {
            Some(_) => Some(categories.atom(self.atoms[side].get(&connector)?)),
            None => Some(categories.atom(&format!("ID{}", connector.index()))),
        }
    }

    /// Adds each list that `state` spells, with `farther` after it.
    fn lists(
        &self,
        (table, side): (&Side, usize),
        state: StateId,
        farther: Category,
        categories: &mut Categories,
        all: &mut Vec<Category>,
    ) {
        for member in table.beginnings(state) {
            let State::Step {
                connector,
                multi,
                rest,
                ..
            } = table.states[member.state]
            else {
                all.push(farther);
                continue;
            };
            if let Some(atom) = self.atom(connector, side, categories) {
                let list = categories.add(Term::Cons {
                    atom,
                    repeats: multi,
                    rest: farther,
                });
                self.lists((table, side), rest, list, categories, all);
            }
        }
    }

    fn disjuncts(
        &self,
        tables: [&Side; 2],
        states: [StateId; 2],
        categories: &mut Categories,
    ) -> Vec<[Category; 2]> {
        let [left, right] = [LEFT, RIGHT].map(|side| {
            let mut all = Vec::new();
            self.lists(
                (tables[side], side),
                states[side],
                NIL,
                categories,
                &mut all,
            );
            all
        });
        left.iter()
            .flat_map(|&left| right.iter().map(move |&right| [left, right]))
            .collect()
    }

    /// How many disjuncts an entry has, without listing them.
    pub fn count(&self, expression: ExpressionId) -> u64 {
        self.grammar.disjuncts(expression).map_or(u64::MAX, |all| {
            count(
                [&all.left, &all.right],
                all.blocks.iter().map(|block| [block.left, block.right]),
            )
        })
    }

    /// An entry's disjuncts. With `as_idiom`, also the empty one, to which the idiom adds a connector.
    pub fn of_entry(
        &self,
        expression: ExpressionId,
        as_idiom: bool,
        categories: &mut Categories,
    ) -> Vec<[Category; 2]> {
        let Ok(all) = self.grammar.disjuncts(expression) else {
            return Vec::new();
        };
        let listed = all.blocks.iter().flat_map(|block| {
            self.disjuncts(
                [&all.left, &all.right],
                [block.left, block.right],
                categories,
            )
        });
        listed
            .chain((as_idiom && all.empty.is_some()).then_some([NIL; 2]))
            .collect()
    }

    /// The sentence's words with the types that survive the core's pruning, as in the paper's parser.
    pub fn tokens(
        &self,
        graph: WordGraph,
        categories: &mut Categories,
        budget: &mut Budget,
    ) -> Result<Vec<Token>, Failure> {
        let sentence = Sentence::new(graph, self.grammar, budget)?;
        let (tables, graph) = ([&sentence.left.side, &sentence.right.side], &sentence.graph);
        let size = count(tables, sentence.blocks.iter().map(|block| block.states));
        if size > MAX_DISJUNCTS {
            return Err(Failure::refused(format!(
                "too complex: {size} disjuncts after pruning, over the limit of {MAX_DISJUNCTS}"
            )));
        }
        let token = |(id, token): (TokenId, &linkbridge_core::tokenizer::Token)| Token {
            text: token.text.clone(),
            categories: Vec::new(),
            next: token.next.iter().map(|next| next.index()).collect(),
            may_start: graph.tokens[0].next.contains(&id),
            may_end: token.next.contains(&graph.last()),
        };
        let mut tokens: Vec<Token> = graph.ids().zip(&graph.tokens).map(token).collect();
        for block in &sentence.blocks {
            for lists in self.disjuncts(tables, block.states, categories) {
                self.add_types(lists, categories, &mut tokens[block.token].categories);
            }
        }
        Ok(tokens)
    }

    pub fn add_types(
        &self,
        lists: [Category; 2],
        categories: &mut Categories,
        types: &mut Vec<Category>,
    ) {
        match self.calculus {
            Calculus::Ab => add_ab_types(lists, categories, types),
            _ => types.push(categories.add(Term::Disjunct(lists))),
        }
    }
}

fn count(tables: [&Side; 2], blocks: impl Iterator<Item = [StateId; 2]>) -> u64 {
    let [left, right] = tables.map(|table| {
        let mut counts: Vec<u64> = Vec::new();
        for &state in &table.states {
            counts.push(match state {
                State::End => 1,
                State::Step { rest, .. } => counts[rest],
                choice => table
                    .members(choice)
                    .iter()
                    .fold(0, |sum, member| counts[member.state].saturating_add(sum)),
            });
        }
        counts
    });
    blocks.fold(0, |sum, [a, b]| {
        left[a].saturating_mul(right[b]).saturating_add(sum)
    })
}

/// The result is `s`, or the outermost connector of either side; the other connectors are arguments, the right
/// ones first. An atom is marked with the side of the word whose result it is, so that two of one side never join.
pub(super) fn add_ab_types(
    lists: [Category; 2],
    categories: &mut Categories,
    types: &mut Vec<Category>,
) {
    let items = lists.map(|list| categories.items(list).collect::<Vec<_>>());
    let marked = |atom: Category, side: usize, categories: &mut Categories| {
        let names = categories
            .names_of(atom)
            .iter()
            .map(|&name| format!("{}.{}", categories.name(name), ["l", "r"][side]));
        categories.atom(&names.collect::<Vec<_>>().join("|"))
    };
    let arguments = [LEFT, RIGHT].map(|side| {
        items[side]
            .iter()
            .map(|&(atom, repeats)| (marked(atom, 1 - side, categories), repeats))
            .collect::<Vec<_>>()
    });
    let lengths = [items[LEFT].len(), items[RIGHT].len()];
    let mut shapes = vec![(categories.atom("s"), lengths)];
    for (side, &(outermost, repeats)) in [LEFT, RIGHT]
        .into_iter()
        .filter_map(|side| Some((side, items[side].last()?)))
    {
        let (result, mut shorter) = (marked(outermost, side, categories), lengths);
        shorter[side] -= 1;
        // A multi-connector may give the result and take arguments too.
        shapes.extend(
            [(result, shorter)]
                .into_iter()
                .chain(repeats.then_some((result, lengths))),
        );
    }
    for (result, lengths) in shapes {
        let taken = [LEFT, RIGHT].into_iter().flat_map(|side| {
            arguments[side][..lengths[side]]
                .iter()
                .rev()
                .map(move |&item| (side, item))
        });
        types.push(taken.fold(result, |result, (side, (argument, repeats))| {
            categories.add(Term::Functor {
                result,
                side,
                argument,
                repeats,
            })
        }));
    }
}
