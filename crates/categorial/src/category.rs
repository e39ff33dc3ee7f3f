//! Categories, stored so that equal ones have the same id.

use crate::side::{Side, Sides};
use linkbridge_core::define_id;
use rustc_hash::FxHashMap;
use std::iter;

define_id! {
    /// An index into [`Categories`].
    pub(crate) struct Category(u32);
}

define_id! {
    /// One of the names that atoms have.
    pub(crate) struct Name(u32);
}

define_id! {
    /// The names of one atom.
    pub(crate) struct NameSet(u32);
}

/// The empty list of connectors.
pub(crate) const NIL: Category = Category::FIRST;

/// The lists of connectors on the two sides of a word.
pub(crate) type Disjunct = Sides<Category>;

pub(crate) const EMPTY_DISJUNCT: Disjunct = Sides {
    left: NIL,
    right: NIL,
};

/// The outermost layer of a category. Lists of connectors are stored as categories too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Nil,
    /// A connector that matches several classes of connectors has the names of all.
    Atom(NameSet),
    Functor(Functor),
    Cons(Cons),
    /// `d(L,R)`.
    Disjunct(Disjunct),
}

/// `result/argument` or `result\argument`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Functor {
    pub(crate) result: Category,
    /// Where the argument stands.
    pub(crate) side: Side,
    pub(crate) argument: Category,
    /// Whether it takes one or more arguments, rather than exactly one.
    pub(crate) repeats: bool,
}

/// A list of connectors that is not empty: the nearest, and the list of the farther ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cons {
    pub(crate) atom: Category,
    /// Whether the nearest is a multi-connector.
    pub(crate) repeats: bool,
    pub(crate) rest: Category,
}

struct Stored {
    term: Term,
    /// It saturates, since categories that share their parts can double in size at each step.
    slashes: u32,
}

/// The categories of one sentence, or of one entry.
pub(crate) struct Categories {
    stored: Vec<Stored>,
    by_term: FxHashMap<Term, Category>,
    atoms_by_spelling: FxHashMap<String, Category>,
    name_sets: Vec<Vec<Name>>,
    names: Vec<String>,
    names_by_spelling: FxHashMap<String, Name>,
}

impl Categories {
    pub(crate) fn new() -> Self {
        let nil = Stored {
            term: Term::Nil,
            slashes: 0,
        };
        Self {
            stored: vec![nil],
            by_term: FxHashMap::default(),
            atoms_by_spelling: FxHashMap::default(),
            name_sets: Vec::new(),
            names: Vec::new(),
            names_by_spelling: FxHashMap::default(),
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.stored.len()
    }

    pub(crate) fn term(&self, category: Category) -> Term {
        self.stored[category].term
    }

    pub(crate) fn slashes(&self, category: Category) -> u32 {
        self.stored[category].slashes
    }

    pub(crate) fn is_disjunct(&self, category: Category) -> bool {
        matches!(self.term(category), Term::Disjunct(_))
    }

    /// The category as a functor, if it is one that takes its argument on that side.
    pub(crate) fn functor_towards(&self, category: Category, side: Side) -> Option<Functor> {
        match self.term(category) {
            Term::Functor(functor) if functor.side == side => Some(functor),
            _ => None,
        }
    }

    /// The id of `term`, which is stored if it is new.
    pub(crate) fn add(&mut self, term: Term) -> Category {
        let mut slashes = 0;
        if let Term::Functor(functor) = term {
            let in_result = self.slashes(functor.result);
            let in_argument = self.slashes(functor.argument);
            slashes = in_result.saturating_add(in_argument).saturating_add(1);
        }
        *self.by_term.entry(term).or_insert_with(|| {
            self.stored.push(Stored { term, slashes });
            Category::new(self.stored.len() - 1)
        })
    }

    /// A functor that takes exactly one argument.
    pub(crate) fn functor(&mut self, result: Category, side: Side, argument: Category) -> Category {
        self.add(Term::Functor(Functor {
            result,
            side,
            argument,
            repeats: false,
        }))
    }

    /// The list `rest`, with a connector put nearest.
    pub(crate) fn cons(&mut self, atom: Category, repeats: bool, rest: Category) -> Category {
        self.add(Term::Cons(Cons {
            atom,
            repeats,
            rest,
        }))
    }

    /// The atom of some names, parted by `|`.
    pub(crate) fn atom(&mut self, spelling: &str) -> Category {
        if let Some(&known) = self.atoms_by_spelling.get(spelling) {
            return known;
        }
        let mut names = Vec::new();
        for name in spelling.split('|') {
            names.push(self.add_name(name));
        }
        let set = NameSet::new(self.name_sets.len());
        self.name_sets.push(names);
        let atom = self.add(Term::Atom(set));
        self.atoms_by_spelling.insert(spelling.into(), atom);
        atom
    }

    fn add_name(&mut self, spelling: &str) -> Name {
        if let Some(&known) = self.names_by_spelling.get(spelling) {
            return known;
        }
        let name = Name::new(self.names.len());
        self.names.push(spelling.into());
        self.names_by_spelling.insert(spelling.into(), name);
        name
    }

    /// Empty for anything but an atom.
    pub(crate) fn names_of(&self, category: Category) -> &[Name] {
        match self.term(category) {
            Term::Atom(set) => &self.name_sets[set],
            _ => &[],
        }
    }

    pub(crate) fn name(&self, name: Name) -> &str {
        &self.names[name]
    }

    /// Equal categories match, and so do atoms that share a name.
    pub(crate) fn matches(&self, first: Category, second: Category) -> bool {
        if first == second {
            return true;
        }
        let second_names = self.names_of(second);
        self.names_of(first)
            .iter()
            .any(|name| second_names.contains(name))
    }

    /// The nearest connector of a list; nothing if the list is empty.
    pub(crate) fn nearest(&self, list: Category) -> Option<Cons> {
        match self.term(list) {
            Term::Cons(cons) => Some(cons),
            _ => None,
        }
    }

    /// The connectors of a list, nearest first.
    pub(crate) fn connectors(&self, list: Category) -> impl Iterator<Item = Cons> {
        iter::successors(self.nearest(list), |cons| self.nearest(cons.rest))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn atoms_match_when_they_share_a_name() {
        let mut categories = Categories::new();
        let either = categories.atom("Ss|Sp");
        let singular = categories.atom("Ss");
        let plural = categories.atom("Sp");
        assert!(categories.matches(either, singular));
        assert!(categories.matches(plural, either));
        assert!(!categories.matches(singular, plural));
    }

    #[test]
    fn a_category_that_doubles_takes_one_term_a_step_and_its_size_saturates() {
        let mut categories = Categories::new();
        let mut category = categories.atom("s");
        let before = categories.count();
        for _ in 0..40 {
            let doubled = categories.functor(category, Side::Left, category);
            assert_eq!(categories.functor(category, Side::Left, category), doubled);
            category = doubled;
        }
        assert_eq!(categories.count(), before + 40);
        assert_eq!(categories.slashes(category), u32::MAX);
    }
}
