//! Trees in Universal Dependencies. `tests/outside` runs the official validator and scorer on them.

use crate::support::{BUNDLED, CORE, Desk, ENGLISH, seeded};
use linkbridge::{DependencyTree, Parser, RuleSet};
use proptest::prelude::*;

/// The first eight columns of each row, parted by spaces.
fn rows(options: &str, sentence: &str) -> Vec<String> {
    let out = Desk::new()
        .run_on(&format!("parse -f conllu {options}"), sentence)
        .exits(0)
        .out;
    let mut rows = Vec::new();
    for line in out.lines().filter(|line| line.contains('\t')) {
        rows.push(line.split('\t').take(8).collect::<Vec<_>>().join(" "));
    }
    rows
}

/// The word that `form` hangs from, and the relation.
fn arc<'t>(tree: &'t DependencyTree, form: &str) -> (&'t str, &'t str) {
    let word = tree.words.iter().find(|word| word.form == form).unwrap();
    let head = word
        .head
        .checked_sub(1)
        .map_or("", |head| &tree.words[head].form);
    (head, &word.relation)
}

#[test]
fn rows_have_the_treebanks_tokens_tags_lemmas_features_and_heads() {
    assert_eq!(
        rows("", "Anna's children don't like me."),
        [
            "1-2 Anna's _ _ _ _ _ _",
            "1 Anna Anna PROPN NNP Number=Sing 3 nmod:poss",
            "2 's 's PART POS _ 1 case",
            "3 children child NOUN NNS Number=Plur 6 nsubj",
            "4-5 don't _ _ _ _ _ _",
            "4 do do AUX VBP Mood=Ind|Number=Plur|Person=3|Tense=Pres|VerbForm=Fin 6 aux",
            "5 n't not PART RB Polarity=Neg 6 advmod",
            "6 like like VERB VB VerbForm=Inf 0 root",
            "7 me I PRON PRP Case=Acc|Number=Sing|Person=1|PronType=Prs 6 obj",
            "8 . . PUNCT . _ 6 punct",
        ]
    );
}

#[test]
fn features_follow_the_clause() {
    for (sentence, form, features) in [
        ("Close the door.", "Close", "Mood=Imp|VerbForm=Fin"),
        (
            "The door was closed by him.",
            "closed",
            "Tense=Past|VerbForm=Part|Voice=Pass",
        ),
        ("We have closed it.", "closed", "Tense=Past|VerbForm=Part"),
        (
            "We sang and danced.",
            "danced",
            "Mood=Ind|Number=Plur|Person=1|Tense=Past|VerbForm=Fin",
        ),
        ("Who left?", "Who", "PronType=Int"),
        ("I know the man who left.", "who", "PronType=Rel"),
        (
            "She lost her keys.",
            "her",
            "Case=Gen|Gender=Fem|Number=Sing|Person=3|Poss=Yes|PronType=Prs",
        ),
    ] {
        let analysis = BUNDLED.parse(sentence);
        let word = analysis
            .tree()
            .unwrap()
            .words
            .iter()
            .find(|word| word.form == form);
        assert_eq!(word.unwrap().features, features, "{sentence}");
    }
}

#[test]
fn a_mark_is_never_the_root_with_a_guide_or_without() {
    for options in ["", "--no-rules"] {
        let rows = rows(options, "It rained; did you leave?");
        let root = rows.iter().find(|row| row.ends_with(" 0 root")).unwrap();
        assert!(root.starts_with("2 rained"), "{rows:?}");
    }
    assert!(CORE.parse("It rained.").tree().is_none());
}

#[test]
fn comments_tell_the_outcome_and_a_phantom_is_no_word() {
    let toml =
        "[[rule]]\nname = 'mine'\nmatch = 'then gap:() are'\ninsert = { at = 'gap', like = 'you' }";
    let desk = Desk::new().with("r.toml", toml);
    let ran = desk
        .run_on(
            "parse -f conllu --rules r.toml",
            "If you win then are rich.",
        )
        .exits(0);
    let out = ran
        .prints("# status = complete\n# rules = mine\n# confidence = 0")
        .prints("# phantom = 4.1 Entry=you")
        .out;
    assert_eq!(out.lines().filter(|line| line.contains('\t')).count(), 7);
}

#[test]
fn a_users_rule_binds_the_tree() {
    let sentence = "She ate the cake with a fork.";
    assert_eq!(
        arc(BUNDLED.parse(sentence).tree().unwrap(), "fork"),
        ("ate", "obl")
    );
    let toml = "[[rule]]\nname = 'mine'\nmatch = 'w:(with) a fork'\nread = { span = 'w', links = 'Mp- & J+' }\nwhen = 'always'";
    let parser = Parser::builder(&ENGLISH)
        .rules(RuleSet::bundled().with_rules("r.toml", toml))
        .build()
        .unwrap();
    assert_eq!(
        arc(parser.parse(sentence).tree().unwrap(), "fork"),
        ("cake", "nmod")
    );
}

const GOLD: &str = "\
# sent_id = a7
# note = kept
# text = We can't e-mail it.
1\tWe\t_\tPRON\t_\t_\t4\tnsubj\t_\tNote=mine
2-3\tcan't\t_\t_\t_\t_\t_\t_\t_\t_
2\tca\t_\tAUX\t_\t_\t4\taux\t_\t_
3\tn't\t_\tPART\t_\t_\t4\tadvmod\t_\t_
4\te-mail\t_\tVERB\t_\t_\t0\troot\t_\t_
5\tit.\t_\tPRON\t_\t_\t1\tobj\t_\t_
";

#[test]
fn spaces_at_the_end_of_a_row_are_no_attribute() {
    let desk = Desk::new().with("a.conllu", GOLD.replace("_\n", "_  \n"));
    let ran = desk
        .run("parse -f conllu --keep-tokens -i a.conllu")
        .exits(0)
        .prints("can't\t_\t_\t_\t_\t_\t_\t_\t_\n");
    assert!(!ran.out.contains("|_"), "{}", ran.out);
}

#[test]
fn keep_tokens_keeps_the_tokens_ids_and_comments() {
    let desk = Desk::new().with("a.conllu", GOLD);
    desk.run("parse -f conllu --keep-tokens -i a.conllu")
        .exits(0)
        .prints("# sent_id = a7\n# note = kept\n# text = We can't e-mail it.\n# status")
        .prints("|Note=mine\n2-3\tcan't\t")
        .prints("\n5\tit.\t");
    desk.run("parse -f conllu --keep-tokens Hello")
        .exits(0)
        .says("only CoNLL-U has tokens to keep");
}

#[test]
fn diagrams_and_pictures_can_show_the_tree() {
    let desk = Desk::new();
    for format in ["diagram", "links", "svg"] {
        let command = format!("parse --view dependencies -f {format}");
        let out = desk
            .run_on(&command, "The dog chased a cat.")
            .exits(0)
            .prints("nsubj")
            .out;
        assert!(!out.contains("Wd"), "{out}");
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_text_gets_one_tree_that_spells_it(text in "([a-c]{1,3}|I|don't|the|cat's|é|[.,;?\"()-]|[ \u{a0}]| ){1,14}") {
        let analysis = BUNDLED.parse(&text);
        let words = &analysis.tree().unwrap().words;
        let spelt: String = words.iter().map(|word| word.form.as_str()).collect();
        prop_assert_eq!(spelt, text.replace([' ', '\u{a0}'], ""));
        prop_assert_eq!(words.iter().filter(|word| word.head == 0).count(), usize::from(!words.is_empty()));
        for word in words {
            // A climb of this length ends at the root, unless it goes round a cycle.
            let mut head = word.head;
            for _ in words {
                head = head.checked_sub(1).map_or(0, |above| words[above].head);
            }
            prop_assert_eq!(head, 0);
        }
    }
}
