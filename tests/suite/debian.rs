//! Installing from a Debian package. These tests pass with dpkg-deb and without it, and none is skipped.

use crate::support::download::{serve, sha256, tar, tar_gz};
use crate::support::{Desk, Ran};
use std::process::Command;

const DICT: &str = "/en/words/ticks: A+; tock: A-;";
const FILES: [(&str, &str); 4] = [
    ("./usr/share/doc/toy/copyright", "Not a dictionary."),
    ("./usr/share/link-grammar/de/4.0.dict", "ja: A+;"),
    ("./usr/share/link-grammar/en/4.0.dict", DICT),
    ("./usr/share/link-grammar/en/words/ticks", "tick"),
];
const CONTROL: &str = "Package: toy\nVersion: 1\nArchitecture: all\nDescription: A toy\n";

/// A Debian package is an `ar` archive of these three members.
fn package() -> Vec<u8> {
    let members = [
        ("debian-binary", b"2.0\n".to_vec()),
        ("control.tar.gz", tar_gz(&[("./control", CONTROL)])),
        ("data.tar.gz", tar_gz(&FILES)),
    ];
    let mut bytes = b"!<arch>\n".to_vec();
    for (name, contents) in members {
        // The name, time, owner, group, mode and size, each padded to its width.
        let size = contents.len();
        let header = format!(
            "{name:<16}{:<12}{:<6}{:<6}{:<8}{size:<10}`\n",
            0, 0, 0, 100644
        );
        bytes.extend(header.as_bytes());
        bytes.extend(contents);
        // Each member starts at an even offset.
        if size % 2 == 1 {
            bytes.push(b'\n');
        }
    }
    bytes
}

fn with_package() -> Desk {
    Desk::new()
        .with("toy.deb", package())
        .with("data.tar", tar(&FILES))
        .with("a.txt", "tick tock\n")
}

#[track_caller]
fn assert_only_english_is_installed(desk: &Desk) {
    assert_eq!(desk.read("data/dictionaries/en/4.0.dict"), DICT);
    assert!(!desk.path("data/dictionaries/de").exists());
    // "tick" is in the word list, so this shows that the folder came whole.
    let ran = desk.run_fresh("parse --offline --no-rules -f jsonl -i a.txt");
    assert_eq!(ran.exits(0).field("status"), ["complete"]);
}

#[track_caller]
fn assert_asks_for_dpkg_deb(desk: &Desk, ran: Ran) {
    ran.exits(2).says("toy.deb").says("run dpkg-deb");
    assert!(!desk.path("data/dictionaries/en").exists());
}

#[test]
fn this_machines_dpkg_deb_unpacks_a_package_or_is_asked_for() {
    let desk = with_package();
    let ran = desk.run_fresh("dict install --from toy.deb");
    let has_dpkg_deb = Command::new("dpkg-deb").arg("--version").output().is_ok();
    if has_dpkg_deb {
        ran.exits(0).prints("Installed en");
        assert_only_english_is_installed(&desk);
    } else {
        assert_asks_for_dpkg_deb(&desk, ran);
    }
}

#[test]
fn without_dpkg_deb_the_error_names_it() {
    let desk = with_package();
    let mut command = desk.fresh_command("dict install --from toy.deb");
    command.env("PATH", desk.path("no-programs"));
    assert_asks_for_dpkg_deb(&desk, Ran::of(&mut command));
}

/// A system for the real apt, whose one source is a folder with the toy package, and whose hooks leave a file.
fn with_hooked_apt() -> Desk {
    let package = package();
    let index = format!(
        "Package: link-grammar-dictionaries-en\nVersion: 1\nArchitecture: all\n\
         Filename: ./toy.deb\nSize: {}\nSHA256: {}\n",
        package.len(),
        sha256(&package)
    );
    let desk = with_package().with("Packages", index).with("status", "");
    let root = desk.path("").display().to_string();
    let source = format!("deb [trusted=yes] copy:{root} ./\n");
    desk.write("etc/sources.list", source);
    let mut hooks = String::new();
    for hook in ["Pre-Invoke", "Post-Invoke", "Post-Invoke-Success"] {
        hooks += &format!("APT::Update::{hook} {{ \"touch {root}hooked\"; }};\n");
    }
    desk.write("etc/apt.conf.d/hooks", hooks);
    let settings = format!("Dir::Etc \"{root}etc\";\nDir::State::status \"{root}status\";\n");
    desk.with("apt.conf", settings)
}

#[test]
fn this_machines_apt_runs_no_hook_or_is_not_used() {
    let desk = with_hooked_apt();
    let mut command = desk.fresh_command("dict install");
    command.env("APT_CONFIG", desk.path("apt.conf"));
    // Without apt, the program turns to the release archive. This keeps that request on loopback.
    command.env("ALL_PROXY", serve(Vec::new()));
    let ran = Ran::of(&mut command);
    let has_apt = Command::new("apt-get").arg("--version").output().is_ok();
    if has_apt {
        ran.exits(0).says("with apt-get");
        assert_only_english_is_installed(&desk);
    } else {
        assert!(!ran.exits(2).err.contains("apt-get"));
    }
    assert!(!desk.path("hooked").exists());
}

/// The stand-ins for apt-get and dpkg-deb are shell scripts.
#[cfg(unix)]
mod with_stand_ins {
    use super::{assert_only_english_is_installed, with_package};
    use crate::support::download::{serve, tar};
    use crate::support::{Desk, Ran, assert_contains, in_repository};

    fn run(desk: &Desk, arguments: &str) -> Ran {
        let stand_ins = in_repository("tests/suite/stand_ins");
        let usual_path = std::env::var("PATH").unwrap();
        let mut command = desk.fresh_command(arguments);
        command.env("PATH", format!("{stand_ins}:{usual_path}"));
        command.env("TEST_FOLDER", desk.path(""));
        // Should apt fail, the program would turn to the release archive. This keeps that request on loopback.
        command.env("ALL_PROXY", serve(Vec::new()));
        Ran::of(&mut command)
    }

    #[test]
    fn a_package_gives_the_language_that_is_asked_for() {
        let desk = with_package();
        run(&desk, "dict install --from toy.deb").exits(0);
        assert_only_english_is_installed(&desk);
        run(&desk, "dict install de --from toy.deb").exits(0);
        assert_eq!(desk.read("data/dictionaries/de/4.0.dict"), "ja: A+;");
        run(&desk, "dict install ru --from toy.deb")
            .exits(2)
            .says("there is no ru/4.0.dict");
    }

    #[test]
    fn a_damaged_package_installs_nothing() {
        let desk = with_package().with("cut.deb", "!<arch>\ndebian-bin");
        run(&desk, "dict install --from cut.deb")
            .exits(2)
            .says("cut.deb");
        assert!(!desk.path("data/dictionaries/en").exists());
    }

    #[test]
    fn nothing_is_installed_if_dpkg_deb_fails_after_the_last_file() {
        let desk = with_package().with("late-error", "dpkg-deb: error: bad checksum\n");
        run(&desk, "dict install --from toy.deb")
            .exits(2)
            .says("toy.deb")
            .says("bad checksum");
        assert!(!desk.path("data/dictionaries/en").exists());
    }

    #[test]
    fn each_language_is_sought_in_the_package_that_has_it() {
        for (language, ending) in [("amy", "en"), ("ady", "en"), ("any", "en"), ("de", "all")] {
            let main_file = format!("./usr/share/link-grammar/{language}/4.0.dict");
            let desk = with_package().with("data.tar", tar(&[(&main_file, "a: A+;")]));
            run(&desk, &format!("dict install {language}")).exits(0);
            let download = format!(" download link-grammar-dictionaries-{ending}\n");
            assert_contains(&desk.read("apt.log"), &download);
        }
    }

    #[test]
    fn the_first_use_downloads_the_package_with_apt_into_its_own_folder() {
        let desk = with_package();
        run(&desk, "parse --no-rules -i a.txt")
            .exits(0)
            .says("with apt-get")
            .prints_line_starting("complete");
        assert_only_english_is_installed(&desk);

        let log = desk.read("apt.log");
        let calls: Vec<&str> = log.lines().collect();
        let ["--version", update, download] = calls[..] else {
            panic!("apt-get was called otherwise:\n{log}");
        };
        assert!(update.ends_with(" update"), "{update}");
        assert_contains(download, " download link-grammar-dictionaries-en");
        let data = desk.path("data");
        for call in [update, download] {
            assert_contains(call, &format!("Dir::State::lists={}", data.display()));
            assert_contains(call, &format!("Dir::Cache={}", data.display()));
        }
    }
}
