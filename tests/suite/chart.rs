//! The chart against brute force.

use crate::support::toy::{Found, Toy};
use linkbridge::{Dictionary, Parser};

#[test]
fn the_chart_finds_exactly_the_linkages_that_brute_force_does() {
    let (mut rng, mut complete, mut incomplete) = (fastrand::Rng::with_seed(1), 0, 0);
    for _ in 0..150 {
        let toy = Toy::random(&mut rng);
        let parser = Parser::new(&Dictionary::from_text(&toy.text()).unwrap()).unwrap();
        for sentence in (0..6).map(|_| Toy::sentence(&mut rng)) {
            let (mut expected, analysis) = (toy.linkages(&sentence), parser.parse(&sentence));
            let case = format!("{}{sentence}", toy.text());
            let Some(best) = expected.first().cloned() else {
                assert!(!analysis.is_complete(), "{case}");
                continue;
            };
            expected.retain(|found| found.nulls == best.nulls);
            let mut found: Vec<Found> = parser
                .linkages(&sentence)
                .map(|linkage| Found::of(&linkage))
                .collect();
            assert!(found.is_sorted_by_key(|found| found.cost), "{case}");
            assert_eq!(Found::of(analysis.linkage().unwrap()), found[0], "{case}");
            assert_eq!(analysis.linkage_count(), expected.len() as u64, "{case}");
            found.sort();
            assert_eq!(found, expected, "{case}");
            *if best.nulls == 0 {
                &mut complete
            } else {
                &mut incomplete
            } += 1;
        }
    }
    assert!(
        complete > 200 && incomplete > 100,
        "{complete} complete, {incomplete} incomplete"
    );
}
