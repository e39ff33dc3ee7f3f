//! Gives a marked tree its categories, by either method.
//!
//! Top-down, a complement's label alone says what it is. Bottom-up, stages 1 and 2 fix the categories of some
//! words, stage 3 works out what each phrase is from its head, and stage 4 gives what is still unknown (heads and
//! adjuncts) the category that its place requires.

use super::Method;
use super::mark::{Marked, Role, mark};
use super::prepare::Node;
use super::rules::{Labels, Mapping, Rules};
use crate::category::{Categories, Category, LEFT, RIGHT, Term};
use crate::derivation::Derivation;
use crate::notation::MAX_SIZE;

/// A node with what stages 1 to 3 know of it.
struct Known<'n> {
    node: &'n Node,
    category: Option<Category>,
    marked: Marked,
    children: Vec<Known<'n>>,
}

pub(super) struct Assigner<'a> {
    pub rules: &'a Rules,
    pub method: Method,
    pub categories: &'a mut Categories,
    /// Where two stages disagree, which often marks a mistake in the treebank.
    pub clashes: Vec<String>,
}

impl Assigner<'_> {
    /// The error is why the tree stays untranslated.
    pub(super) fn translate(&mut self, root: &Node) -> Result<Derivation, String> {
        let known = self.analyse(root, None);
        let category = self.as_argument(&known)?;
        self.instantiate(&known, category, true)
    }

    fn mapped(&mut self, mapping: &Mapping, label: &str) -> Option<Category> {
        self.categories.read(mapping.get(label)?.get_ref()).ok()
    }

    /// Stages 1 and 2.
    fn of_word(&mut self, parent: &Node, index: usize, head: usize) -> Option<Category> {
        let (rules, word) = (self.rules, &parent.children[index]);
        let among = |labels: &Option<Labels>, nodes: &[Node]| {
            labels
                .as_ref()
                .is_none_or(|labels| nodes.iter().any(|node| node.is_in(labels)))
        };
        let rule = rules.subtrees.iter().find(|rule| {
            word.is_in(&rule.tags)
                && rule.head.is_none_or(|wanted| wanted == (index == head))
                && among(&rule.phrases, std::slice::from_ref(parent))
                && among(&rule.before, &parent.children[..index])
                && among(&rule.after, &parent.children[index + 1..])
        });
        match rule {
            Some(rule) => self.categories.read(rule.category.get_ref()).ok(),
            None => self.mapped(&rules.parts_of_speech, &word.label),
        }
    }

    fn analyse<'n>(&mut self, node: &'n Node, fixed: Option<Category>) -> Known<'n> {
        if node.children.is_empty() {
            return Known {
                node,
                category: fixed,
                marked: Marked {
                    head: 0,
                    others: Vec::new(),
                },
                children: Vec::new(),
            };
        }
        let (marked, is_bottom_up) = (mark(node, self.rules), self.method == Method::BottomUp);
        let children = node.children.iter().enumerate().map(|(index, child)| {
            let fixed = (is_bottom_up && child.children.is_empty())
                .then(|| self.of_word(node, index, marked.head));
            self.analyse(child, fixed.flatten())
        });
        let known = Known {
            node,
            category: None,
            children: children.collect(),
            marked,
        };
        Known {
            category: is_bottom_up.then(|| self.of_phrase(&known)).flatten(),
            ..known
        }
    }

    /// Stage 3: the head's category, less the complements that it takes and changed by its determiners.
    fn of_phrase(&mut self, known: &Known) -> Option<Category> {
        let (rules, head) = (self.rules, &known.children[known.marked.head]);
        let expected = rules
            .expected_heads
            .get(&known.node.label)
            .filter(|_| head.children.is_empty());
        if expected.is_some_and(|tags| !head.node.is_in(tags)) {
            self.clashes.push(format!(
                "`{}` is tagged {}, but heads a {}",
                head.node.word, head.node.label, known.node.label
            ));
        }
        let derived = head.category.and_then(|start| {
            known
                .marked
                .others
                .iter()
                .try_fold(start, |category, &(index, side, role)| {
                    match (role, self.categories.term(category)) {
                        (
                            Role::Complement,
                            Term::Functor {
                                result, side: own, ..
                            },
                        ) if own == side => Some(result),
                        (Role::Complement, _) => None,
                        _ => Some(
                            self.specifier(&known.children[index], side)
                                .filter(|&(_, argument)| argument == category)
                                .map_or(category, |(result, _)| result),
                        ),
                    }
                })
        });
        derived.or_else(|| self.mapped(&rules.bottom_up, &known.node.label))
    }

    /// The result and argument of a word, such as a determiner, whose fixed category faces the head from this side.
    fn specifier(&self, child: &Known, side: usize) -> Option<(Category, Category)> {
        match self
            .categories
            .term(child.category.filter(|_| child.children.is_empty())?)
        {
            Term::Functor {
                result,
                side: own,
                argument,
                ..
            } if own != side => Some((result, argument)),
            _ => None,
        }
    }

    /// What a complement or a root is, where no head dictates it.
    fn as_argument(&mut self, known: &Known) -> Result<Category, String> {
        let mapping = if self.method == Method::TopDown {
            &self.rules.top_down
        } else {
            &self.rules.bottom_up
        };
        let category = known
            .category
            .or_else(|| self.mapped(mapping, &known.node.label))
            .or_else(|| self.mapped(mapping, "default"));
        category.ok_or_else(|| format!("no rule gives a category to {}", known.node.label))
    }

    /// Stage 4, and all of the top-down method. A clash counts only where categories are `firm`: outside adjuncts.
    fn instantiate(
        &mut self,
        known: &Known,
        whole: Category,
        firm: bool,
    ) -> Result<Derivation, String> {
        if self.categories.slashes(whole) as usize > MAX_SIZE {
            return Err(format!(
                "a category is over the limit of {MAX_SIZE} slashes"
            ));
        }
        if known.children.is_empty() {
            if let Some(fixed) = known.category.filter(|&fixed| firm && fixed != whole) {
                let ([fixed, whole], word) = (
                    [fixed, whole].map(|category| self.categories.spelt(category)),
                    known.node,
                );
                self.clashes.push(format!(
                    "`{}` ({}) is {fixed} by its tag, but {whole} by its place",
                    word.word, word.label
                ));
            }
            return Ok(Derivation::word(&known.node.word, whole));
        }
        let (head, mut category, mut joins) =
            (&known.children[known.marked.head], whole, Vec::new());
        let wanted = self.wanted_by_head(known);
        for (position, &(index, side, role)) in known.marked.others.iter().enumerate().rev() {
            let child = &known.children[index];
            let (inner, part) = match (role, self.specifier(child, side)) {
                (Role::Complement, _) => {
                    let argument = wanted[position].map_or_else(|| self.as_argument(child), Ok)?;
                    (
                        self.categories.functor(category, side, argument),
                        self.instantiate(child, argument, true)?,
                    )
                }
                (Role::Conjunct(conjunction), _) => (
                    category,
                    self.conjunct(&known.children[conjunction], child, category)?,
                ),
                (Role::Adjunct, specifier) => {
                    let inner = specifier.map_or(category, |(_, argument)| argument);
                    let own = self.categories.functor(category, 1 - side, inner);
                    (
                        inner,
                        self.instantiate(child, own, firm && specifier.is_some())?,
                    )
                }
            };
            joins.push((std::mem::replace(&mut category, inner), side, part));
        }
        // A phrase that has to become a functor, as a predicate noun does, is no sign of a mistake.
        let core = self.instantiate(
            head,
            category,
            firm && (head.children.is_empty() || head.category == Some(category)),
        )?;
        Ok(joins
            .into_iter()
            .rev()
            .fold(core, |core, (category, side, part)| {
                Derivation::of(
                    category,
                    if side == LEFT {
                        [part, core]
                    } else {
                        [core, part]
                    },
                )
            }))
    }

    /// For each child but the head, the argument that a head of known category takes there. In a clash the head is right.
    fn wanted_by_head(&self, known: &Known) -> Vec<Option<Category>> {
        let mut category = known.children[known.marked.head].category;
        let arguments = known.marked.others.iter().map(|&(_, side, role)| {
            let term = category
                .take_if(|_| role == Role::Complement)
                .map(|category| self.categories.term(category));
            let Some(Term::Functor {
                result,
                side: own,
                argument,
                ..
            }) = term
            else {
                return None;
            };
            category = (own == side).then_some(result);
            category.and(Some(argument))
        });
        arguments.collect()
    }

    /// "and X" modifies a category X.
    fn conjunct(
        &mut self,
        conjunction: &Known,
        conjunct: &Known,
        category: Category,
    ) -> Result<Derivation, String> {
        let modifier = self.categories.functor(category, LEFT, category);
        let joiner = self.categories.functor(modifier, RIGHT, category);
        Ok(Derivation::of(
            modifier,
            [
                self.instantiate(conjunction, joiner, false)?,
                self.instantiate(conjunct, category, false)?,
            ],
        ))
    }
}
