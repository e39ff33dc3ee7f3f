use crate::support::{Desk, ENGLISH, Ran};
use assert_cmd::Command;
use sha2::{Digest, Sha256};
use std::io::{BufRead, BufReader, Write};

const TOY: &str = "tick: A+; tock: A-;";

/// The program on a machine with no dictionary.
fn fresh(desk: &Desk, arguments: &str) -> Command {
    let mut command = desk.command(arguments);
    command
        .env("LINKBRIDGE_DATA", desk.path("data"))
        .env("LINKBRIDGE_CACHE", desk.path("cache"));
    command
        .env("LINKBRIDGE_SYSTEM_PATH", desk.path("nowhere"))
        .env("NO_PROXY", "127.0.0.1");
    command
}

fn archive(files: &[(&str, &str)]) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, text) in files {
        let mut header = tar::Header::new_gnu();
        // Written raw, since the builder itself refuses a name that climbs.
        header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
        header.set_size(text.len() as u64);
        header.set_cksum();
        tar.append(&header, text.as_bytes()).unwrap();
    }
    crate::inputs::gzipped(&tar.into_inner().unwrap())
}

fn served(body: Vec<u8>) -> String {
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!(
        "http://{}/dictionary.tar.gz",
        listener.local_addr().unwrap()
    );
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            BufReader::new(&stream)
                .lines()
                .map_while(Result::ok)
                .find(String::is_empty);
            let head = format!(
                "HTTP/1.1 200 OK\r\nContent-Length: {}\r\nConnection: close\r\n\r\n",
                body.len()
            );
            let _ = stream.write_all(&[head.as_bytes(), &body].concat());
        }
    });
    url
}

#[test]
fn the_first_use_downloads_and_checks_a_dictionary_even_when_two_race() {
    let (desk, url) = (
        Desk::new(),
        served(archive(&[("release/data/en/4.0.dict", TOY)])),
    );
    let digest: String = Sha256::digest(format!("4.0.dict\n{}\n{TOY}", TOY.len()))
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect();
    let run = || {
        Ran::of(
            fresh(&desk, "parse -f jsonl")
                .arg("tick tock")
                .env("LINKBRIDGE_DICT_URL", &url)
                .env("LINKBRIDGE_DICT_SHA256", &digest),
        )
    };
    let both = std::thread::scope(|scope| {
        [scope.spawn(run), scope.spawn(run)].map(|thread| thread.join().unwrap())
    });
    assert_eq!(
        both.iter().filter(|ran| ran.err.contains("LGPL")).count(),
        1,
        "{both:?}"
    );
    assert_eq!(
        both.map(|ran| ran.field("status")),
        [["complete"], ["complete"]]
    );
}

#[test]
fn a_download_with_the_wrong_digest_is_dropped_for_the_starter_grammar() {
    let (desk, url) = (
        Desk::new(),
        served(archive(&[("release/data/en/4.0.dict", TOY)])),
    );
    let ran = Ran::of(
        fresh(&desk, "parse")
            .arg("The cat sleeps.")
            .env("LINKBRIDGE_DICT_URL", url),
    );
    ran.exits(0)
        .says("digest")
        .says("starter grammar")
        .prints("complete");
    assert!(!desk.path("data/dictionaries/en").exists());
}

#[test]
fn offline_uses_the_starter_grammar_and_reports_name_it() {
    let desk = Desk::new().with("a.txt", "The cat sleeps.\n");
    Ran::of(&mut fresh(&desk, "eval a.txt --offline"))
        .exits(0)
        .says("dict install")
        .prints("starter grammar");
}

#[test]
fn an_install_is_whole_or_nothing_and_stays_in_its_folder() {
    let desk = Desk::new()
        .with("good/4.0.dict", TOY)
        .with("bad.tar.gz", archive(&[("data/xx/4.0.dict", "tick: (;")]))
        .with(
            "sly.tar.gz",
            archive(&[
                ("data/xx/4.0.dict", TOY),
                ("data/xx/../../../../escaped", "x"),
            ]),
        );
    Ran::of(&mut fresh(&desk, "dict install xx --from good")).exits(0);
    Ran::of(&mut fresh(&desk, "dict install xx --from bad.tar.gz"))
        .exits(2)
        .says("4.0.dict:1");
    Ran::of(&mut fresh(&desk, "dict install xx --from sly.tar.gz"));
    assert_eq!(desk.read("data/dictionaries/xx/4.0.dict"), TOY);
    assert!(
        ["escaped", "data/escaped", "data/dictionaries/escaped"]
            .iter()
            .all(|path| !desk.path(path).exists())
    );
    Ran::of(&mut fresh(&desk, "dict list")).prints("xx");
    Ran::of(
        fresh(&desk, "parse")
            .env("LINKBRIDGE_DICT", "xx")
            .arg("tick tock"),
    )
    .prints("complete");
}

#[test]
fn a_damaged_or_unwritable_cache_is_never_trusted() {
    let desk = Desk::new();
    let run = || {
        Ran::of(
            fresh(&desk, "parse --no-rules --dict")
                .arg(ENGLISH.folder().unwrap())
                .arg("It works."),
        )
        .exits(0)
        .out
    };
    let expected = run();
    let cache = std::fs::read_dir(desk.path("cache"))
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .path();
    let good = std::fs::read(&cache).unwrap();
    let flipped: Vec<u8> = good
        .iter()
        .enumerate()
        .map(|(at, byte)| byte ^ u8::from(at == good.len() / 2))
        .collect();
    for damaged in [&good[..good.len() / 2], &flipped, b""] {
        std::fs::write(&cache, damaged).unwrap();
        assert_eq!(run(), expected);
        assert!(std::fs::read(&cache).unwrap() != damaged);
    }
    std::fs::remove_dir_all(desk.path("cache")).unwrap();
    desk.write("cache", "a file, where the folder should be");
    assert_eq!(run(), expected);
}

#[test]
fn a_changed_dictionary_is_compiled_again() {
    let filler: String = (0..5000).map(|n| format!("w{n} ")).collect();
    let desk = Desk::new().with("xx/4.0.dict", format!("{filler}: Z+; tick: A+; tock: A-;"));
    let status =
        || Ran::of(fresh(&desk, "parse -f jsonl --dict xx").arg("tick tock")).field("status");
    assert!(status() == ["complete"] && desk.path("cache").exists());
    desk.write("xx/4.0.dict", format!("{filler}: Z+; tick: A+; tock: B-;"));
    assert_eq!(status(), ["incomplete"]);
}
