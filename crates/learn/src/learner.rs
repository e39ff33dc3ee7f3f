//! The learner: a seed grammar from annotated sentences, which grows by parsing raw text.

use crate::annotation::{Aligned, Annotated};
use crate::grammar::{DEFAULT_THRESHOLD, FuzzyGrammar, Scoring};
use crate::lexicon::Evidence;
use crate::offers::Reach;
use crate::seed::teach;
use crate::store;
use crate::study::{Lesson, Student, ValuedUsage};
use crate::tagger::{self, Example};
use crate::text::Text;
use linkbridge_core::error::Result;
use linkbridge_core::workers;
use std::path::{Path, PathBuf};

/// The grammar is compiled anew after each batch. A larger grammar takes longer to compile, so its batches are larger.
const LEAST_BATCH: usize = 24;
const ENTRIES_PER_SENTENCE_OF_BATCH: usize = 60;

/// What came of the seed.
#[derive(Debug)]
pub struct Seeding {
    /// How many sentences gave their disjuncts.
    pub taught: usize,
    /// The indices of the others, whose words make no tree over their text.
    pub left_out: Vec<usize>,
}

/// How many raw sentences each attempt parsed.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// With the words' own disjuncts of membership 1.
    pub crisp: usize,
    /// With their own, down to the threshold.
    pub fuzzy: usize,
    /// With disjuncts of their classes, perhaps altered.
    pub borrowed: usize,
    /// In none of those ways.
    pub unparsed: usize,
}

/// A grammar that is being learned.
pub struct Learner {
    grammar: FuzzyGrammar,
    has_saved_tagger: bool,
}

/// An empty grammar, scored by frequency.
impl Default for Learner {
    fn default() -> Self {
        Self {
            grammar: FuzzyGrammar::empty(DEFAULT_THRESHOLD),
            has_saved_tagger: false,
        }
    }
}

impl Learner {
    /// Continues from the grammar that was saved in `folder`, with its settings.
    pub fn open(folder: &Path) -> Result<Self> {
        Ok(Self {
            grammar: store::load(folder)?,
            has_saved_tagger: true,
        })
    }

    /// The file that [`save`](Self::save) writes, unless it would replace one that is no learned grammar.
    pub fn file_in(folder: &Path) -> Result<PathBuf> {
        let file = folder.join(store::FILE);
        store::KIND.check_replaceable(&file)?;
        Ok(file)
    }

    /// Writes the grammar to `folder`, which is made if need be. An older one there is replaced whole.
    pub fn save(&self, folder: &Path) -> Result<()> {
        store::save(&self.grammar, folder)
    }

    /// Sets how linkages are ranked, both in learning and by whoever parses with the saved grammar.
    pub fn set_scoring(&mut self, scoring: Scoring) {
        self.grammar.scoring = scoring;
    }

    /// Sets the least membership, from 0 to 1, of a disjunct that is used.
    pub fn set_threshold(&mut self, threshold: f64) {
        self.grammar.threshold = threshold;
    }

    /// The number of words in the grammar.
    pub fn word_count(&self) -> usize {
        self.grammar.lexicon.words.len()
    }

    /// The number of disjuncts that they have in all.
    pub fn entry_count(&self) -> usize {
        self.grammar.lexicon.entry_count()
    }

    /// The number of the tagger's rules.
    pub fn transformation_count(&self) -> usize {
        self.grammar.tagger.transformations.len()
    }

    /// Adds the disjuncts of `seed`, and trains the tagger on `tagger_data` and `seed`.
    ///
    /// A saved grammar keeps its tagger unless there is `tagger_data`, since a seed alone would give a worse one.
    pub fn seed(&mut self, seed: &[Annotated], tagger_data: &[Annotated]) -> Seeding {
        let mut seeding = Seeding {
            taught: 0,
            left_out: Vec::new(),
        };
        for (index, &sentence) in seed.iter().enumerate() {
            if let Some(aligned) = Aligned::new(sentence)
                && teach(&aligned, &mut self.grammar)
            {
                seeding.taught += 1;
            } else {
                seeding.left_out.push(index);
            }
        }
        if !self.has_saved_tagger || !tagger_data.is_empty() {
            let mut all = examples(tagger_data);
            all.extend(examples(seed));
            self.grammar.tagger = tagger::train(&all);
        }
        seeding
    }

    /// The share of the tokens of `sentences` that the tagger gets right, as a percentage.
    pub fn tagger_accuracy(&self, sentences: &[Annotated]) -> f64 {
        tagger::accuracy(&self.grammar.tagger, &examples(sentences))
    }

    /// Learns from raw sentences on `jobs` threads, and calls `tick` after each.
    ///
    /// Under [`Scoring::Membership`], `beam` linkages of each sentence are compared. The sentences of a batch see the
    /// same grammar, so the result does not depend on the number of threads.
    pub fn read(
        &mut self,
        texts: &[Text],
        beam: usize,
        jobs: usize,
        tick: impl Fn(),
    ) -> Result<Tally> {
        let mut tally = Tally::default();
        let mut unread = texts;
        while !unread.is_empty() {
            let batch_size = LEAST_BATCH.max(self.entry_count() / ENTRIES_PER_SENTENCE_OF_BATCH);
            let (batch, rest) = unread.split_at(batch_size.min(unread.len()));
            unread = rest;
            let student = Student::new(&self.grammar, beam)?;
            workers::in_order(
                jobs,
                batch.iter(),
                |text| student.study(text),
                |finished| {
                    if let Some(lesson) = finished {
                        tick();
                        self.learn(lesson, &mut tally);
                    }
                },
            )?;
        }
        Ok(tally)
    }

    fn learn(&mut self, lesson: Option<Lesson>, tally: &mut Tally) {
        let Some(lesson) = lesson else {
            tally.unparsed += 1;
            return;
        };
        match lesson.reach {
            Reach::Crisp => tally.crisp += 1,
            Reach::Fuzzy => tally.fuzzy += 1,
            Reach::Borrowed | Reach::Altered => tally.borrowed += 1,
        }
        for ValuedUsage { usage, membership } in lesson.usages {
            self.grammar
                .lexicon
                .observe(usage, Evidence::Parsed { membership });
        }
    }
}

/// Sentences whose words cannot be found in their text are passed over.
fn examples<'s>(sentences: &[Annotated<'s>]) -> Vec<Example<'s>> {
    let mut examples = Vec::new();
    for &sentence in sentences {
        if let Some(aligned) = Aligned::new(sentence) {
            examples.push(aligned.example());
        }
    }
    examples
}
