//! Categories, stored so that equal ones have the same id.

use rustc_hash::FxHashMap;

/// An index into [`Categories`].
pub type Category = u32;
pub type Name = u32;

pub const LEFT: usize = 0;
pub const RIGHT: usize = 1;
/// The empty list of connectors.
pub const NIL: Category = 0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Term {
    Nil,
    /// An index into the sets of names. A connector that matches several classes has the names of all.
    Atom(u32),
    /// `result/argument` or `result\argument`. If it `repeats`, it takes one or more arguments.
    Functor {
        result: Category,
        side: usize,
        argument: Category,
        repeats: bool,
    },
    /// A list of connectors, nearest first.
    Cons {
        atom: Category,
        repeats: bool,
        rest: Category,
    },
    /// `d(L,R)`.
    Disjunct([Category; 2]),
}

pub struct Categories {
    /// Each with its number of slashes, which saturates.
    terms: Vec<(Term, u32)>,
    ids: FxHashMap<Term, Category>,
    sets: Vec<Vec<Name>>,
    atoms: FxHashMap<String, Category>,
    names: Vec<String>,
    name_ids: FxHashMap<String, Name>,
}

impl Categories {
    pub fn new() -> Self {
        let (ids, sets, atoms, names, name_ids) = Default::default();
        Self {
            terms: vec![(Term::Nil, 0)],
            ids,
            sets,
            atoms,
            names,
            name_ids,
        }
    }

    pub fn term(&self, category: Category) -> Term {
        self.terms[category as usize].0
    }

    pub fn slashes(&self, category: Category) -> u32 {
        self.terms[category as usize].1
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn add(&mut self, term: Term) -> Category {
        let slashes = match term {
            Term::Functor {
                result, argument, ..
            } => self
                .slashes(result)
                .saturating_add(self.slashes(argument))
                .saturating_add(1),
            _ => 0,
        };
        *self.ids.entry(term).or_insert_with(|| {
            self.terms.push((term, slashes));
            self.terms.len() as Category - 1
        })
    }

    pub fn functor(&mut self, result: Category, side: usize, argument: Category) -> Category {
        self.add(Term::Functor {
            result,
            side,
            argument,
            repeats: false,
        })
    }

    /// From names parted by `|`.
    pub fn atom(&mut self, spelling: &str) -> Category {
        if let Some(&known) = self.atoms.get(spelling) {
            return known;
        }
        let set = spelling.split('|').map(|name| {
            *self.name_ids.entry(name.into()).or_insert_with(|| {
                self.names.push(name.into());
                self.names.len() as Name - 1
            })
        });
        self.sets.push(set.collect());
        let atom = self.add(Term::Atom(self.sets.len() as u32 - 1));
        self.atoms.insert(spelling.into(), atom);
        atom
    }

    /// Empty for anything but an atom.
    pub fn names_of(&self, category: Category) -> &[Name] {
        if let Term::Atom(set) = self.term(category) {
            &self.sets[set as usize]
        } else {
            &[]
        }
    }

    pub fn name(&self, name: Name) -> &str {
        &self.names[name as usize]
    }

    /// Equal categories match, and so do atoms that share a name.
    pub fn matches(&self, a: Category, b: Category) -> bool {
        a == b
            || self
                .names_of(a)
                .iter()
                .any(|name| self.names_of(b).contains(name))
    }

    /// Each atom of a list, with whether it repeats.
    pub fn items(&self, mut list: Category) -> impl Iterator<Item = (Category, bool)> {
        std::iter::from_fn(move || {
            let Term::Cons {
                atom,
                repeats,
                rest,
            } = self.term(list)
            else {
                return None;
            };
            list = rest;
            Some((atom, repeats))
        })
    }
}
