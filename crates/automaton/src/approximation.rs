//! The approximation of one grammar at one depth: the way in to its parsers and its automata.

use crate::axioms::Axioms;
use crate::brackets::linkage_of;
use crate::errors::too_deep;
use crate::export::Export;
use crate::intersection::{intersect, minimal_machine_of};
use crate::lexicon::{self, Lexicon};
use crate::machine::Machine;
use crate::monolith::{Monolith, transducer};
use crate::search::shortest_path;
use crate::sizes::Sizes;
use linkbridge_core::cost;
use linkbridge_core::engine::{Engine, Found};
use linkbridge_core::error::{Error, Result};
use linkbridge_core::failure::Failure;

/// The greatest depth that can matter, since no sentence has more words.
pub const MAX_DEPTH: u16 = 400;

/// The linkages of a grammar in which a limited number of links pass over any one place.
#[derive(Clone, Copy)]
pub struct Approximation<'e> {
    /// The grammar and its tokenizer.
    pub engine: &'e Engine,
    /// The most links that may pass over one place.
    pub depth: usize,
    /// An automaton with more states is refused rather than written out.
    pub max_states: usize,
}

/// An automaton that can be exported.
#[derive(Clone, Copy)]
pub enum Subject<'s> {
    /// The linkages of this sentence.
    Sentence(&'s str),
    /// The axiom that brackets close with their own type, at one level of nesting.
    Planarity,
    /// The axiom that no two links join the same words.
    Exclusion,
    /// The axiom that the links connect all the words.
    Connectivity,
    /// The lexicon language of the whole dictionary.
    Lexicon,
    /// That language intersected with all the axioms.
    Transducer,
}

impl<'e> Approximation<'e> {
    /// Intersects the sentence's language with the axioms, without writing the intersection out.
    ///
    /// The linkage is the shortest path, and the count is the number of paths.
    pub fn parse(&self, sentence: &str) -> Result<Found, Failure> {
        let grammar = &self.engine.grammar;
        self.engine
            .linkage_on_graph(sentence, |text, graph, budget| {
                let language = lexicon::of_sentence(graph, grammar, budget)?;
                let Some(shortest) = shortest_path(&language, grammar, self.depth, budget)? else {
                    return Err(too_deep(self.depth));
                };
                let words = language.words_along(&shortest.arcs, text);
                let mut linkage = linkage_of(&words, grammar);
                linkage.cost = cost::to_f64(shortest.cost);
                Ok((linkage, shortest.path_count))
            })
    }

    /// Builds the other parser: one transducer for the whole dictionary, which must be small.
    pub fn monolith(&self) -> Result<Monolith<'e>> {
        Monolith::build(self.engine, self.depth, self.max_states)
    }

    /// Writes an automaton out. `level`, from 1 to the depth, is the one that planarity checks.
    pub fn export(&self, subject: Subject, level: usize) -> Result<Export<'e>> {
        let depth = self.depth;
        if !(1..=depth).contains(&level) {
            let cause = format!("--level must be from 1 to the depth, {depth}");
            return Err(Error::setting(cause));
        }
        let machine = match subject {
            Subject::Sentence(sentence) => self.sentence(sentence, Some(&Axioms::all(depth))),
            Subject::Planarity => self.axiom(&Axioms::planarity_at(level, depth)),
            Subject::Exclusion => self.axiom(&Axioms::exclusion(depth)),
            Subject::Connectivity => self.axiom(&Axioms::connectivity(depth)),
            Subject::Lexicon => self.dictionary(),
            Subject::Transducer => self.transducer(),
        };
        Ok(Export::new(machine?, &self.engine.grammar))
    }

    /// Measures the automata of a sentence, or with none those of the lexicon and the axioms.
    pub fn sizes(&self, sentence: Option<&str>, with_transducer: bool) -> Sizes {
        let depth = self.depth;
        let mut sizes = Sizes::default();
        if let Some(sentence) = sentence {
            sizes.add("sentence", self.sentence(sentence, None));
            let intersection = self.sentence(sentence, Some(&Axioms::all(depth)));
            sizes.add("sentence and axioms", intersection);
        } else {
            sizes.add("lexicon", self.dictionary());
            let planarity = Axioms::planarity_at(1, depth);
            sizes.add("planarity at depth 1", self.axiom(&planarity));
            sizes.add("exclusion", self.axiom(&Axioms::exclusion(depth)));
            sizes.add("connectivity", self.axiom(&Axioms::connectivity(depth)));
            let both = Axioms::exclusion_and_connectivity(depth);
            sizes.add("exclusion and connectivity", self.axiom(&both));
        }
        if with_transducer {
            sizes.add("transducer", self.transducer());
        }
        sizes
    }

    fn sentence(&self, sentence: &str, axioms: Option<&Axioms>) -> Result<Machine> {
        let language = self.language_of(sentence)?;
        intersect(&language, axioms, &self.engine.grammar, self.max_states)
    }

    fn language_of(&self, sentence: &str) -> Result<Lexicon> {
        let language = self.engine.on_graph(sentence, |_, graph, budget| {
            lexicon::of_sentence(graph, &self.engine.grammar, budget)
        });
        language.map_err(|failure| Error::input(failure.reason))
    }

    fn axiom(&self, axioms: &Axioms) -> Result<Machine> {
        minimal_machine_of(axioms, &self.engine.grammar, self.max_states)
    }

    fn dictionary(&self) -> Result<Machine> {
        let grammar = &self.engine.grammar;
        let language = lexicon::of_dictionary(grammar, self.max_states)?;
        intersect(&language, None, grammar, self.max_states)
    }

    fn transducer(&self) -> Result<Machine> {
        transducer(&self.engine.grammar, self.depth, self.max_states)
    }
}
