//! `eval`, `mine` and `suggest`.

use crate::support::{CONSCIENCE, Desk, Ran, assert_contains};

const CORPUS: &str = "The cat sleeps.\nWhat if we miss it?\nThe of the.\n";

#[test]
fn eval_counts_both_columns_and_each_rule() {
    let desk = Desk::new()
        .with("a.txt", CORPUS)
        .with("bad.txt", "What if they go?\nOf the of.\n");
    let report = desk
        .run("eval a.txt -f json --negative bad.txt")
        .exits(0)
        .json();
    assert_eq!(report["core"]["complete"], 1);
    assert_eq!(report["rules"]["complete"], 2);
    assert_eq!(report["rules"]["sentences"], 3);
    assert_eq!(report["rules"]["coverage"], 66.67);
    assert_eq!(
        report["by_rule"]["what-if"],
        serde_json::json!({ "rescued": 1, "reanalysed": 0, "false_accepts": 1 })
    );
    desk.run("eval a.txt --details")
        .exits(0)
        .prints("Dictionary: en")
        .prints("Budget exhausted")
        .prints("Rules that never fired");
    desk.run("eval a.txt --fail-under 66").exits(0);
    desk.run("eval a.txt --fail-under 67").exits(1);
}

#[test]
fn eval_leads_with_the_answer_and_ends_with_what_to_do() {
    let desk = Desk::new()
        .with("a.txt", CORPUS)
        .with("bad.txt", "What if they go?\nOf the of.\n")
        .with("good.txt", "The cat sleeps.\n");
    let report = desk.run("eval a.txt --negative bad.txt").exits(0).out;
    let lines: Vec<&str> = report.lines().collect();
    assert_eq!(
        lines[..4],
        [
            "By the core: 33.3%. By constructions: 33.3%. By a guess: 0.0%. With an error: 0.0%. Incomplete: 33.3%. Failed: 0.0%.",
            "Complete: 2 of 3 sentences, 66.7%. The core alone: 33.3%.",
            "Rescued by rules: 1. By what-if (1).",
            "False accepts: 1 of 2 sentences to reject, 50.0%. The core alone: 0. By what-if (1).",
        ]
    );
    assert!(!report.contains("never fired"));
    assert_contains(&report, "Failing:\n  The of the.\n");
    assert!(report.ends_with("linkbridge why \"SENTENCE\"\n"));

    let details = desk.run("eval a.txt --details").exits(0).out;
    assert!(details.starts_with(lines[0]));
    assert!(details.ends_with("linkbridge why \"SENTENCE\"\n"));
    assert!(!desk.run("eval good.txt").exits(0).out.contains("why"));
    desk.run("eval a.txt --budget 0.000001")
        .exits(0)
        .prints("Budget exhausted: ");
}

#[test]
fn a_comparison_comes_first_and_is_whole_only_with_details() {
    let corpus: String = (2..14)
        .map(|count| format!("What if we miss {count} trains?\n"))
        .collect();
    let desk = Desk::new().with("a.txt", corpus);
    desk.run("eval a.txt --no-rules --save old").exits(0);
    let brief = desk.run("eval a.txt --against old").exits(0).out;
    assert!(brief.starts_with("Against the saved run: 12 gained, 0 lost"));
    assert_eq!(brief.matches("Gained: What if").count(), 10);
    assert_contains(&brief, "Gained: 2 more");
    let whole = desk.run("eval a.txt --against old --details").exits(0).out;
    assert_eq!(whole.matches("Gained: What if").count(), 12);

    let page = desk.run("eval a.txt --against old -f html").exits(0).out;
    let place = |part: &str| page.find(part).unwrap();
    assert!(place("12 gained") < place("Complete: 12 of 12"));
    assert!(place("Complete: 12 of 12") < place("<details><summary>Details"));
    assert!(place("<details><summary>Details") < place("<table>"));
    desk.run("eval a.txt -f html --details")
        .prints("<details open><summary>Details");
}

/// The core's score on "dogs chase cats", against a gold tree with these heads.
fn attachment_f1(heads: [u8; 3]) -> f64 {
    let mut tree = String::new();
    for (index, word) in ["dogs", "chase", "cats"].iter().enumerate() {
        let id = index + 1;
        let head = heads[index];
        tree += &format!("{id}\t{word}\t_\tNOUN\t_\t_\t{head}\tdep\t_\t_\n");
    }
    let desk = Desk::new().with("g.conllu", tree);
    let report = desk.run("eval g.conllu -f json").exits(0).json();
    report["core"]["attachment_f1"].as_f64().unwrap()
}

#[test]
fn gold_trees_give_an_attachment_score() {
    assert_eq!(attachment_f1([2, 0, 2]), 100.0);
    assert_eq!(attachment_f1([3, 0, 2]), 50.0);
}

#[test]
fn a_saved_run_shows_what_was_gained_lost_and_changed() {
    let other =
        "[[rule]]\nname = 'mine'\nmatch = '^ w:(what if)'\nsplit = { span = 'w', links = 'ASK+' }";
    let desk = Desk::new().with("a.txt", CORPUS).with("r.toml", other);
    desk.run("eval a.txt --save with.run").exits(0);
    desk.run("eval a.txt --no-rules --against with.run --save without.run")
        .exits(1)
        .prints("Lost: What if we miss it?");
    desk.run("eval a.txt --against without.run")
        .exits(0)
        .prints("1 gained, 0 lost, 0 changed");
    desk.run("eval a.txt --against with.run --rules r.toml")
        .exits(0)
        .prints("- if Condi we")
        .prints("+ if ASK we");
}

fn against(saved_run: &str) -> Ran {
    let desk = Desk::new().with("a.txt", CORPUS).with("old", saved_run);
    desk.run("eval a.txt --against old")
}

#[test]
fn a_run_of_format_1_opens_and_a_damaged_or_newer_one_is_refused() {
    let run = "{\"format\":1,\"dictionary\":\"en\",\"sentences\":1}\n\
        {\"text\":\"The of the.\",\"status\":\"complete\",\"rules\":[],\"links\":[\"The D of\"]}\n";
    against(run).exits(1).prints("0 gained, 1 lost");
    against(&run.replace(":1,", ":2,"))
        .exits(2)
        .says("format 1 of saved runs, not 2");
    against(run.lines().next().unwrap())
        .exits(2)
        .says("cut short");
    against(CORPUS).exits(2).says("not a saved run");
}

#[test]
fn the_html_report_stands_alone_and_keeps_text_as_text() {
    let corpus = format!("{CORPUS}The <script>x</script> of the.\n");
    let desk = Desk::new().with("a.txt", corpus);
    let page = desk.run("eval a.txt -f html").exits(0).out;
    for part in [
        "Before and after",
        "Coverage by length",
        "Suspects",
        "what-if",
        "linkbridge why",
        "class=\"word null\"",
    ] {
        assert_contains(&page, part);
    }
    // A template engine may write the escape by name or by number.
    assert!(page.contains("&lt;script&gt;") || page.contains("&#60;script&#62;"));
    assert!(!page.contains("<script"));
    assert!(!page.contains("http"));
}

#[test]
fn mine_blames_the_shared_word() {
    let desk = Desk::new().with("a.txt", CONSCIENCE);
    let report = desk.run("mine a.txt --no-rules -f json").exits(0).json();
    let first_suspect = report["suspects"][0]["form"].as_str().unwrap();
    assert_contains(first_suspect, "conscience");
}

#[test]
fn suggested_rules_pass_their_own_tests_and_carry_over_to_new_sentences() {
    let desk = Desk::new().with("a.txt", CONSCIENCE);
    let suggested = desk.run("suggest a.txt --no-default-rules").exits(0);
    desk.write("r.toml", suggested.prints("# Rescues 4 sentences").out);
    desk.run("rules test r.toml --no-default-rules")
        .exits(0)
        .prints("examples pass. Rules: 1.");

    let command = "parse -f jsonl --no-default-rules --rules r.toml";
    let ran = desk.run_on(command, "It was a crisis of conscience.");
    assert_eq!(ran.exits(0).field("via"), ["rules"]);

    let demanding = desk.run("suggest a.txt --no-default-rules --min-rescues 5");
    assert!(!demanding.exits(0).out.contains("[[rule]]"));
}

#[test]
fn a_rule_whose_parses_the_guide_doubts_is_not_suggested() {
    // Each is complete once "Its" is set aside as an opener, but that stands for its subject and verb.
    let corpus =
        "Its very frustrating.\nIts very annoying.\nIts really disappointing.\nIts very boring.\n";
    let desk = Desk::new().with("a.txt", corpus);
    desk.run("suggest a.txt --no-default-rules --rank cost")
        .exits(0)
        .prints("its-opens");
    for options in ["--no-default-rules", "--no-rules"] {
        let guided = desk.run(&format!("suggest a.txt {options}")).exits(0);
        assert!(!guided.out.contains("its-opens"), "{}", guided.out);
    }
}

/// "SUBJECT VERB OBJECT of conscience", with the root at `root`.
fn tree_of(words: [&str; 3], root: usize) -> String {
    let [subject, verb, object] = words;
    let mut rows = [
        (subject, "PRON", 2, "nsubj"),
        (verb, "VERB", 0, "root"),
        (object, "NOUN", 2, "obj"),
        ("of", "ADP", 5, "case"),
        ("conscience", "NOUN", 3, "nmod"),
    ];
    if root == 3 {
        rows[1] = (verb, "VERB", 3, "acl");
        rows[2] = (object, "NOUN", 0, "root");
    }
    let mut tree = String::new();
    for ((word, class, head, relation), id) in rows.into_iter().zip(1..) {
        tree += &format!("{id}\t{word}\t_\t{class}\t_\t_\t{head}\t{relation}\t_\t_\n");
    }
    tree + "\n"
}

#[test]
fn gold_trees_give_the_gain_in_right() {
    let trees = [
        tree_of(["We", "defend", "freedom"], 2),
        tree_of(["They", "released", "prisoners"], 2),
        tree_of(["She", "raised", "questions"], 2),
        // No linkage agrees with this tree.
        tree_of(["He", "discussed", "matters"], 3),
    ];
    let desk = Desk::new()
        .with("a.conllu", trees.concat())
        .with("a.txt", CONSCIENCE);
    let gain =
        "Gain in `right`, on these 4 gold trees: +75.00 points. 3 of the 4 new parses are right";
    desk.run("suggest a.conllu a.txt --no-default-rules")
        .exits(0)
        .prints(gain)
        .prints("# By the gold trees, 3 of the 4 new parses are right")
        .prints("# The mean confidence of those parses is 0.");
    desk.run("learn --dict en --text a.conllu a.txt --output mine")
        .exits(0)
        .prints(gain);
    let raw = desk.run("suggest a.txt --no-default-rules").exits(0);
    assert!(!raw.out.contains("gold"));
}

#[test]
fn a_rule_that_only_loses_a_sentence_has_still_fired() {
    let rule =
        "[[rule]]\nname = 'no'\nmatch = 'a:(dog) b:(barks)'\nforbid = { from = 'a', to = 'b' }";
    let desk = Desk::new()
        .with("a.txt", "The dog barks.\n")
        .with("r.toml", rule);
    let report = desk
        .run("eval a.txt --no-default-rules --rules r.toml -f json")
        .exits(0)
        .json();
    assert_eq!(report["by_rule"]["no"]["reanalysed"], 1);
}
