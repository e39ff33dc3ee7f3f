//! Each limit that the docs state for sentences, dictionaries and rules: at its value, and one past it.
//!
//! On Linux every run has a cap on its memory.

use crate::support::{Desk, ENGLISH, Ran, assert_contains};
use assert_cmd::Command;
use serde_json::Value;
use std::sync::LazyLock;

const MEGABYTE: usize = 1 << 20;
/// The cap is on memory that may be written to, of which the allocator takes a gigabyte at a time.
const USUAL_GIGABYTES: usize = 2;

/// Parses the desk's `a.txt`.
fn capped(desk: &Desk, options: &str) -> Ran {
    capped_at(USUAL_GIGABYTES, desk, options)
}

fn capped_at(gigabytes: usize, desk: &Desk, options: &str) -> Ran {
    // Installed here, so that the run does not have to.
    LazyLock::force(&ENGLISH);
    let program = env!("CARGO_BIN_EXE_linkbridge");
    let mut command = Command::new(program);
    if cfg!(target_os = "linux") {
        let kilobytes = gigabytes << 20;
        let script = format!("ulimit -d {kilobytes} && exec \"$@\"");
        command = Command::new("sh");
        command.args(["-c", &script, "sh", program]);
    }
    command.current_dir(desk.path(""));
    command.env_remove("LINKBRIDGE_DICT");
    let arguments = format!("parse -f jsonl -j 1 --input-format lines -i a.txt {options}");
    Ran::of(command.args(arguments.split_whitespace()))
}

fn in_english(sentence: &str) -> Value {
    let desk = Desk::new().with("a.txt", sentence);
    capped(&desk, "").exits(0).json()
}

fn toy(entries: &str, sentence: &str) -> Desk {
    Desk::new()
        .with("toy/4.0.dict", entries)
        .with("a.txt", sentence)
}

fn with_toy(entries: &str, sentence: &str) -> Ran {
    capped(&toy(entries, sentence), "--dict toy")
}

#[track_caller]
fn assert_complete(ran: Ran) {
    assert_eq!(ran.exits(0).field("status"), ["complete"]);
}

#[track_caller]
fn assert_fails(record: &Value, reason: &str) {
    assert_eq!(record["status"], "failed");
    assert_contains(record["reason"].as_str().unwrap(), reason);
}

#[test]
fn a_sentence_has_400_tokens_with_its_walls_and_marks() {
    // The walls, "It", "is", "big" and the stop make six.
    let sentence = |tokens: usize| format!("It is {}big.", "very ".repeat(tokens - 6));
    let longest = in_english(&sentence(400));
    assert_eq!(longest["status"], "complete");
    assert_eq!(longest["words"].as_array().unwrap().len(), 400);
    let past = in_english(&sentence(401));
    assert_fails(&past, "401 tokens, over the limit of 400");
}

#[test]
fn a_sentence_has_400_words_where_there_are_no_walls() {
    let entries = "a: {A-} & {A+};";
    assert_complete(with_toy(entries, &"a ".repeat(400)));
    let past = with_toy(entries, &"a ".repeat(401)).exits(0).json();
    assert_fails(&past, "401 words, over the limit of 400");
}

#[test]
fn a_word_counts_as_the_most_tokens_that_it_can_be_cut_into() {
    let run = |sentence: &str| {
        let desk =
            toy("a a, \",\": {A-} & {A+};", sentence).with("toy/4.0.affix", "\",\": RPUNC+;");
        capped(&desk, "--dict toy")
    };
    let longest = "a, ".repeat(200);
    assert_complete(run(&longest));
    let past = run(&format!("{longest} a")).exits(0).json();
    assert_fails(&past, "401 tokens, over the limit of 400");
}

#[test]
fn a_sentence_has_2000_tokens_in_all_its_ways_of_being_cut() {
    // Each `abcdef` stays whole or is cut in five ways, which makes eleven tokens. Only one way links.
    let entries = "a.=: {A-} & L+; =bcdef: L- & {A+}; x: {A-} & {A+};
                   abcdef ab.= abc.= abcd.= abcde.= =cdef =def =ef =f: Z+;";
    let run = |single_tokens: usize| {
        let sentence = "abcdef ".repeat(181) + &"x ".repeat(single_tokens);
        let desk = toy(entries, &sentence);
        desk.write("toy/4.0.affix", "=: INFIXMARK+; .=: STEMSUBSCR+;");
        capped(&desk, "--dict toy")
    };
    assert_complete(run(9));
    let past = run(10).exits(0).json();
    assert_fails(&past, "2001 alternative tokens, over the limit of 2000");
}

#[test]
fn a_sentence_has_16000_bytes() {
    for letter in ["a", "é"] {
        let longest = letter.repeat(16_000 / letter.len());
        assert_eq!(in_english(&longest)["status"], "complete");
        let past = in_english(&format!("{longest}a"));
        assert_fails(&past, "16001 bytes, over the limit of 16000");
    }
}

#[test]
fn a_sentence_with_no_end_of_budget_runs_out_of_chart_before_memory() {
    let mut choices = Vec::new();
    for number in 0..4000 {
        choices.push(format!("({{A{number}-}} & {{A{number}+}})"));
    }
    let entries = format!("a: {};", choices.join(" or "));
    let desk = toy(&entries, &format!("{}\na a a\n", "a ".repeat(400)));
    let records = capped(&desk, "--dict toy --budget 1000000")
        .exits(0)
        .records();
    assert_fails(&records[0], "budget exhausted");
    assert_eq!(records[1]["status"], "complete");
}

/// The text, and then a comment that brings it to this size.
fn padded(text: &str, comment_sign: char, bytes: usize) -> String {
    let padding = "x".repeat(bytes - text.len() - 2);
    format!("{text}{comment_sign}{padding}\n")
}

#[test]
fn a_dictionarys_file_has_256_megabytes() {
    let of_size = |bytes| with_toy(&padded("a: A+; b: A-;", '%', bytes), "a b");
    assert_complete(of_size(256 * MEGABYTE));
    of_size(256 * MEGABYTE + 1)
        .exits(2)
        .says("4.0.dict")
        .says("limit of 256 MB");
}

/// `b` links only if a rule reads it as `c`.
const NEEDS_A_RULE: &str = "a: {C-} & {C+}; b: Z+; c: {C-} & {C+};";

fn with_rules(rules: &str, sentence: &str) -> Ran {
    let desk = toy(NEEDS_A_RULE, sentence).with("r.toml", rules);
    capped(&desk, "--dict toy --rules r.toml")
}

fn rule_with(pattern: &str) -> String {
    format!(
        "[[rule]]\nname = 'r'\nmatch = '{pattern}'\ncost = 0\nread = {{ span = 'w', like = 'c' }}\n"
    )
}

#[test]
fn a_rule_file_has_256_megabytes() {
    let of_size = |bytes| {
        let rules = padded(&rule_with("w:(b)"), '#', bytes);
        let desk = toy(NEEDS_A_RULE, "a b").with("r.toml", rules);
        // The TOML reader reserves seven times the size of its text.
        capped_at(5, &desk, "--dict toy --rules r.toml")
    };
    assert_complete(of_size(256 * MEGABYTE));
    of_size(256 * MEGABYTE + 1)
        .exits(2)
        .says("r.toml")
        .says("limit of 256 MB");
}

#[test]
fn an_expression_has_200_levels_of_brackets() {
    for (opening, closing) in [("(", ")"), ("{", "}"), ("[", "]0"), ("{B+ or ", "}")] {
        let nested = |levels: usize| {
            let expression = format!("{}A+{}", opening.repeat(levels), closing.repeat(levels));
            with_toy(&format!("a: {expression}; b: A-;"), "a b")
        };
        assert_complete(nested(200));
        nested(201).exits(2).says("4.0.dict:1").says("limit of 200");
    }
}

#[test]
fn an_expression_has_400_levels_with_its_macros_unfolded() {
    for level in ["{INNER}", "[INNER]0", "B+ or INNER", "() & INNER"] {
        let nested = |levels: usize| {
            let mut entries = String::from("<m0>: A+;\n");
            for number in 1..=levels {
                let expression = level.replace("INNER", &format!("<m{}>", number - 1));
                entries += &format!("<m{number}>: {expression};\n");
            }
            with_toy(&format!("{entries}a: <m{levels}>; b: A-;"), "a b")
        };
        assert_complete(nested(400));
        nested(401)
            .exits(2)
            .says("4.0.dict:402")
            .says("limit of 400");
    }
}

#[test]
fn a_disjunct_has_400_connectors() {
    let joining = |connectors: usize| {
        let expression = vec!["{A+}"; connectors].join(" & ");
        with_toy(&format!("a: {expression}; b: A-;"), "a b b b")
    };
    assert_complete(joining(400));
    joining(401).exits(2).says("limit of 400 connectors");
}

#[test]
fn an_entry_that_is_too_much_work_to_compile_fails_only_its_own_sentences() {
    // Each choice on the left demands its own on the right, so the disjuncts share no parts.
    let mut pairs = Vec::new();
    for number in 0..40 {
        pairs.push(format!(
            "((A{number}- & A{number}+) or (B{number}- & B{number}+))"
        ));
    }
    let entries = format!("a: A+; b: A-; hard: {};", pairs.join(" & "));
    let records = with_toy(&entries, "a hard b\na b\n").exits(0).records();
    assert_fails(&records[0], "too complex: `hard`");
    assert_eq!(records[1]["status"], "complete");
}

#[test]
fn includes_have_16_levels() {
    let nested = |levels: usize| {
        let desk = toy("#include \"/toy/1\";", "a b");
        for level in 1..levels {
            let include = format!("#include \"/toy/{}\";", level + 1);
            desk.write(&format!("toy/{level}"), include);
        }
        desk.write(&format!("toy/{levels}"), "a: A+; b: A-;");
        capped(&desk, "--dict toy")
    };
    assert_complete(nested(16));
    nested(17).exits(2).says("16:1").says("limit of 16");
}

#[test]
fn a_pattern_has_10000_bytes() {
    let of_size = |bytes: usize| {
        let pattern = format!("w:(b|{})", "x".repeat(bytes - "w:(b|)".len()));
        with_rules(&rule_with(&pattern), "a b")
    };
    assert_complete(of_size(10_000));
    of_size(10_001)
        .exits(2)
        .says("r.toml:3")
        .says("limit of 10000");
}

#[test]
fn a_pattern_has_32_levels() {
    let nested = |levels: usize| {
        let pattern = format!("w:{}b{}", "(".repeat(levels), ")".repeat(levels));
        with_rules(&rule_with(&pattern), "a b")
    };
    assert_complete(nested(32));
    nested(33).exits(2).says("r.toml:3").says("limit of 32");
}

#[test]
fn a_pattern_matches_64_times_in_a_sentence() {
    // The rule is needed only at `b`, which is its last match.
    let with_matches = |matches: usize| {
        let sentence = format!("{}b", "a ".repeat(matches - 1));
        with_rules(&rule_with("w:(a|b)"), &sentence)
    };
    assert_complete(with_matches(64));
    assert_eq!(with_matches(65).exits(0).field("status"), ["incomplete"]);
}
