use crate::support::Desk;

const CORPUS: &str = "The cat sleeps.\nWhat if we miss it?\nThe of the.\n";
pub const CONSCIENCE: &str = "It is a matter of conscience.\nShe resigned for reasons of conscience.\n\
    They are prisoners of conscience.\nWe defend freedom of conscience.\nThe water is cold.\nWe drank some water.\n\
    They sell milk.\nShe likes music.\nThe dog saw a cat.\nIt is a matter of luck.\nThe cat drinks water.\n";

#[test]
fn eval_counts_both_columns_and_each_rule() {
    let desk = Desk::new()
        .with("a.txt", CORPUS)
        .with("bad.txt", "What if they go?\nOf the of.\n");
    let report = desk
        .run("eval a.txt -f json --negative bad.txt")
        .exits(0)
        .json();
    assert_eq!(
        (&report["core"]["complete"], &report["rules"]["complete"]),
        (&1.into(), &2.into())
    );
    assert_eq!(
        (&report["rules"]["sentences"], &report["rules"]["coverage"]),
        (&3.into(), &66.67.into())
    );
    assert_eq!(
        report["by_rule"]["what-if"],
        serde_json::json!({ "rescued": 1, "false_accepts": 1 })
    );
    desk.run("eval a.txt")
        .prints("Dictionary: en")
        .prints("Budget exhausted")
        .prints("Rules that never fired");
    desk.run("eval a.txt --fail-under 66").exits(0);
    desk.run("eval a.txt --fail-under 67").exits(1);
}

#[test]
fn gold_trees_give_an_attachment_score() {
    let tree = |heads: [u8; 3]| {
        let row = |(word, id): (&str, usize)| {
            format!(
                "{id}\t{word}\t_\tNOUN\t_\t_\t{}\tdep\t_\t_\n",
                heads[id - 1]
            )
        };
        ["dogs", "chase", "cats"]
            .into_iter()
            .zip(1..)
            .map(row)
            .collect::<String>()
    };
    let f1 = |heads| {
        Desk::new()
            .with("g.conllu", tree(heads))
            .run("eval g.conllu -f json")
            .json()["core"]["attachment_f1"]
            .clone()
    };
    assert_eq!([f1([2, 0, 2]), f1([3, 0, 2])], [100.0, 50.0]);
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

#[test]
fn a_run_of_format_1_opens_and_a_damaged_or_newer_one_is_refused() {
    let run = "{\"format\":1,\"dictionary\":\"en\",\"sentences\":1}\n\
        {\"text\":\"The of the.\",\"status\":\"complete\",\"rules\":[],\"links\":[\"The D of\"]}\n";
    let against = |run: &str| {
        Desk::new()
            .with("a.txt", CORPUS)
            .with("old", run)
            .run("eval a.txt --against old")
    };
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
    let page = Desk::new()
        .with("a.txt", format!("{CORPUS}The <script>x</script> of the.\n"))
        .run("eval a.txt -f html")
        .out;
    assert!(
        [
            "Before and after",
            "Coverage by length",
            "Suspects",
            "what-if",
            "class=\"word null\""
        ]
        .iter()
        .all(|part| page.contains(part))
    );
    assert!(page.contains("&lt;script&gt;") && !page.contains("<script") && !page.contains("http"));
}

#[test]
fn mine_blames_the_shared_word() {
    let report = Desk::new()
        .with("a.txt", CONSCIENCE)
        .run("mine a.txt --no-rules -f json")
        .json();
    assert!(
        report["suspects"][0]["form"]
            .as_str()
            .unwrap()
            .contains("conscience"),
        "{report}"
    );
}

#[test]
fn suggested_rules_pass_their_own_tests_and_carry_over_to_new_sentences() {
    let desk = Desk::new().with("a.txt", CONSCIENCE);
    desk.write(
        "r.toml",
        desk.run("suggest a.txt --no-default-rules")
            .exits(0)
            .prints("# Rescues 4 sentences")
            .out,
    );
    desk.run("rules test r.toml --no-default-rules").exits(0);
    let record = desk
        .run_on(
            "parse -f jsonl --no-default-rules --rules r.toml",
            "It was a crisis of conscience.",
        )
        .json();
    assert_eq!(record["via"], "rules");
    assert!(
        !desk
            .run("suggest a.txt --no-default-rules --min-rescues 5")
            .exits(0)
            .out
            .contains("[[rule]]")
    );
}
