//! The lexicon of a translated treebank, and the paper's four tables.

use super::{Method, Translation};
use crate::Calculus;
use linkbridge_core::text::table::aligned;
use linkbridge_core::text::table::percent;
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};

/// The upper ends of the paper's ranges.
const CATEGORY_FREQUENCIES: [usize; 8] = [1, 10, 20, 100, 1000, 5000, 10_000, usize::MAX];
const CATEGORIES_OF_A_WORD: [usize; 8] = [1, 2, 3, 4, 9, 14, 24, usize::MAX];

#[derive(Serialize)]
pub struct Finding {
    pub line: usize,
    pub text: String,
    pub cause: String,
}

#[derive(Default)]
pub struct Treebank {
    trees: usize,
    pub left_out: usize,
    pub malformed: usize,
    /// For each word, how often it has each category.
    lexicon: BTreeMap<String, BTreeMap<String, usize>>,
    clashes: Vec<Finding>,
    untranslated: Vec<Finding>,
}

#[derive(Serialize)]
pub struct Report {
    method: Method,
    /// Those that the preparation kept.
    trees: usize,
    translated: usize,
    left_out: usize,
    malformed: usize,
    categories: usize,
    lexicon_size: usize,
    categories_per_word: f64,
    /// In slashes, over the distinct categories.
    mean_category_size: f64,
    category_frequencies: Vec<(String, usize)>,
    word_frequencies: Vec<(String, usize)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    test: Option<Coverage>,
    pub clashes: Vec<Finding>,
    pub untranslated: Vec<Finding>,
}

/// How the entries of a second treebank stand in the lexicon of the first, as percentages.
#[derive(Serialize)]
struct Coverage {
    trees: usize,
    translated: usize,
    categories: usize,
    new_categories: usize,
    known_entry: f64,
    known_word_known_category: f64,
    known_word_unknown_category: f64,
    unknown_word: f64,
}

impl Treebank {
    pub fn add(&mut self, translation: &Translation, line: usize) {
        let finding = |cause: &String| Finding {
            line,
            text: translation.text.clone(),
            cause: cause.clone(),
        };
        self.trees += 1;
        self.clashes.extend(translation.clashes.iter().map(finding));
        self.untranslated
            .extend(translation.derivation.as_ref().err().map(finding));
        for (word, category) in translation
            .derivation
            .iter()
            .flat_map(|derivation| derivation.words())
        {
            *self
                .lexicon
                .entry(word.into())
                .or_default()
                .entry(translation.categories.spelt(category))
                .or_default() += 1;
        }
    }

    fn entries(&self) -> impl Iterator<Item = (&String, &String, usize)> {
        self.lexicon.iter().flat_map(|(word, all)| {
            all.iter()
                .map(move |(category, &count)| (word, category, count))
        })
    }

    fn categories(&self) -> BTreeMap<&String, usize> {
        let mut counts = BTreeMap::new();
        self.entries()
            .for_each(|(_, category, count)| *counts.entry(category).or_default() += count);
        counts
    }

    pub fn lexicon_file(&self) -> String {
        let entries = self.lexicon.iter().map(|(word, all)| {
            let categories: String = all
                .iter()
                .map(|(category, count)| format!("  {category}\t{count}\n"))
                .collect();
            format!(
                "\nwords {}\n{categories}",
                linkbridge_core::text::printable(word)
            )
        });
        crate::lexicon::heading(Calculus::Ab) + &entries.collect::<String>()
    }

    fn coverage_of(&self, test: &Self) -> Coverage {
        let (known, mut kinds): (BTreeSet<&String>, _) =
            (self.categories().into_keys().collect(), [0; 4]);
        for (word, category, _) in test.entries() {
            kinds[match self.lexicon.get(word) {
                Some(own) if own.contains_key(category) => 0,
                Some(_) => 1 + usize::from(!known.contains(category)),
                None => 3,
            }] += 1;
        }
        let [
            known_entry,
            known_word_known_category,
            known_word_unknown_category,
            unknown_word,
        ] = kinds.map(|count| percent(count, kinds.iter().sum()));
        Coverage {
            trees: test.trees,
            translated: test.trees - test.untranslated.len(),
            categories: test.categories().len(),
            new_categories: test
                .categories()
                .keys()
                .filter(|category| !known.contains(*category))
                .count(),
            known_entry,
            known_word_known_category,
            known_word_unknown_category,
            unknown_word,
        }
    }

    pub fn report(self, method: Method, test: Option<&Self>) -> Report {
        let (categories, lexicon_size) = (self.categories(), self.entries().count());
        let slashes = categories
            .keys()
            .map(|category| category.matches(['/', '\\']).count())
            .sum();
        let mean =
            |sum: usize, count: usize| (sum as f64 * 100.0 / count.max(1) as f64).round() / 100.0;
        Report {
            method,
            trees: self.trees,
            translated: self.trees - self.untranslated.len(),
            left_out: self.left_out,
            malformed: self.malformed,
            categories: categories.len(),
            lexicon_size,
            categories_per_word: mean(lexicon_size, self.lexicon.len()),
            mean_category_size: mean(slashes, categories.len()),
            category_frequencies: histogram(&CATEGORY_FREQUENCIES, categories.values().copied()),
            word_frequencies: histogram(
                &CATEGORIES_OF_A_WORD,
                self.lexicon.values().map(BTreeMap::len),
            ),
            test: test.map(|test| self.coverage_of(test)),
            clashes: self.clashes,
            untranslated: self.untranslated,
        }
    }
}

fn histogram(ends: &[usize], values: impl Iterator<Item = usize> + Clone) -> Vec<(String, usize)> {
    let ranges = [0]
        .iter()
        .chain(ends)
        .zip(ends)
        .map(|(before, &end)| before + 1..=end);
    let named = ranges.map(|range| {
        let name = match (*range.start(), *range.end()) {
            (least, usize::MAX) => format!("{least}+"),
            (least, most) if least == most => least.to_string(),
            (least, most) => format!("{least}-{most}"),
        };
        (
            name,
            values.clone().filter(|value| range.contains(value)).count(),
        )
    });
    named.collect()
}

type Rows = Vec<(String, String)>;

impl Report {
    fn tables(&self) -> [(&'static str, Rows); 5] {
        let rows = |rows: &[(&str, f64)]| {
            rows.iter()
                .map(|(name, figure)| (name.to_string(), figure.to_string()))
                .collect()
        };
        let counts = |rows: &[(String, usize)]| {
            rows.iter()
                .map(|(name, count)| (name.clone(), count.to_string()))
                .collect()
        };
        let trees = [
            ("Left out", self.left_out),
            ("Malformed", self.malformed),
            ("Kept", self.trees),
            ("Translated", self.translated),
            ("Clashes", self.clashes.len()),
        ];
        let lexicon = [
            ("Categories", self.categories as f64),
            ("Lexicon size", self.lexicon_size as f64),
            ("Categories a word", self.categories_per_word),
            ("Mean category size", self.mean_category_size),
        ];
        let coverage = self.test.as_ref().map(|test| {
            rows(&[
                ("Categories", test.categories as f64),
                ("New categories", test.new_categories as f64),
                ("Known entry, %", test.known_entry),
                (
                    "Known word, known category, %",
                    test.known_word_known_category,
                ),
                (
                    "Known word, unknown category, %",
                    test.known_word_unknown_category,
                ),
                ("Unknown word, %", test.unknown_word),
            ])
        });
        [
            (
                "Trees",
                rows(&trees.map(|(name, count)| (name, count as f64))),
            ),
            ("1. Categories and lexicon", rows(&lexicon)),
            (
                "2. Categories by frequency",
                counts(&self.category_frequencies),
            ),
            (
                "3. Words by their categories",
                counts(&self.word_frequencies),
            ),
            ("4. Coverage of the test file", coverage.unwrap_or_default()),
        ]
    }
}

/// A column for each report.
pub fn tables(reports: &[Report]) -> String {
    let all: Vec<_> = reports.iter().map(Report::tables).collect();
    let names = || {
        reports.iter().map(|report| {
            if report.method == Method::TopDown {
                "Top-down"
            } else {
                "Bottom-up"
            }
            .to_owned()
        })
    };
    let tables = all[0]
        .iter()
        .enumerate()
        .filter(|(_, (_, rows))| !rows.is_empty())
        .map(|(table, (title, rows))| {
            let cells = |row: usize| all.iter().map(move |tables| tables[table].1[row].1.clone());
            let body = rows
                .iter()
                .enumerate()
                .map(|(row, (name, _))| [name.clone()].into_iter().chain(cells(row)).collect());
            aligned(
                &[[title.to_string()].into_iter().chain(names()).collect()]
                    .into_iter()
                    .chain(body)
                    .collect::<Vec<_>>(),
                "lrr",
            )
        });
    tables.collect::<Vec<_>>().join("\n")
}
