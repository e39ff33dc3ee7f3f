//! The compiler against a plain listing of every choice that an expression offers.

use super::{CutOff, DisjunctCompiler, Disjuncts, Side, State, StateId, TooComplex};
use crate::cost::{Cost, UNIT};
use crate::dictionary::connector::{ConnectorId, Direction};
use crate::dictionary::expression::{ExpressionBuilder, ExpressionId, Expressions, Node, Operator};
use crate::dictionary::syntax::Syntax;
use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet};

/// The cost of the one dialect component that these tests use.
const TAG_COSTS: [Cost; 1] = [UNIT / 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Written {
    id: ConnectorId,
    multi: bool,
}

/// Each side nearest first.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Disjunct {
    left: Vec<Written>,
    right: Vec<Written>,
}

/// One way through an expression.
#[derive(Clone, Default)]
struct Choice {
    disjunct: Disjunct,
    cost: Cost,
    gauge: Cost,
}

impl Choice {
    fn and(&self, farther: &Self) -> Self {
        let mut both = self.clone();
        both.disjunct.left.extend(&farther.disjunct.left);
        both.disjunct.right.extend(&farther.disjunct.right);
        both.cost += farther.cost;
        both.gauge = both.gauge.max(farther.gauge);
        both
    }
}

fn choices(expressions: &Expressions, id: ExpressionId) -> Vec<Choice> {
    match expressions.node(id) {
        Node::Connector {
            id,
            direction,
            multi,
        } => {
            let mut choice = Choice::default();
            match direction {
                Direction::Left => choice.disjunct.left.push(Written { id, multi }),
                Direction::Right => choice.disjunct.right.push(Written { id, multi }),
            }
            vec![choice]
        }
        Node::Costly { cost, inner } => dearer(choices(expressions, inner), cost),
        Node::Tagged { tag, inner } => dearer(choices(expressions, inner), TAG_COSTS[tag as usize]),
        Node::Operation {
            operator: Operator::Or,
            ..
        } => {
            let parts = expressions.parts(id).iter();
            parts.flat_map(|&part| choices(expressions, part)).collect()
        }
        Node::Operation {
            operator: Operator::And,
            ..
        } => {
            let mut all = vec![Choice::default()];
            for &part in expressions.parts(id) {
                all = every_pair(&all, &choices(expressions, part));
            }
            all
        }
    }
}

fn dearer(mut choices: Vec<Choice>, cost: Cost) -> Vec<Choice> {
    for choice in &mut choices {
        choice.cost += cost;
        choice.gauge += cost;
    }
    choices
}

fn every_pair(nearer: &[Choice], farther: &[Choice]) -> Vec<Choice> {
    let mut pairs = Vec::new();
    for near in nearer {
        for far in farther {
            pairs.push(near.and(far));
        }
    }
    pairs
}

/// Each disjunct that survives the cut-off, at its lowest cost.
fn by_brute_force(
    expressions: &Expressions,
    id: ExpressionId,
    cut_off: CutOff,
) -> BTreeMap<Disjunct, Cost> {
    let mut cheapest = BTreeMap::new();
    for choice in choices(expressions, id) {
        let survives = match cut_off {
            CutOff::Gauge(limit) => choice.gauge <= limit,
            CutOff::WholeCost(limit) => choice.cost <= limit,
        };
        if survives {
            let cost = cheapest.entry(choice.disjunct).or_insert(choice.cost);
            *cost = choice.cost.min(*cost);
        }
    }
    cheapest
}

/// The lists of a state with their costs. It also checks which steps call themselves outermost.
fn lists(side: &Side, state: StateId, is_whole: bool) -> Vec<(Vec<Written>, Cost)> {
    let mut all = Vec::new();
    for member in side.beginnings(state) {
        match side.states[member.state] {
            State::End => all.push((Vec::new(), member.cost)),
            State::Step {
                connector,
                multi,
                outermost,
                rest,
            } => {
                assert_eq!(outermost, is_whole);
                assert!(rest < member.state);
                for (mut list, cost) in lists(side, rest, false) {
                    list.push(Written {
                        id: connector,
                        multi,
                    });
                    all.push((list, member.cost + cost));
                }
            }
            State::Choice { .. } => panic!("a choice is a member of a choice"),
        }
    }
    assert_eq!(all.iter().map(|&(_, cost)| cost).min(), Some(0));
    all
}

/// Each disjunct of the blocks. It also checks that none is there twice, and that no two blocks could
/// be one.
fn spelt_out(disjuncts: &Disjuncts) -> BTreeMap<Disjunct, Cost> {
    let mut all = BTreeMap::new();
    let mut right_sets = BTreeSet::new();
    for block in &disjuncts.blocks {
        let mut rights = lists(&disjuncts.right, block.right, true);
        for (left, left_cost) in lists(&disjuncts.left, block.left, true) {
            for (right, right_cost) in &rights {
                let disjunct = Disjunct {
                    left: left.clone(),
                    right: right.clone(),
                };
                assert_ne!(disjunct, Disjunct::default());
                assert_eq!(
                    all.insert(disjunct, block.cost + left_cost + right_cost),
                    None
                );
            }
        }
        rights.sort();
        assert!(right_sets.insert(rights));
    }
    if let Some(cost) = disjuncts.empty {
        all.insert(Disjunct::default(), cost);
    }
    all
}

/// It has few connectors, so that the same disjunct often arises in several ways.
fn random_expression(random: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        let leaves = ["A-", "B-", "@A-", "A+", "B+", "@B+", "()"];
        return leaves[random.usize(..leaves.len())].into();
    }
    let a = random_expression(random, depth - 1);
    let other_depth = random.usize(..depth);
    let b = random_expression(random, other_depth);
    match random.usize(..8) {
        0 | 1 => format!("({a} & {b})"),
        2 => format!("({a} or {b})"),
        3 => format!("({a} or [{b}] or A$)"),
        4 => format!("({{{a}}} & {b})"),
        5 => format!("([{a}]1.5 & {{{b}}})"),
        6 => format!("([{a}]-0.75 or {b})"),
        _ => format!("[{a}]tag"),
    }
}

fn read(text: &str, builder: &mut ExpressionBuilder) -> ExpressionId {
    let syntax = Syntax::new(text).unwrap();
    syntax.lone_expression(builder, &|_| None).unwrap()
}

fn compile(text: &str, cut_off: CutOff) -> Result<Disjuncts, TooComplex> {
    let mut builder = ExpressionBuilder::default();
    let id = read(text, &mut builder);
    DisjunctCompiler::default().compile(builder.expressions(), &TAG_COSTS, id, cut_off)
}

#[test]
fn compiled_disjuncts_are_those_of_brute_force() {
    let mut random = Rng::with_seed(12);
    // One compiler serves them all, so that what it remembers is tested too.
    let mut compiler = DisjunctCompiler::default();
    let mut builder = ExpressionBuilder::default();
    let mut compared = 0;
    for _ in 0..1000 {
        let text = random_expression(&mut random, 5);
        let id = read(&text, &mut builder);
        let expressions = builder.expressions();
        let limit = random.i32(0..16) * UNIT / 4;
        for cut_off in [CutOff::Gauge(limit), CutOff::WholeCost(limit)] {
            let compiled = compiler
                .compile(expressions, &TAG_COSTS, id, cut_off)
                .unwrap();
            let expected = by_brute_force(expressions, id, cut_off);
            assert_eq!(spelt_out(&compiled), expected, "{text} under {limit}");
            compared += expected.len();
        }
    }
    assert!(compared > 5000, "only {compared} disjuncts were compared");
}

#[test]
fn the_gauge_and_the_whole_cost_cut_differently() {
    let limit = 27 * UNIT / 10;
    let cases = [("[[A+]] & [[B+]]", 1, 0), ("[[A+]-1 & [B+]-1]3", 0, 1)];
    for (text, by_gauge, by_whole_cost) in cases {
        assert_eq!(
            compile(text, CutOff::Gauge(limit)).unwrap().blocks.len(),
            by_gauge
        );
        assert_eq!(
            compile(text, CutOff::WholeCost(limit))
                .unwrap()
                .blocks
                .len(),
            by_whole_cost
        );
    }
}

#[test]
fn a_vast_number_of_disjuncts_takes_few_states() {
    // Two to the power of sixty.
    let text = ["(A- or B-) & (C+ or D+)"; 30].join(" & ");
    let disjuncts = compile(&text, CutOff::Gauge(0)).unwrap();
    assert_eq!(disjuncts.blocks.len(), 1);
    // The end, and for each position two steps and their choice.
    assert_eq!(disjuncts.left.states.len(), 1 + 30 * 3);
    assert_eq!(disjuncts.right.states.len(), 1 + 30 * 3);
}

#[test]
fn the_first_few_come_cheapest_first_and_nearest_first() {
    let disjuncts = compile("[A- & B- & C+] or C-", CutOff::Gauge(UNIT)).unwrap();
    let [a, b, c] = [0, 1, 2].map(ConnectorId::new);
    let cheaper = vec![(c, Direction::Left)];
    let dearer = vec![
        (a, Direction::Left),
        (b, Direction::Left),
        (c, Direction::Right),
    ];
    assert_eq!(disjuncts.first_few(), [(0, cheaper), (UNIT, dearer)]);
}
