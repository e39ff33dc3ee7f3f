//! The chart against brute force.

use crate::support::toy::{Found, Toy};
use linkbridge::{Dictionary, Parser};

#[test]
fn the_chart_finds_exactly_the_linkages_that_brute_force_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut complete = 0;
    let mut incomplete = 0;
    for _ in 0..150 {
        let toy = Toy::random(&mut rng);
        let dictionary = Dictionary::from_text(&toy.text()).unwrap();
        let parser = Parser::new(&dictionary).unwrap();
        for sentence in Toy::sentences(&mut rng, 6) {
            let case = format!("{}{sentence}", toy.text());
            let analysis = parser.parse(&sentence);
            let mut expected = toy.linkages(&sentence);
            if expected.is_empty() {
                assert!(!analysis.is_complete(), "{case}");
                continue;
            }
            let fewest_nulls = expected[0].nulls;
            expected.retain(|found| found.nulls == fewest_nulls);

            let mut found = Vec::new();
            for linkage in parser.linkages(&sentence) {
                found.push(Found::of(&linkage));
            }
            assert!(found.is_sorted_by_key(|found| found.cost), "{case}");
            assert_eq!(Found::of(analysis.linkage().unwrap()), found[0], "{case}");
            assert_eq!(analysis.linkage_count(), expected.len() as u64, "{case}");
            found.sort();
            assert_eq!(found, expected, "{case}");

            if fewest_nulls == 0 {
                complete += 1;
            } else {
                incomplete += 1;
            }
        }
    }
    // The random grammars must give enough of each kind for the comparison to mean something.
    assert!(complete > 200, "{complete}");
    assert!(incomplete > 100, "{incomplete}");
}
