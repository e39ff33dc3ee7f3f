//! `linkbridge link-parser`. Its layouts are compared with the real program's in `tests/outside`.

use crate::support::{Desk, Ran, program, seeded};
use linkbridge::Dictionary;
use linkbridge::link_parser::{LinkParser, Settings, TreeStyle};
use proptest::prelude::*;

const TOY: &str = "LEFT-WALL: hW+ & {RW+}; RIGHT-WALL: RW-; the: D+;
    owl.n mouse.n: {D-} & ((W- & S+) or O-); hunts.v: S- & ([O+]0.5 or ()); hunts.w: [S- & O+];";

fn said(options: &str, input: &str) -> Ran {
    let desk = Desk::new().with("toy/4.0.dict", TOY);
    Ran::of(
        desk.command(&format!("link-parser {options}"))
            .write_stdin(input),
    )
}

#[test]
fn each_layout_is_printed_in_its_place() {
    let options = "./toy -graphics=0 -links -disj=1 -postscript=1 -constituents=3";
    let printed = said(options, "the owl hunts mouse\n").exits(0).out;
    let expected = "\
graphics set to 0
Display of complete link data turned on.
disjuncts set to 1
postscript set to 1
constituents set to 3
Found 2 linkages (2 had no P.P. violations)
\tLinkage 1, cost vector = (UNUSED=0 DIS= 0.50 LEN=5)
(S the owl.n hunts.v mouse.n)

   LEFT-WALL      RW            ----RW-----  RW              RIGHT-WALL
   LEFT-WALL      hW            >---W------  W               owl.n
   the            D             ----D------  D               owl.n
   owl.n          S             ----S------  S               hunts.v
   hunts.v        O             ----O------  O               mouse.n

            LEFT-WALL     0.000  hW+ RW+
                  the     0.000  D+
                owl.n     0.000  D- W- S+
              hunts.v     0.500  S- O+
              mouse.n     0.000  O-
           RIGHT-WALL     0.000  RW-

[(LEFT-WALL)(the)(owl.n)(hunts.v)(mouse.n)]
[[0 2 1 (W)][1 2 0 (D)][2 3 0 (S)][3 4 0 (O)]]
[0]

Bye.
";
    assert_eq!(printed, expected);
}

#[test]
fn an_empty_line_shows_the_next_linkage_up_to_the_limit() {
    let input = "owl hunts mouse\n\n\n\n";
    let all = said("./toy", input)
        .exits(0)
        .prints("Linkage 2, cost vector = (UNUSED=0 DIS= 1.00");
    assert!(!all.out.contains("Linkage 3"));
    let one = said("./toy -limit=1", input).prints("(1 of 1 random linkages");
    assert!(!one.out.contains("hunts.w"));
}

#[test]
fn variables_change_between_sentences_and_a_bad_one_changes_nothing() {
    let input = "!null\nthe the owl hunts\n!null=1\n!limit=0\n!li=2\n!limit=x\n!panic\n!walls\nthe the owl hunts\n!exit\nowl\n";
    let ran = said("./toy -echo -wordgraph=1", input)
        .exits(0)
        .prints("the the owl hunts\nNo complete linkages found.\nnull set to 1\n")
        .prints("violations) at null count 1\n")
        .prints("hunts.v RIGHT-WALL")
        .says("`limit` must be 1 or more")
        .says("could be any of limit, links")
        .says("not `x`")
        .says("`panic` is not supported")
        .says("`wordgraph` is not supported");
    assert!(ran.out.ends_with("RIGHT-WALL\n\nBye.\n"));
    said("./toy -limit", "").exits(2).says("needs a value");
    said("./absent", "").exits(2).says("absent");
}

#[test]
fn a_batch_counts_its_errors() {
    let ran = said(
        "./toy -batch -graphics=0",
        "% a comment\nowl hunts\n*the\nthe\n*owl hunts\n",
    )
    .exits(0);
    assert!(
        ran.out
            .ends_with("graphics set to 0\n+++++ error 1\n+++++ error 2\nBye.\n")
    );
    assert_eq!(ran.err, "2 errors.\n");
}

#[test]
fn the_rules_are_off_until_they_are_asked_for() {
    let sentence = "What if I find certain issues difficult?\n";
    said("", sentence).prints("No complete linkages found.");
    said("en -rules=1", sentence)
        .prints("UNUSED=0")
        .prints("Condi");
}

#[test]
fn a_stem_is_joined_to_its_suffix_unless_morphology_is_shown() {
    let entries = "LEFT-WALL: W+; hunt.=: [LL+]; =ed.v: LL- & W-;";
    let desk = Desk::new().with("toy/4.0.dict", entries).with(
        "toy/4.0.affix",
        "ed: SUF+; \"=\": INFIXMARK+; \".=\": STEMSUBSCR+;",
    );
    let said = |options: &str| {
        Ran::of(
            desk.command(&format!("link-parser ./toy {options}"))
                .write_stdin("hunted\n"),
        )
    };
    said("-disjuncts")
        .prints("LEFT-WALL hunted.v\n")
        .prints("hunted.v     1.000  W-\n");
    said("-morphology").prints("hunt.= =ed.v\n");
}

#[cfg(unix)]
#[test]
fn the_program_answers_to_the_name() {
    let desk = Desk::new();
    std::os::unix::fs::symlink(program().get_program(), desk.path("link-parser")).unwrap();
    let mut command = assert_cmd::Command::new(desk.path("link-parser"));
    Ran::of(command.arg("--help")).exits(0).prints("islands-ok");
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn null_counts_stay_within_their_bounds(text in "((the|owl|hunts|mouse) ){1,6}", least in 0..3usize, most in 0..4usize) {
        let mut settings = Settings::default();
        settings.min_null_count = least;
        settings.max_null_count = most;
        let parser = LinkParser::new(&Dictionary::from_text(TOY).unwrap(), settings).unwrap();
        for printout in parser.parse(&text).linkages {
            prop_assert!((least..=most).contains(&printout.linkage().null_count));
            prop_assert_eq!(printout.link_list().lines().count(), printout.connectors().len() + 1);
            prop_assert!(printout.tree(TreeStyle::Labelled).unwrap().starts_with("[S "));
        }
    }
}
