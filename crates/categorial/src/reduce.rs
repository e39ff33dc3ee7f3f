//! The reduction rules.
//!
//! Each rule joins two neighbours. The *host* lives on in the result, and the *guest* is used up: in
//! AB they are the functor and its argument.

use crate::calculus::Calculus;
use crate::category::{Categories, Category, Cons, Disjunct, EMPTY_DISJUNCT, NIL, Term};
use crate::side::Side;

impl Calculus {
    /// What a sentence must reduce to.
    pub(crate) fn goal(self, categories: &mut Categories) -> Category {
        match self {
            Self::Ab => categories.atom("s"),
            Self::Clg | Self::ClgWithCycles => categories.add(Term::Disjunct(EMPTY_DISJUNCT)),
        }
    }

    /// What `category` is as a guest to a host on that side, if a rule can use it up there.
    pub(crate) fn offers(
        self,
        category: Category,
        side: Side,
        categories: &Categories,
    ) -> Option<Category> {
        let Term::Disjunct(lists) = categories.term(category) else {
            return Some(category);
        };
        // A guest has no connector but those that one rule can take: one, or two in a cycle.
        let most = if self == Self::ClgWithCycles { 2 } else { 1 };
        let has_more = categories.connectors(lists[side]).nth(most).is_some();
        if has_more || lists[side.opposite()] != NIL {
            return None;
        }
        wants(category, side, categories)
    }

    /// Adds to `results` all that `host` becomes with `guest` on that side of it.
    ///
    /// What the host wants there must match what the guest offers.
    pub(crate) fn reduce(
        self,
        host: Category,
        guest: Category,
        side: Side,
        categories: &mut Categories,
        results: &mut Vec<Category>,
    ) {
        match (categories.term(host), categories.term(guest)) {
            (Term::Functor(functor), _) => {
                results.push(functor.result);
                if functor.repeats {
                    results.push(host);
                }
            }
            (Term::Disjunct(host), Term::Disjunct(guest)) => {
                let mut reduction = LinkReduction {
                    side,
                    far: host[side.opposite()],
                    has_cycle_rules: self == Self::ClgWithCycles,
                    categories,
                    results,
                };
                reduction.link(host[side], guest[side.opposite()]);
            }
            _ => {}
        }
    }
}

/// What `category` must have next on that side, as a host.
pub(crate) fn wants(category: Category, side: Side, categories: &Categories) -> Option<Category> {
    match categories.term(category) {
        Term::Functor(functor) if functor.side == side => Some(functor.argument),
        Term::Disjunct(lists) => Some(categories.nearest(lists[side])?.atom),
        _ => None,
    }
}

/// The rules of categorial link grammars, at work on one host and one guest.
struct LinkReduction<'a> {
    /// The side of the host that faces the guest.
    side: Side,
    /// The host's connectors on its other side.
    far: Category,
    has_cycle_rules: bool,
    categories: &'a mut Categories,
    results: &'a mut Vec<Category>,
}

impl LinkReduction<'_> {
    /// Links the nearest connectors of the two lists that face each other.
    fn link(&mut self, host: Category, guest: Category) {
        let Some(host_nearest) = self.categories.nearest(host) else {
            return;
        };
        let Some(guest_nearest) = self.categories.nearest(guest) else {
            return;
        };
        if !self
            .categories
            .matches(host_nearest.atom, guest_nearest.atom)
        {
            return;
        }
        for host_rest in remainders(host, host_nearest) {
            for guest_rest in remainders(guest, guest_nearest) {
                if guest_rest == NIL {
                    // The basic rule.
                    self.add_result(host_rest, self.far);
                } else if self.has_cycle_rules {
                    self.close_cycle(host_rest, guest_rest);
                    self.compose(host_rest, guest_rest);
                }
            }
        }
    }

    /// The guest's last connector links to the host too, which makes the other half of a cycle.
    fn close_cycle(&mut self, host: Category, guest: Category) {
        if let Some(host_nearest) = self.categories.nearest(host)
            && let Some(guest_last) = self.only_connector(guest)
            && self.categories.matches(host_nearest.atom, guest_last.atom)
        {
            for host_rest in remainders(host, host_nearest) {
                self.add_result(host_rest, self.far);
            }
        }
    }

    /// A host with one link each way takes over the guest's last connector, which reaches over it.
    fn compose(&mut self, host: Category, guest: Category) {
        if host == NIL
            && self.only_connector(guest).is_some()
            && let Some(own) = self.only_connector(self.far)
        {
            let far = self.categories.cons(own.atom, own.repeats, guest);
            self.add_result(NIL, far);
        }
    }

    /// The connector of a list that has exactly one.
    fn only_connector(&self, list: Category) -> Option<Cons> {
        self.categories
            .nearest(list)
            .filter(|nearest| nearest.rest == NIL)
    }

    fn add_result(&mut self, facing: Category, far: Category) {
        let disjunct = Disjunct::with(self.side, facing, far);
        self.results
            .push(self.categories.add(Term::Disjunct(disjunct)));
    }
}

/// What may be left of a list once its `nearest` connector has linked. One that repeats may stay.
fn remainders(list: Category, nearest: Cons) -> impl Iterator<Item = Category> {
    let count = if nearest.repeats { 2 } else { 1 };
    [nearest.rest, list].into_iter().take(count)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What `host` becomes with `guest` on its right.
    fn reduced(calculus: Calculus, host: &str, guest: &str) -> Vec<String> {
        let mut categories = Categories::new();
        let host = categories.read(host).unwrap();
        let guest = categories.read(guest).unwrap();
        let mut results = Vec::new();
        calculus.reduce(host, guest, Side::Right, &mut categories, &mut results);
        results
            .iter()
            .map(|&result| categories.spelt(result))
            .collect()
    }

    #[test]
    fn what_repeats_may_go_or_stay() {
        assert_eq!(reduced(Calculus::Ab, "s/@n", "n"), ["s", "s/@n"]);
        assert_eq!(
            reduced(Calculus::Clg, "d([S],[@O])", "d([O],[])"),
            ["d([S],[])", "d([S],[@O])"]
        );
    }

    #[test]
    fn only_the_cycle_rules_take_a_guest_with_two_connectors() {
        let guest = "d([S,B],[])";
        let cases = [("d([],[S,B])", "d([],[])"), ("d([C],[S])", "d([C,B],[])")];
        for (host, result) in cases {
            assert_eq!(reduced(Calculus::ClgWithCycles, host, guest), [result]);
            assert!(reduced(Calculus::Clg, host, guest).is_empty());
        }
    }
}
