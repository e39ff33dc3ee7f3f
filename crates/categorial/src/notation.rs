//! Categories as text: `(s\np)/np` with the result first, and `d([@A,D],[S])`.

use super::category::{Categories, Category, LEFT, NIL, RIGHT, Term};

/// The most slashes and brackets in a category that is read, and the most slashes in one that is made.
pub const MAX_SIZE: usize = 2000;
const SLASHES: [&str; 2] = ["\\", "/"];

impl Categories {
    pub fn spelt(&self, category: Category) -> String {
        let mut out = String::new();
        self.write(category, false, &mut out);
        out
    }

    fn write(&self, category: Category, nested: bool, out: &mut String) {
        match self.term(category) {
            Term::Atom(_) => {
                for (index, &name) in self.names_of(category).iter().enumerate() {
                    out.extend([if index == 0 { "" } else { "|" }, self.name(name)]);
                }
            }
            Term::Functor {
                result,
                side,
                argument,
                repeats,
            } => {
                out.extend(nested.then_some('('));
                self.write(result, true, out);
                out.extend([SLASHES[side], if repeats { "@" } else { "" }]);
                self.write(argument, true, out);
                out.extend(nested.then_some(')'));
            }
            Term::Nil | Term::Cons { .. } => {
                for (index, (atom, repeats)) in self.items(category).enumerate() {
                    out.extend([
                        if index == 0 { "" } else { "," },
                        if repeats { "@" } else { "" },
                    ]);
                    self.write(atom, false, out);
                }
            }
            Term::Disjunct(lists) => {
                for (opening, list) in ["d([", "],["].into_iter().zip(lists) {
                    out.push_str(opening);
                    self.write(list, false, out);
                }
                out.push_str("])");
            }
        }
    }

    /// The error is a cause.
    pub fn read(&mut self, text: &str) -> Result<Category, String> {
        if text.matches(['/', '\\', '(', ',']).count() > 2 * MAX_SIZE {
            return Err(format!(
                "the category is over the limit of {MAX_SIZE} slashes or connectors"
            ));
        }
        let mut rest = text;
        let category = match text.strip_prefix("d([") {
            Some(lists) => self.read_disjunct(lists),
            None => self.read_functor(&mut rest).filter(|_| rest.is_empty()),
        };
        category.ok_or_else(|| {
            format!("`{text}` is no category: write it like (s\\np)/np or d([D],[S])")
        })
    }

    fn read_disjunct(&mut self, lists: &str) -> Option<Category> {
        let (left, right) = lists.strip_suffix("])")?.split_once("],[")?;
        let mut list = |items: &str| {
            items
                .rsplit(',')
                .filter(|_| !items.is_empty())
                .try_fold(NIL, |rest, item| {
                    let mut name = item.strip_prefix('@').unwrap_or(item);
                    let atom = self.read_atom(&mut name).filter(|_| name.is_empty())?;
                    Some(self.add(Term::Cons {
                        atom,
                        repeats: item.starts_with('@'),
                        rest,
                    }))
                })
        };
        let lists = [list(left)?, list(right)?];
        Some(self.add(Term::Disjunct(lists)))
    }

    /// Slashes group to the left.
    fn read_functor(&mut self, rest: &mut &str) -> Option<Category> {
        let mut result = self.read_operand(rest)?;
        while let Some(side) = [LEFT, RIGHT]
            .into_iter()
            .find(|&side| eat(rest, SLASHES[side]))
        {
            let (repeats, argument) = (eat(rest, "@"), self.read_operand(rest)?);
            result = self.add(Term::Functor {
                result,
                side,
                argument,
                repeats,
            });
        }
        Some(result)
    }

    fn read_operand(&mut self, rest: &mut &str) -> Option<Category> {
        if eat(rest, "(") {
            self.read_functor(rest).filter(|_| eat(rest, ")"))
        } else {
            self.read_atom(rest)
        }
    }

    fn read_atom(&mut self, rest: &mut &str) -> Option<Category> {
        let is_of_name = |c: char| c.is_alphanumeric() || "_*.|-".contains(c);
        let name;
        (name, *rest) = rest.split_at(rest.find(|c| !is_of_name(c)).unwrap_or(rest.len()));
        (!name.is_empty()).then(|| self.atom(name))
    }
}

fn eat(rest: &mut &str, mark: &str) -> bool {
    rest.strip_prefix(mark).map(|after| *rest = after).is_some()
}
