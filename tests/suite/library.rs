//! The library's API for corpora, output and evaluation.

use crate::support::{BUNDLED, CORE, Desk, ENGLISH, in_repository};
use linkbridge::corpus::{self, Parsed, Pool, Reader, Sentence};
use linkbridge::coverage::{Coverage, HtmlReport, Outcome, Run, outcomes};
use linkbridge::render::{ConstituentTree, Format, Node, Phrase, Renderer};
use linkbridge::{Dictionary, Error, ErrorKind, Parser, RuleSet, Status};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;
use std::{fs, iter};

const OPENER_RULE: &str = r#"
[[rule]]
name = "cough"
match = "^ opener:(pardon me ,?)"
split = { span = "opener", links = "CO+" }
"#;
const PLAIN: &str = "The train left.";
const WITH_OPENER: &str = "Pardon me, the train left.";
const NONSENSE: &str = "Left the the.";

fn starter_pool(rules: RuleSet) -> Pool {
    let builder = Parser::builder(&Dictionary::starter()).rules(rules);
    Pool::new(builder.build().unwrap())
}

fn core_pool() -> Pool {
    starter_pool(RuleSet::empty())
}

fn ruled_pool() -> Pool {
    starter_pool(RuleSet::empty().with_rules("cough.toml", OPENER_RULE))
}

fn sentences(texts: &[&str]) -> Vec<Result<Sentence, Error>> {
    texts.iter().map(|&text| Ok(Sentence::new(text))).collect()
}

#[test]
fn a_reader_takes_a_format_an_encoding_and_a_column() {
    let bytes: &[u8] = b"id;body\nx1;\xE4\xE0\n";
    let reader = Reader::new()
        .format(corpus::Format::Csv)
        .encoding("windows-1251")
        .column("body");
    let mut read = reader.stream("memory", bytes).unwrap();
    let sentence = read.next().unwrap().unwrap();
    assert_eq!(sentence.text(), "да");
    assert_eq!(sentence.id(), Some("x1"));
    assert_eq!(sentence.file(), Some("memory"));
    assert_eq!(sentence.line(), Some(2));
    assert!(read.next().is_none());
}

#[test]
fn a_reader_tells_of_its_guesses() {
    let desk = Desk::new().with("story.txt", "It rains. We stay in. The dog sleeps.\n");
    let (sender, notices) = channel();
    let reader = Reader::new().on_notice(move |notice| sender.send(notice.to_owned()).unwrap());
    let second = reader
        .open(desk.path("story.txt"))
        .unwrap()
        .nth(1)
        .unwrap()
        .unwrap();
    assert_eq!(second.text(), "We stay in.");
    assert_eq!(second.offsets(), Some(10..21));
    assert!(
        notices
            .try_recv()
            .unwrap()
            .contains("read as running prose")
    );
}

#[test]
fn errors_of_reading_have_their_kinds() {
    let desk = Desk::new().with("table.csv", "a,b\n1,2\n");
    let missing = corpus::read(desk.path("missing.txt")).unwrap_err();
    assert_eq!(missing.kind(), ErrorKind::Io);

    let table = desk.path("table.csv");
    let unknown_encoding = Reader::new().encoding("morse").open(&table).unwrap_err();
    assert_eq!(unknown_encoding.kind(), ErrorKind::Setting);

    let no_column = corpus::read(&table).unwrap().next().unwrap().unwrap_err();
    assert_eq!(no_column.kind(), ErrorKind::Input);
    assert_eq!(no_column.file(), Some(table.as_path()));

    assert_eq!(Run::open(&table).unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn formats_parse_from_their_names() {
    for &format in corpus::Format::ALL {
        assert_eq!(format.name().parse::<corpus::Format>().unwrap(), format);
    }
    for &format in Format::ALL {
        assert_eq!(format.name().parse::<Format>().unwrap(), format);
    }
    let error = "diagrm".parse::<Format>().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Setting);
    assert_eq!(error.hint(), Some("did you mean `diagram`?"));
}

#[test]
fn a_dictionary_is_named_as_on_the_command_line() {
    assert_eq!(
        Dictionary::named("starter").unwrap().to_string(),
        Dictionary::starter().to_string()
    );
    let folder = ENGLISH.folder().unwrap();
    assert_eq!(Dictionary::named(folder).unwrap().folder(), Some(folder));
    assert_eq!(Dictionary::named("en").unwrap().folder(), Some(folder));
    assert_eq!(
        Dictionary::named("no-such-language").unwrap_err().kind(),
        ErrorKind::Dictionary
    );
}

#[test]
fn a_pool_gives_what_one_thread_gives_in_the_same_order() {
    let mut random = fastrand::Rng::with_seed(12);
    let choices = [PLAIN, WITH_OPENER, NONSENSE, ""];
    let texts: Vec<&str> = (0..300).map(|_| random.choice(choices).unwrap()).collect();
    let pool = ruled_pool().jobs(3);
    let results: Vec<Parsed> = pool.parse(sentences(&texts)).map(Result::unwrap).collect();
    assert_eq!(results.len(), texts.len());
    for (index, parsed) in results.iter().enumerate() {
        assert_eq!(parsed.number(), index + 1);
        assert_eq!(parsed.analysis(), &pool.parser().parse(texts[index]));
    }
}

#[test]
fn bad_input_keeps_its_place_among_the_results() {
    let desk = Desk::new()
        .with("a.jsonl", "{broken\n")
        .with("b.csv", "a,b\n1,2\n")
        .with("c.txt", PLAIN);
    let paths = ["a.jsonl", "b.csv", "c.txt"].map(|name| desk.path(name));
    let mut results = core_pool().parse(Reader::new().open_all(&paths).unwrap());

    let malformed = results.next().unwrap().unwrap();
    assert_eq!(malformed.analysis().status(), Status::Failed);
    assert_eq!(malformed.sentence().malformation().unwrap().line(), Some(1));
    assert!(results.next().unwrap().is_err());
    assert!(results.next().unwrap().unwrap().analysis().is_complete());
    assert!(results.next().is_none());

    let stopped = Coverage::measure(&core_pool(), corpus::read(&paths[0]).unwrap());
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn dropping_the_results_ends_the_reading_of_an_endless_corpus() {
    // The channel closes when the pool lets go of the corpus, which holds its sender.
    let (sender, receiver) = channel::<()>();
    let endless = iter::repeat_with(move || {
        let _held = &sender;
        Ok(Sentence::new(PLAIN))
    });
    assert_eq!(core_pool().jobs(2).parse(endless).take(3).count(), 3);
    let ended = receiver.recv_timeout(Duration::from_secs(120));
    assert_eq!(ended, Err(RecvTimeoutError::Disconnected));
}

#[test]
#[should_panic(expected = "the caller's own")]
fn a_panic_in_the_callers_corpus_is_not_taken_for_its_end() {
    let broken =
        iter::from_fn(|| -> Option<Result<Sentence, Error>> { panic!("the caller's own") });
    core_pool().jobs(1).parse(broken).count();
}

#[test]
fn every_format_is_rendered_as_the_command_line_prints_it() {
    let desk = Desk::new().with(
        "two.txt",
        "She saw him with a telescope.\nWhat if I find it hard?\n",
    );
    let pool = Pool::new(Parser::new(&ENGLISH).unwrap()).linkages(2);
    let results = pool.parse(corpus::read(desk.path("two.txt")).unwrap());
    let parsed: Vec<Parsed> = results.map(Result::unwrap).collect();
    assert_eq!(parsed[0].alternatives().len(), 1);
    for &format in Format::ALL {
        let renderer = Renderer::new(format, &ENGLISH)
            .width(40)
            .color(true)
            .trace(true);
        let options = format!("-f {format} -n 2 --width 40 --color always --trace");
        let printed = desk.run(&format!("parse -i two.txt {options}")).exits(0);
        assert_eq!(renderer.render_all(&parsed), printed.out, "{format}");
    }
}

#[test]
fn one_sentence_in_svg_is_a_whole_picture() {
    let picture = Renderer::new(Format::Svg, &ENGLISH).render(&CORE.parse(PLAIN).into());
    assert!(picture.starts_with("<svg xmlns="));
    assert!(picture.contains(">train.n</text>"));
}

#[test]
fn constituents_point_at_the_words_of_the_linkage() {
    let analysis = CORE.parse("The dog chased a cat.");
    let linkage = analysis.linkage().unwrap();
    let tree = ConstituentTree::new(linkage, &ENGLISH).unwrap();
    let mut found = Vec::new();
    for phrase in tree.phrases() {
        let words = &linkage.words[phrase.words()];
        let texts: Vec<&str> = words.iter().map(|word| word.text.as_str()).collect();
        found.push(format!("{}: {}", phrase.label(), texts.join(" ")));
    }
    let expected = [
        "S: The dog chased a cat .",
        "NP: The dog",
        "VP: chased a cat",
        "NP: a cat",
    ];
    assert_eq!(found, expected);
    assert!(tree.to_string().starts_with("(S (NP the dog.n)\n   (VP "));

    let mut edited = linkage.clone();
    edited.words.truncate(3);
    assert_eq!(ConstituentTree::new(&edited, &ENGLISH), None);
}

/// The words under some nodes, from left to right.
fn leaves(nodes: &[Node]) -> Vec<usize> {
    let mut words = Vec::new();
    for node in nodes {
        match node {
            Node::Word(word) => words.push(*word),
            Node::Phrase(phrase) => words.extend(checked_leaves(phrase)),
            other => panic!("an unknown node: {other:?}"),
        }
    }
    words
}

fn checked_leaves(phrase: &Phrase) -> Vec<usize> {
    let words = leaves(phrase.children());
    assert_eq!(words, phrase.words().collect::<Vec<_>>());
    words
}

#[test]
fn a_tree_holds_each_word_once_and_in_order() {
    let sample = fs::read_to_string(in_repository("corpora/sample.txt")).unwrap();
    for parser in [&CORE, &BUNDLED] {
        for text in sample.lines() {
            let analysis = parser.parse(text);
            let linkage = analysis.linkage().unwrap();
            let tree = ConstituentTree::new(linkage, &ENGLISH).unwrap();
            let mut words = checked_leaves(tree.root());
            words.extend(leaves(tree.rest()));
            let between_walls: Vec<usize> = (1..linkage.words.len() - 1).collect();
            assert_eq!(words, between_walls, "{text}");
        }
    }
}

#[test]
fn coverage_counts_rescues_and_false_accepts() {
    let mut corpus = sentences(&[PLAIN, WITH_OPENER, NONSENSE]);
    corpus.push(Ok(Sentence::new(WITH_OPENER).with_star()));
    let coverage = Coverage::measure(&ruled_pool(), corpus).unwrap();

    assert_eq!(coverage.core().sentences(), 3);
    assert_eq!(coverage.core().complete(), 1);
    assert_eq!(coverage.with_rules().percent_complete(), 66.67);
    assert_eq!(coverage.with_rules().attachment_f1(), None);
    assert_eq!(coverage.rescued(), 1);
    assert_eq!(coverage.starred().complete_in_core(), 0);
    assert_eq!(coverage.starred().complete_with_rules(), 1);
    assert_eq!(coverage.by_length()[0].name(), "1-5");
    assert_eq!(coverage.by_length()[0].sentences(), 3);

    let (name, rule) = coverage.by_rule().next().unwrap();
    assert_eq!(name, "cough");
    assert_eq!(rule.rescued(), 1);
    assert_eq!(rule.false_accepts(), 1);
}

#[test]
fn reports_are_those_of_the_command_line() {
    let desk = Desk::new().with("three.txt", [PLAIN, WITH_OPENER, NONSENSE].join("\n"));
    let pool = core_pool();
    let mut coverage = Coverage::new(pool.parser());
    let mut page = HtmlReport::new(pool.parser());
    for outcome in outcomes(&pool, corpus::read(desk.path("three.txt")).unwrap()) {
        let outcome: Outcome = outcome.unwrap();
        coverage.add(&outcome);
        page.add(&outcome);
    }
    let command = "eval three.txt --dict starter --no-rules";
    assert_eq!(coverage.to_string(), desk.run(command).exits(0).out);
    assert_eq!(
        page.render(None),
        desk.run(&format!("{command} -f html")).exits(0).out
    );
}

#[test]
fn a_saved_run_is_compared_with_a_later_one() {
    let desk = Desk::new();
    let before = Run::record(&core_pool(), sentences(&[PLAIN, WITH_OPENER])).unwrap();
    before.save(desk.path("before.run")).unwrap();
    let before = Run::open(desk.path("before.run")).unwrap();
    assert_eq!(before.sentences(), 2);

    let now = Run::record(&ruled_pool(), sentences(&[NONSENSE, WITH_OPENER, PLAIN])).unwrap();
    let comparison = now.against(&before);
    let [gain] = comparison.gained() else {
        panic!("{comparison}");
    };
    assert_eq!(gain.text(), WITH_OPENER);
    assert_eq!(gain.rules(), ["cough"]);
    assert!(
        gain.links()
            .iter()
            .any(|link| link.starts_with("+ ") && link.ends_with(" CO train"))
    );
    assert!(comparison.lost().is_empty() && comparison.changed().is_empty());
    assert_eq!(comparison.only_now(), 1);

    let backwards = before.against(&now);
    assert_eq!(backwards.lost().len(), 1);
    assert_eq!(backwards.only_before(), 1);
}
