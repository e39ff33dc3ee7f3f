//! Each kind of domain and of constraint in `4.0.knowledge`, on toy dictionaries.

use crate::support::Desk;
use serde_json::Value;
use std::collections::BTreeSet;

/// `C` and `E` start ordinary domains, and `U`, `V` and `L` start one each of the other kinds.
const DOMAINS: &str = "
DOMAIN_STARTER_LINKS: C E
URFL_DOMAIN_STARTER_LINKS: U
URFL_ONLY_DOMAIN_STARTER_LINKS: V
LEFT_DOMAIN_STARTER_LINKS: L
STARTING_LINK_TYPE_TABLE: C c E e U u V v L l
";
const S_NEEDS_T: &str = "CONTAINS_ONE_RULES: S , T , \"S needs T\"\n";
const S_FORBIDS_T: &str = "CONTAINS_NONE_RULES: S , T , \"S forbids T\"\n";
const S_NEEDS_A_CYCLE: &str = "FORM_A_CYCLE_RULES: S , \"S needs a cycle\"\n";
const C_IS_BOUNDED: &str = "BOUNDED_RULES: c , \"c is bounded\"\n";

fn toy(entries: &str, rules: &str) -> Desk {
    Desk::new()
        .with("toy/4.0.dict", entries)
        .with("toy/4.0.knowledge", format!("{DOMAINS}{rules}"))
}

/// A sentence with a dictionary that gives it just one linkage.
struct Forced {
    sentence: String,
    entries: String,
}

impl Forced {
    /// `links` is like `a S b, b O c`. The words stand in alphabetical order.
    fn new(links: &str) -> Self {
        let mut words = BTreeSet::new();
        let mut triples = Vec::new();
        for link in links.split(", ") {
            let parts: Vec<&str> = link.split(' ').collect();
            words.extend([parts[0], parts[2]]);
            triples.push((parts[0], parts[2], parts[1]));
        }
        triples.sort();

        let mut entries = String::new();
        for &word in &words {
            // On each side, the connector for the nearest word comes first.
            let mut connectors = Vec::new();
            for &(_, right, label) in triples.iter().rev() {
                if right == word {
                    connectors.push(format!("{label}-"));
                }
            }
            for &(left, _, label) in &triples {
                if left == word {
                    connectors.push(format!("{label}+"));
                }
            }
            entries += &format!("{word}: {};\n", connectors.join(" & "));
        }
        let sentence = Vec::from_iter(words).join(" ");
        Self { sentence, entries }
    }
}

/// Whether the linkage with these links meets the rules.
#[track_caller]
fn allows(rules: &str, links: &str) -> bool {
    let Forced { sentence, entries } = Forced::new(links);
    let desk = toy(&entries, rules);
    // So that a refusal can only be the constraint's doing.
    let unchecked = desk.status("parse --dict toy --no-constraints", &sentence);
    assert_eq!(unchecked, "complete", "{entries}");
    desk.status("parse --dict toy", &sentence) == "complete"
}

#[test]
fn contains_one_holds_over_the_whole_linkage() {
    assert!(!allows(S_NEEDS_T, "a S b"));
    assert!(allows(S_NEEDS_T, "a S b, b T c"));
    assert!(allows(S_NEEDS_T, "a X b"));
}

#[test]
fn contains_one_holds_in_each_group() {
    assert!(allows(S_NEEDS_T, "a C b, b S c, c T d"));
    // The T is outside the domain.
    assert!(!allows(S_NEEDS_T, "a T b, b C c, c S d"));
    // The T is in the domain, but belongs to the group of a smaller one.
    assert!(!allows(S_NEEDS_T, "a C b, b S c, c E d, d T e"));
}

#[test]
fn contains_none_holds_only_within_a_group() {
    assert!(!allows(S_FORBIDS_T, "a C b, b S c, c T d"));
    assert!(allows(S_FORBIDS_T, "a C b, b S c, c E d, d T e"));
    assert!(allows(S_FORBIDS_T, "a S b, b T c"));
}

#[test]
fn a_link_may_have_to_lie_on_a_cycle() {
    assert!(allows(S_NEEDS_A_CYCLE, "a S b, b X c, a Y c"));
    assert!(!allows(S_NEEDS_A_CYCLE, "a S b, b X c"));
    // There is a cycle, but the S is not on it.
    assert!(!allows(S_NEEDS_A_CYCLE, "a S b, b X c, c X d, b Y d"));
}

#[test]
fn a_bounded_domain_may_not_reach_left_of_its_starter() {
    assert!(allows(C_IS_BOUNDED, "a X b, b C c, c Y d"));
    assert!(!allows(C_IS_BOUNDED, "a X b, b C c, a Y c"));
    assert!(allows(C_IS_BOUNDED, "a X b, b E c, a Y c"));
}

#[test]
fn an_ignored_link_is_in_no_cycle_or_domain_but_counts_in_the_whole_linkage() {
    let ignoring_t = "IGNORE_THESE_LINKS: T\n";
    let triangle = "a S b, b X c, a T c";
    assert!(!allows(&[ignoring_t, S_NEEDS_A_CYCLE].concat(), triangle));
    assert!(allows(
        &[ignoring_t, S_FORBIDS_T].concat(),
        "a C b, b S c, c T d"
    ));
    assert!(allows(&[ignoring_t, S_NEEDS_T].concat(), "a S b, b T c"));
}

#[test]
fn a_domain_does_not_spread_leftward_along_a_restricted_link() {
    // The domain of the C starts at d, and can reach the T only along the B.
    let links = "a T b, b X c, c C d, b B d, d S e";
    assert!(!allows(S_FORBIDS_T, links));
    assert!(allows(
        &["RESTRICTED_LINKS: B\n", S_FORBIDS_T].concat(),
        links
    ));
}

#[test]
fn a_starter_is_in_its_own_domain_only_if_it_is_listed() {
    let rule = "CONTAINS_NONE_RULES: C , T , \"C forbids T\"\n";
    let links = "a C b, b T c";
    assert!(allows(rule, links));
    assert!(!allows(
        &["DOMAIN_CONTAINS_LINKS: C\n", rule].concat(),
        links
    ));
}

#[test]
fn each_kind_of_starter_gathers_links_from_its_own_places() {
    // A linkage is refused exactly where the domain takes in both the S and the T.
    for (starter, takes_before, takes_under, takes_after) in [
        ("C", false, false, true),
        ("U", false, true, true),
        ("V", false, true, false),
        ("L", true, true, false),
    ] {
        let before = format!("a S b, b T c, c {starter} d");
        let under = format!("a S b, b T c, a {starter} d");
        let after = format!("a {starter} b, b S c, c T d");
        assert_eq!(!allows(S_FORBIDS_T, &before), takes_before, "{before}");
        assert_eq!(!allows(S_FORBIDS_T, &under), takes_under, "{under}");
        assert_eq!(!allows(S_FORBIDS_T, &after), takes_after, "{after}");
    }
}

#[test]
fn in_a_pattern_a_hash_is_any_letter_and_a_star_is_none() {
    for (pattern, label, matches) in [
        ("S", "Sab", true),
        ("S", "SI", false),
        ("S#b", "Sab", true),
        ("S#b", "Sac", false),
        ("S*", "S", true),
        ("S*", "Sa", false),
    ] {
        let rule = format!("CONTAINS_ONE_RULES: {pattern} , T , \"needs T\"\n");
        let is_triggered = !allows(&rule, &format!("a {label} b"));
        assert_eq!(is_triggered, matches, "{pattern} and {label}");
    }
}

#[test]
fn a_list_can_be_named_and_used_in_a_rule() {
    let rules = "SUPPLIERS: T Y\nCONTAINS_ONE_RULES: S , @SUPPLIERS , \"S needs one\"\n";
    assert!(allows(rules, "a S b, b Y c"));
    assert!(!allows(rules, "a S b, b X c"));
}

/// Parses `opening`, and then a chain of words that can be linked in 2³⁰ ways, all at no cost.
fn parse_with_a_billion_endings(entries: &str, rules: &str, opening: &str) -> Value {
    let chain = "w: (A- or B-) & {A+ or B+};";
    let sentence = format!("{opening}{}", " w".repeat(31));
    let desk = toy(&format!("{entries} {chain}"), rules);
    let ran = desk.run_on("parse --dict toy -f jsonl", &sentence);
    ran.exits(0).json()
}

#[test]
fn a_valid_linkage_is_found_behind_a_billion_cheaper_invalid_ones() {
    // In each, the choice in square brackets costs 1, and is the only one that meets the rule.
    let s_or_x = "a: C+; b: C- & (S+ or [X+]); c: (S- or X-) & T+; d: T- & A+;";
    let y_or_t = "a: C+; b: C- & S+; c: S- & (Y+ or [T+]); d: (Y- or T-) & A+;";
    let t_outside = "a: T+; b: T- & C+; c: C- & (S+ or [X+]); d: (S- or X-) & A+;";
    let c_or_e = "a: X+ & Y+; b: X- & (C+ or [E+]); c: (C- or E-) & Y- & T+; d: T- & A+;";
    for (entries, rules, is_proved_best) in [
        (y_or_t, S_NEEDS_T, true),
        (t_outside, S_NEEDS_T, true),
        (s_or_x, S_NEEDS_A_CYCLE, true),
        (c_or_e, C_IS_BOUNDED, true),
        // For this kind the parser gives up the link most to blame, and says so.
        (s_or_x, S_FORBIDS_T, false),
    ] {
        let record = parse_with_a_billion_endings(entries, rules, "a b c d");
        assert_eq!(record["status"], "complete", "{entries}\n{rules}");
        assert_eq!(record["cost"], 1.0, "{entries}\n{rules}");
        assert_eq!(record["exhaustive"], is_proved_best, "{entries}\n{rules}");
    }
}

#[test]
fn a_file_can_disable_itself() {
    let desk = toy("a: S+; b: S-;", S_NEEDS_T);
    assert_eq!(desk.status("parse --dict toy", "a b"), "incomplete");
    desk.write("toy/4.0.knowledge", format!(";DISABLE{DOMAINS}{S_NEEDS_T}"));
    assert_eq!(desk.status("parse --dict toy", "a b"), "complete");
}

#[test]
fn a_mistake_in_the_file_is_an_error_with_its_line() {
    let line = DOMAINS.lines().count() + 1;
    for (rules, cause) in [
        ("CONTAINS_ONE_RULES: S , \"no patterns\"", "needs 2 fields"),
        (
            "RESTRICTED_LINKS: @ABSENT",
            "`ABSENT` is not an earlier list",
        ),
    ] {
        toy("a: S+; b: S-;", rules)
            .run_on("parse --dict toy", "a b")
            .exits(2)
            .says(&format!("4.0.knowledge:{line}"))
            .says(cause);
    }
}
