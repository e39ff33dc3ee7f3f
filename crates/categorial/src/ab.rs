//! From a disjunct to the types of an AB grammar.
//!
//! A linkage without cycles is a tree, and any of its words may be the root. The root's result is
//! `s`. Any other word's result is the link to its parent, which is taken to be the outermost
//! connector of one side. The other connectors are arguments.

use crate::calculus::Calculus;
use crate::category::{Categories, Category, Cons, Disjunct, Functor, Term};
use crate::side::{Side, Sides};

/// Adds the types that a disjunct has in a calculus: itself, or those of AB.
pub(crate) fn add_types(
    disjunct: Disjunct,
    calculus: Calculus,
    categories: &mut Categories,
    types: &mut Vec<Category>,
) {
    match calculus {
        Calculus::Ab => add_ab_types(disjunct, categories, types),
        Calculus::Clg | Calculus::ClgWithCycles => {
            types.push(categories.add(Term::Disjunct(disjunct)));
        }
    }
}

struct Argument {
    atom: Category,
    repeats: bool,
}

/// One type of a disjunct.
struct Shape {
    result: Category,
    /// How many of the connectors on each side are arguments, counted from the nearest.
    taken: Sides<usize>,
}

fn add_ab_types(disjunct: Disjunct, categories: &mut Categories, types: &mut Vec<Category>) {
    let connectors: Sides<Vec<Cons>> = Sides {
        left: categories.connectors(disjunct.left).collect(),
        right: categories.connectors(disjunct.right).collect(),
    };
    let arguments = Sides {
        left: arguments(&connectors.left, Side::Left, categories),
        right: arguments(&connectors.right, Side::Right, categories),
    };
    for shape in shapes(&connectors, categories) {
        types.push(type_of(&shape, &arguments, categories));
    }
}

fn arguments(connectors: &[Cons], side: Side, categories: &mut Categories) -> Vec<Argument> {
    let mut arguments = Vec::new();
    for connector in connectors {
        // It is the result of another word, which has the connector on the opposite side.
        let atom = marked(connector.atom, side.opposite(), categories);
        arguments.push(Argument {
            atom,
            repeats: connector.repeats,
        });
    }
    arguments
}

fn shapes(connectors: &Sides<Vec<Cons>>, categories: &mut Categories) -> Vec<Shape> {
    let all = Sides {
        left: connectors.left.len(),
        right: connectors.right.len(),
    };
    let mut shapes = vec![Shape {
        result: categories.atom("s"),
        taken: all,
    }];
    for side in Side::BOTH {
        let Some(outermost) = connectors[side].last() else {
            continue;
        };
        let result = marked(outermost.atom, side, categories);
        let mut taken = all;
        taken[side] -= 1;
        shapes.push(Shape { result, taken });
        // A multi-connector may give the result and take arguments too.
        if outermost.repeats {
            shapes.push(Shape { result, taken: all });
        }
    }
    shapes
}

/// A type takes its right arguments first, nearest first. So, from the result outwards, it is built
/// in the opposite order.
fn type_of(
    shape: &Shape,
    arguments: &Sides<Vec<Argument>>,
    categories: &mut Categories,
) -> Category {
    let mut category = shape.result;
    for side in [Side::Left, Side::Right] {
        for argument in arguments[side][..shape.taken[side]].iter().rev() {
            category = categories.add(Term::Functor(Functor {
                result: category,
                side,
                argument: argument.atom,
                repeats: argument.repeats,
            }));
        }
    }
    category
}

/// An atom is marked with the side of the word whose result it is, so that two connectors of one
/// side never join.
fn marked(atom: Category, side: Side, categories: &mut Categories) -> Category {
    let mark = match side {
        Side::Left => "l",
        Side::Right => "r",
    };
    let mut names = Vec::new();
    for &name in categories.names_of(atom) {
        names.push(format!("{}.{mark}", categories.name(name)));
    }
    categories.atom(&names.join("|"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ab_types(disjunct: &str) -> Vec<String> {
        let mut categories = Categories::new();
        let category = categories.read(disjunct).unwrap();
        let Term::Disjunct(disjunct) = categories.term(category) else {
            panic!("`{disjunct}` is no disjunct");
        };
        let mut types = Vec::new();
        add_ab_types(disjunct, &mut categories, &mut types);
        types
            .iter()
            .map(|&category| categories.spelt(category))
            .collect()
    }

    #[test]
    fn the_result_is_the_sentence_or_an_outermost_connector() {
        assert_eq!(
            ab_types("d([A,D],[S])"),
            [r"((s\D.r)\A.r)/S.l", r"(D.l\A.r)/S.l", r"(S.r\D.r)\A.r"]
        );
    }

    #[test]
    fn a_multi_connector_can_be_result_and_argument_at_once() {
        assert_eq!(ab_types("d([],[@M])"), ["s/@M.l", "M.r", "M.r/@M.l"]);
    }
}
