//! Categories as text: `(s\np)/np` with the result first, and `d([@A,D],[S])`.

use crate::category::{Categories, Category, Disjunct, Functor, NIL, Term};
use crate::side::Side;

/// The most slashes in a category that is made. It bounds the depth of recursion over categories.
pub(crate) const MAX_SLASHES: usize = 2000;
/// The most slashes, opening brackets and commas in one that is read: a bracket for each slash.
const MAX_MARKS: usize = 2 * MAX_SLASHES;

const REPEAT_MARK: char = '@';
const DISJUNCT_START: &str = "d([";
const DISJUNCT_MIDDLE: &str = "],[";
const DISJUNCT_END: &str = "])";

fn slash(side: Side) -> char {
    match side {
        Side::Left => '\\',
        Side::Right => '/',
    }
}

impl Categories {
    pub(crate) fn spelt(&self, category: Category) -> String {
        let mut out = String::new();
        self.write(category, &mut out);
        out
    }

    fn write(&self, category: Category, out: &mut String) {
        match self.term(category) {
            Term::Atom(_) => self.write_atom(category, out),
            Term::Functor(functor) => self.write_functor(functor, out),
            Term::Nil | Term::Cons(_) => self.write_list(category, out),
            Term::Disjunct(lists) => {
                out.push_str(DISJUNCT_START);
                self.write_list(lists.left, out);
                out.push_str(DISJUNCT_MIDDLE);
                self.write_list(lists.right, out);
                out.push_str(DISJUNCT_END);
            }
        }
    }

    fn write_atom(&self, atom: Category, out: &mut String) {
        for (index, &name) in self.names_of(atom).iter().enumerate() {
            if index > 0 {
                out.push('|');
            }
            out.push_str(self.name(name));
        }
    }

    fn write_functor(&self, functor: Functor, out: &mut String) {
        self.write_operand(functor.result, out);
        out.push(slash(functor.side));
        if functor.repeats {
            out.push(REPEAT_MARK);
        }
        self.write_operand(functor.argument, out);
    }

    fn write_operand(&self, operand: Category, out: &mut String) {
        if let Term::Functor(functor) = self.term(operand) {
            out.push('(');
            self.write_functor(functor, out);
            out.push(')');
        } else {
            self.write(operand, out);
        }
    }

    fn write_list(&self, list: Category, out: &mut String) {
        for (index, connector) in self.connectors(list).enumerate() {
            if index > 0 {
                out.push(',');
            }
            if connector.repeats {
                out.push(REPEAT_MARK);
            }
            self.write_atom(connector.atom, out);
        }
    }

    /// Reads what [`Self::spelt`] writes. The error is a cause.
    pub(crate) fn read(&mut self, text: &str) -> Result<Category, String> {
        if text.matches(['/', '\\', '(', ',']).count() > MAX_MARKS {
            return Err(format!(
                "the category is over the limit of {MAX_SLASHES} slashes or connectors"
            ));
        }
        let category = match text.strip_prefix(DISJUNCT_START) {
            Some(lists) => self.read_disjunct(lists),
            None => AbReader::read(text, self),
        };
        category.ok_or_else(|| {
            format!("`{text}` is no category: write it like (s\\np)/np or d([D],[S])")
        })
    }

    /// `lists` is what follows the disjunct's start.
    fn read_disjunct(&mut self, lists: &str) -> Option<Category> {
        let (left, right) = lists
            .strip_suffix(DISJUNCT_END)?
            .split_once(DISJUNCT_MIDDLE)?;
        let left = self.read_list(left)?;
        let right = self.read_list(right)?;
        Some(self.add(Term::Disjunct(Disjunct { left, right })))
    }

    fn read_list(&mut self, text: &str) -> Option<Category> {
        if text.is_empty() {
            return Some(NIL);
        }
        // A list is built from its far end.
        let mut list = NIL;
        for connector in text.rsplit(',') {
            let repeats = connector.starts_with(REPEAT_MARK);
            let name = connector.strip_prefix(REPEAT_MARK).unwrap_or(connector);
            if name.is_empty() || !name.chars().all(is_of_atom) {
                return None;
            }
            let atom = self.atom(name);
            list = self.cons(atom, repeats, list);
        }
        Some(list)
    }
}

fn is_of_atom(character: char) -> bool {
    character.is_alphanumeric() || "_*.|-".contains(character)
}

/// Reads an AB category by recursive descent. Each method gives nothing if the text is malformed.
struct AbReader<'a> {
    unread: &'a str,
    categories: &'a mut Categories,
}

impl<'a> AbReader<'a> {
    fn read(text: &'a str, categories: &'a mut Categories) -> Option<Category> {
        let mut reader = Self {
            unread: text,
            categories,
        };
        let category = reader.category()?;
        if !reader.unread.is_empty() {
            return None;
        }
        Some(category)
    }

    /// Slashes group to the left.
    fn category(&mut self) -> Option<Category> {
        let mut result = self.operand()?;
        while let Some(side) = self.take_slash() {
            let repeats = self.take(REPEAT_MARK);
            let argument = self.operand()?;
            let functor = Functor {
                result,
                side,
                argument,
                repeats,
            };
            result = self.categories.add(Term::Functor(functor));
        }
        Some(result)
    }

    fn operand(&mut self) -> Option<Category> {
        if !self.take('(') {
            return self.atom();
        }
        let inner = self.category()?;
        if !self.take(')') {
            return None;
        }
        Some(inner)
    }

    fn atom(&mut self) -> Option<Category> {
        let after = self.unread.trim_start_matches(is_of_atom);
        let name = &self.unread[..self.unread.len() - after.len()];
        if name.is_empty() {
            return None;
        }
        self.unread = after;
        Some(self.categories.atom(name))
    }

    fn take_slash(&mut self) -> Option<Side> {
        Side::BOTH.into_iter().find(|&side| self.take(slash(side)))
    }

    /// Moves past `mark`, if it comes next.
    fn take(&mut self, mark: char) -> bool {
        let Some(after) = self.unread.strip_prefix(mark) else {
            return false;
        };
        self.unread = after;
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn respelt(text: &str) -> Result<String, String> {
        let mut categories = Categories::new();
        let category = categories.read(text)?;
        Ok(categories.spelt(category))
    }

    #[test]
    fn categories_survive_a_round_trip() {
        for text in ["np", r"(s\np)/(s\@np)", "d([],[])", "d([@A,D],[S|Ss])"] {
            assert_eq!(respelt(text).unwrap(), text);
        }
    }

    #[test]
    fn slashes_group_to_the_left() {
        assert_eq!(respelt(r"s\np/np").unwrap(), r"(s\np)/np");
    }

    #[test]
    fn malformed_and_huge_categories_are_refused() {
        for text in ["", "s/", "(s", "s)", "d([A,],[])", "d([A])", "d([s/n],[])"] {
            assert!(respelt(text).unwrap_err().contains("no category"), "{text}");
        }
        let huge = "(".repeat(MAX_MARKS + 1);
        assert!(respelt(&huge).unwrap_err().contains("over the limit"));
    }
}
