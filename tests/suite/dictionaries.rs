//! Downloading, installing and caching dictionaries.

use crate::support::download::{serve, serve_securely, sha256, tar_gz};
use crate::support::{Desk, ENGLISH, Ran};
use std::fs;

const TOY: &str = "tick: A+; tock: A-;";

/// The URL of a release archive whose English is [`TOY`].
fn toy_release() -> String {
    let server = serve(tar_gz(&[("release/data/en/4.0.dict", TOY)]));
    format!("{server}/dictionary.tar.gz")
}

/// The installer's digest covers each file's name, length and contents.
fn toy_digest() -> String {
    sha256(format!("4.0.dict\n{}\n{TOY}", TOY.len()).as_bytes())
}

fn parse_with_download(desk: &Desk, url: &str) -> Ran {
    let mut command = desk.fresh_command("parse -f jsonl");
    command.env("LINKBRIDGE_DICT_URL", url);
    command.env("LINKBRIDGE_DICT_SHA256", toy_digest());
    Ran::of(command.arg("tick tock"))
}

#[test]
fn the_first_use_downloads_and_checks_a_dictionary_even_when_two_race() {
    let desk = Desk::new();
    let url = toy_release();
    let runs = std::thread::scope(|scope| {
        let first = scope.spawn(|| parse_with_download(&desk, &url));
        let second = scope.spawn(|| parse_with_download(&desk, &url));
        [first.join().unwrap(), second.join().unwrap()]
    });
    let installers = runs.iter().filter(|ran| ran.err.contains("LGPL"));
    assert_eq!(installers.count(), 1, "{runs:?}");
    for ran in runs {
        assert_eq!(ran.exits(0).field("status"), ["complete"]);
    }
    assert_eq!(desk.read("data/dictionaries/en/4.0.dict"), TOY);
}

#[test]
fn a_download_with_the_wrong_digest_is_dropped_for_the_starter_grammar() {
    let desk = Desk::new();
    let mut command = desk.fresh_command("parse");
    command.env("LINKBRIDGE_DICT_URL", toy_release());
    Ran::of(command.arg("The cat sleeps."))
        .exits(0)
        .says(&format!("the digest {}", toy_digest()))
        .says("starter grammar")
        .prints_line_starting("complete");
    assert!(!desk.path("data/dictionaries/en").exists());
}

#[test]
fn offline_uses_the_starter_grammar_and_reports_name_it() {
    let desk = Desk::new().with("a.txt", "The cat sleeps.\n");
    desk.run_fresh("eval a.txt --offline")
        .exits(0)
        .says("dict install")
        .prints("starter grammar");
}

#[test]
fn any_language_of_the_release_is_downloaded_and_checked_against_its_own_digest() {
    let files = [
        ("r/data/en/4.0.dict", "a: A+;"),
        ("r/data/de/4.0.dict", TOY),
    ];
    let url = serve(tar_gz(&files));
    let desk = Desk::new();
    let install = |language: &str| {
        let mut command = desk.fresh_command(&format!("dict install {language}"));
        command.env("LINKBRIDGE_DICT_URL", &url);
        command
    };
    Ran::of(&mut install("de"))
        .exits(2)
        .says(&format!("have the digest {}, not ", toy_digest()));
    Ran::of(&mut install("xx"))
        .exits(2)
        .says("release has only ady, amy, any, ar, de, en,");
    Ran::of(install("de").env("LINKBRIDGE_DICT_SHA256", toy_digest())).exits(0);
    assert_eq!(desk.read("data/dictionaries/de/4.0.dict"), TOY);
}

#[test]
fn the_download_trusts_the_systems_certificates_and_no_others() {
    let (url, certificate) = serve_securely(tar_gz(&[("r/data/en/4.0.dict", TOY)]));
    let (_, another) = serve_securely(Vec::new());
    let desk = Desk::new()
        .with("company.pem", certificate)
        .with("another.pem", another)
        .with("none.pem", "");
    let install_trusting = |file: &str| {
        let mut command = desk.fresh_command("dict install");
        command.env("LINKBRIDGE_DICT_URL", &url);
        command.env("LINKBRIDGE_DICT_SHA256", toy_digest());
        command.env_remove("SSL_CERT_DIR");
        Ran::of(command.env("SSL_CERT_FILE", desk.path(file)))
    };
    install_trusting("another.pem").exits(2).says("certificate");
    install_trusting("none.pem").exits(2).says("certificate");
    install_trusting("company.pem").exits(0);
    assert_eq!(desk.read("data/dictionaries/en/4.0.dict"), TOY);
}

#[test]
fn each_dictionary_is_installed_under_its_own_licence() {
    let desk = Desk::new().with("good/4.0.dict", TOY);
    for (language, licence) in [
        ("en", "LGPL 2.1)"),
        ("id", "MIT)"),
        ("th", "CC BY)"),
        ("fa", "GPL 2 "),
        ("xx", "see its own files)"),
    ] {
        desk.run_fresh(&format!("dict install {language} --from good"))
            .exits(0)
            .says(&format!("(licence: {licence}"));
    }
}

#[test]
fn a_dictionary_is_installed_with_the_files_that_it_borrows_from_another() {
    let files = [
        ("r/data/xx/4.0.dict", "/yy/words/ticks: A+; \",\": A-;"),
        ("r/data/xx/4.0.affix", "#include /yy/marks"),
        ("r/data/yy/marks", "\",\": RPUNC+;"),
        ("r/data/yy/words/ticks", "tick"),
    ];
    for source in ["r", "r/data/xx", "r.tar.gz"] {
        let desk = Desk::new().with("r.tar.gz", tar_gz(&files));
        for (name, text) in files {
            desk.write(name, text);
        }
        desk.run_fresh(&format!("dict install xx --from {source}"))
            .exits(0);
        assert!(!desk.path("data/dictionaries/yy").exists());
        let ran = desk.run_fresh("parse -f jsonl --dict xx tick,");
        assert_eq!(ran.exits(0).field("status"), ["complete"]);
    }
}

/// A desk where [`TOY`] is installed as the language `xx`.
fn with_toy_installed() -> Desk {
    let desk = Desk::new().with("good/4.0.dict", TOY);
    desk.run_fresh("dict install xx --from good").exits(0);
    desk
}

#[test]
fn an_installed_dictionary_is_listed_and_found_by_its_language() {
    let desk = with_toy_installed();
    desk.run_fresh("dict list")
        .exits(0)
        .prints_line_starting("xx ");
    let mut command = desk.fresh_command("parse");
    command.env("LINKBRIDGE_DICT", "xx");
    Ran::of(command.arg("tick tock"))
        .exits(0)
        .prints_line_starting("complete");
}

#[test]
fn a_dictionary_that_does_not_compile_leaves_the_installed_one() {
    let archive = tar_gz(&[("data/xx/4.0.dict", "tick: (;")]);
    let desk = with_toy_installed().with("bad.tar.gz", archive);
    desk.run_fresh("dict install xx --from bad.tar.gz")
        .exits(2)
        .says("4.0.dict:1");
    assert_eq!(desk.read("data/dictionaries/xx/4.0.dict"), TOY);
}

#[test]
fn an_archive_with_a_name_that_climbs_out_is_refused_whole() {
    let archive = tar_gz(&[
        ("data/xx/4.0.dict", "other: B+;"),
        ("data/xx/../../../../escaped", "x"),
    ]);
    let desk = with_toy_installed().with("sly.tar.gz", archive);
    desk.run_fresh("dict install xx --from sly.tar.gz")
        .exits(2)
        .says("leads out of the archive");
    assert_eq!(desk.read("data/dictionaries/xx/4.0.dict"), TOY);
    for path in ["escaped", "data/escaped", "data/dictionaries/escaped"] {
        assert!(!desk.path(path).exists(), "{path}");
    }
}

fn english_diagram(desk: &Desk) -> String {
    let mut command = desk.fresh_command("parse --no-rules --dict");
    command.arg(ENGLISH.folder().unwrap());
    let ran = Ran::of(command.arg("It works."));
    ran.exits(0).prints_line_starting("complete").out
}

#[test]
fn a_damaged_or_unwritable_cache_is_never_trusted() {
    let desk = Desk::new();
    let expected = english_diagram(&desk);
    let mut cached_files = fs::read_dir(desk.path("cache")).unwrap();
    let cache = cached_files.next().unwrap().unwrap().path();

    let good = fs::read(&cache).unwrap();
    let middle = good.len() / 2;
    let mut one_bit_flipped = good.clone();
    one_bit_flipped[middle] ^= 1;
    for damaged in [&good[..middle], &one_bit_flipped, b""] {
        fs::write(&cache, damaged).unwrap();
        assert_eq!(english_diagram(&desk), expected);
        let is_rewritten = fs::read(&cache).unwrap() != damaged;
        assert!(is_rewritten);
    }

    fs::remove_dir_all(desk.path("cache")).unwrap();
    desk.write("cache", "a file, where the folder should be");
    assert_eq!(english_diagram(&desk), expected);
}

#[test]
fn a_changed_dictionary_is_compiled_again() {
    // A small dictionary is not cached.
    let filler: String = (0..5000).map(|number| format!("w{number} ")).collect();
    let desk = Desk::new().with("a.txt", "tick tock");
    for (tock, status) in [("A-", "complete"), ("B-", "incomplete")] {
        desk.write(
            "xx/4.0.dict",
            format!("{filler}: Z+; tick: A+; tock: {tock};"),
        );
        let ran = desk.run_fresh("parse -f jsonl --dict xx -i a.txt");
        assert_eq!(ran.exits(0).field("status"), [status]);
        assert_eq!(fs::read_dir(desk.path("cache")).unwrap().count(), 1);
    }
}
