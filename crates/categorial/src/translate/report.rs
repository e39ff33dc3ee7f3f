//! The figures of the paper's four tables, for one translated treebank.

use super::method::Method;
use super::treebank::{CategoryCounts, Finding, Treebank};
use linkbridge_core::text::table::percent;
use serde::{Serialize, Serializer};

/// The upper ends of the ranges in the paper's table 2.
const CATEGORY_FREQUENCIES: [usize; 8] = [1, 10, 20, 100, 1000, 5000, 10_000, usize::MAX];
/// And in its table 3.
const CATEGORIES_OF_A_WORD: [usize; 8] = [1, 2, 3, 4, 9, 14, 24, usize::MAX];

/// The figures of one method, and all its clashes. It serializes as `--format json` prints it.
#[derive(Serialize)]
pub struct Report {
    pub(super) method: Method,
    /// Those that the preparation kept.
    pub(super) trees: usize,
    pub(super) translated: usize,
    pub(super) left_out: usize,
    pub(super) malformed: usize,
    pub(super) categories: usize,
    pub(super) lexicon_size: usize,
    pub(super) categories_per_word: f64,
    /// In slashes, over the distinct categories.
    pub(super) mean_category_size: f64,
    /// Categories, by how often they occur.
    pub(super) category_frequencies: Vec<Bucket>,
    /// Words, by how many categories they have.
    pub(super) word_frequencies: Vec<Bucket>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) test: Option<Coverage>,
    pub(super) clashes: Vec<Finding>,
    pub(super) untranslated: Vec<Finding>,
}

impl Report {
    pub(super) fn new(treebank: Treebank, test: Option<&Treebank>) -> Self {
        let category_counts = treebank.category_counts();
        let mut slashes = 0;
        let mut frequencies = Vec::new();
        for (category, &count) in &category_counts {
            slashes += category.matches(['/', '\\']).count();
            frequencies.push(count);
        }
        let ambiguities: Vec<usize> = treebank.lexicon.values().map(CategoryCounts::len).collect();
        let lexicon_size = treebank.lexicon_size();
        Self {
            method: treebank.method,
            trees: treebank.kept,
            translated: treebank.translated(),
            left_out: treebank.left_out,
            malformed: treebank.malformed,
            categories: category_counts.len(),
            lexicon_size,
            categories_per_word: mean(lexicon_size, treebank.lexicon.len()),
            mean_category_size: mean(slashes, category_counts.len()),
            category_frequencies: histogram(&CATEGORY_FREQUENCIES, &frequencies),
            word_frequencies: histogram(&CATEGORIES_OF_A_WORD, &ambiguities),
            test: test.map(|test| Coverage::new(&treebank, test)),
            clashes: treebank.clashes,
            untranslated: treebank.untranslated,
        }
    }
}

/// How the entries of a second treebank stand in the lexicon of the first.
///
/// The last four fields are percentages of those entries.
#[derive(Serialize)]
pub(super) struct Coverage {
    trees: usize,
    translated: usize,
    pub(super) categories: usize,
    pub(super) new_categories: usize,
    pub(super) known_entry: f64,
    pub(super) known_word_known_category: f64,
    pub(super) known_word_unknown_category: f64,
    pub(super) unknown_word: f64,
}

impl Coverage {
    fn new(known: &Treebank, test: &Treebank) -> Self {
        let known_categories = known.category_counts();
        let mut known_entries = 0;
        let mut with_known_category = 0;
        let mut with_unknown_category = 0;
        let mut with_unknown_word = 0;
        for (word, categories) in &test.lexicon {
            let Some(of_known_word) = known.lexicon.get(word) else {
                with_unknown_word += categories.len();
                continue;
            };
            for category in categories.keys() {
                if of_known_word.contains_key(category) {
                    known_entries += 1;
                } else if known_categories.contains_key(category) {
                    with_known_category += 1;
                } else {
                    with_unknown_category += 1;
                }
            }
        }
        let test_categories = test.category_counts();
        let new_categories = test_categories
            .keys()
            .filter(|category| !known_categories.contains_key(*category));
        let entries = test.lexicon_size();
        Self {
            trees: test.kept,
            translated: test.translated(),
            categories: test_categories.len(),
            new_categories: new_categories.count(),
            known_entry: percent(known_entries, entries),
            known_word_known_category: percent(with_known_category, entries),
            known_word_unknown_category: percent(with_unknown_category, entries),
            unknown_word: percent(with_unknown_word, entries),
        }
    }
}

/// How many values fall in one range.
pub(super) struct Bucket {
    /// Such as `1`, `2-10` or `25+`.
    pub(super) range: String,
    pub(super) count: usize,
}

/// In JSON a bucket is a pair.
impl Serialize for Bucket {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.range, self.count).serialize(serializer)
    }
}

/// The first range starts at 1, and each other just after the one before.
fn histogram(upper_ends: &[usize], values: &[usize]) -> Vec<Bucket> {
    let mut buckets = Vec::new();
    let mut previous_end = 0;
    for &most in upper_ends {
        let least = previous_end + 1;
        let inside = values.iter().filter(|value| (least..=most).contains(value));
        buckets.push(Bucket {
            range: range_name(least, most),
            count: inside.count(),
        });
        previous_end = most;
    }
    buckets
}

fn range_name(least: usize, most: usize) -> String {
    if most == usize::MAX {
        format!("{least}+")
    } else if least == most {
        least.to_string()
    } else {
        format!("{least}-{most}")
    }
}

/// To two decimals, and 0 for no values.
fn mean(sum: usize, count: usize) -> f64 {
    let hundredths = sum as f64 * 100.0 / count.max(1) as f64;
    hundredths.round() / 100.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    fn treebank(entries: &[(&str, &str)]) -> Treebank {
        let mut treebank = Treebank::new(Method::BottomUp);
        for &(word, category) in entries {
            let counts = treebank.lexicon.entry(word.into()).or_default();
            counts.insert(category.into(), 1);
        }
        treebank
    }

    #[test]
    fn each_value_falls_in_one_range() {
        let buckets = histogram(&[1, 10, usize::MAX], &[1, 2, 10, 11, 500, 501]);
        assert_eq!(json!(buckets), json!([["1", 1], ["2-10", 2], ["11+", 3]]));
    }

    #[test]
    fn each_entry_of_the_test_is_of_one_kind() {
        let known = treebank(&[("dog", "n"), ("Ada", "np")]);
        let test = treebank(&[
            ("dog", "n"),
            ("dog", "np"),
            ("dog", "s"),
            ("cat", "n"),
            ("cat", "s"),
        ]);
        let coverage = Coverage::new(&known, &test);
        assert_eq!(coverage.new_categories, 1);
        assert_eq!(coverage.known_entry, 20.0);
        assert_eq!(coverage.known_word_known_category, 20.0);
        assert_eq!(coverage.known_word_unknown_category, 20.0);
        assert_eq!(coverage.unknown_word, 40.0);
    }
}
