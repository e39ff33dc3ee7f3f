//! The reduction rules.

use super::category::{Categories, Category, LEFT, NIL, RIGHT, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Calculus {
    /// The two basic rules of categorial link grammars, with iteration.
    Clg,
    /// The same, and the four cycle rules.
    ClgWithCycles,
    /// Forward and backward application, with iteration.
    Ab,
}

impl Calculus {
    /// What a sentence must reduce to.
    pub fn goal(self, categories: &mut Categories) -> Category {
        if self == Self::Ab {
            categories.atom("s")
        } else {
            categories.add(Term::Disjunct([NIL; 2]))
        }
    }

    /// What `category` must have next on that side.
    pub(super) fn wants(
        self,
        category: Category,
        side: usize,
        categories: &Categories,
    ) -> Option<Category> {
        match categories.term(category) {
            Term::Functor {
                side: own,
                argument,
                ..
            } if own == side => Some(argument),
            Term::Disjunct(lists) => categories.items(lists[side]).next().map(|(atom, _)| atom),
            _ => None,
        }
    }

    /// What `category` is to a neighbour on that side, if a rule can use it up there.
    pub(super) fn offers(
        self,
        category: Category,
        side: usize,
        categories: &Categories,
    ) -> Option<Category> {
        let Term::Disjunct(lists) = categories.term(category) else {
            return Some(category);
        };
        let most = if self == Self::ClgWithCycles { 2 } else { 1 };
        let is_spent = lists[1 - side] == NIL && categories.items(lists[side]).nth(most).is_none();
        self.wants(category, side, categories).filter(|_| is_spent)
    }

    /// Adds all that `host` becomes with `guest` on that side, given that what it wants matches what the guest offers.
    pub(super) fn reduce(
        self,
        host: Category,
        guest: Category,
        side: usize,
        categories: &mut Categories,
        results: &mut Vec<Category>,
    ) {
        let (lists, guest_lists) = match (categories.term(host), categories.term(guest)) {
            (
                Term::Functor {
                    result, repeats, ..
                },
                _,
            ) => {
                return results.extend([result].into_iter().chain(repeats.then_some(host)));
            }
            (Term::Disjunct(lists), Term::Disjunct(guest_lists)) => (lists, guest_lists),
            _ => return,
        };
        let mut add = |near: Category, far: Category, categories: &mut Categories| {
            results.push(categories.add(Term::Disjunct(if side == RIGHT {
                [far, near]
            } else {
                [near, far]
            })));
        };
        for (near, guest_rest) in after_link(lists[side], guest_lists[1 - side], categories) {
            if guest_rest == NIL {
                add(near, lists[1 - side], categories);
            } else if self == Self::ClgWithCycles {
                // Both links of a cycle's top and bottom at once.
                for (near, _) in
                    after_link(near, guest_rest, categories).filter(|&(_, rest)| rest == NIL)
                {
                    add(near, lists[1 - side], categories);
                }
                // Composition: a host with one link each way hands its far link to the guest, in place of the near one.
                if let (
                    NIL,
                    Term::Cons {
                        atom,
                        repeats,
                        rest: NIL,
                    },
                    Term::Cons { rest: NIL, .. },
                ) = (
                    near,
                    categories.term(lists[1 - side]),
                    categories.term(guest_rest),
                ) {
                    let far = categories.add(Term::Cons {
                        atom,
                        repeats,
                        rest: guest_rest,
                    });
                    add(NIL, far, categories);
                }
            }
        }
    }
}

/// What may be left of two facing lists once their nearest connectors have linked. One that repeats may stay.
fn after_link(
    a: Category,
    b: Category,
    categories: &Categories,
) -> impl Iterator<Item = (Category, Category)> + use<> {
    let rests = match (categories.term(a), categories.term(b)) {
        (
            Term::Cons {
                atom,
                repeats,
                rest,
            },
            Term::Cons {
                atom: other,
                repeats: other_repeats,
                rest: other_rest,
            },
        ) if categories.matches(atom, other) => [
            [Some(rest), repeats.then_some(a)],
            [Some(other_rest), other_repeats.then_some(b)],
        ],
        _ => [[None; 2]; 2],
    };
    rests[LEFT]
        .into_iter()
        .flatten()
        .flat_map(move |a| rests[RIGHT].into_iter().flatten().map(move |b| (a, b)))
}
