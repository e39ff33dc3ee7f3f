//! `linkbridge dict`.

use super::arguments::{Dict, Setup};
use super::finish::Finish;
use super::lookup::{self, Formulae};
use super::output::{Output, notify};
use crate::dictionary::Dictionary;
use linkbridge_core::dictionary::locate;
use linkbridge_core::error::Error;
use linkbridge_core::text::table::{aligned, strings};
use linkbridge_install::{Existing, install};
use std::path::Path;

pub(super) fn run(command: Dict, setup: &Setup, out: &mut Output) -> Finish {
    match command {
        Dict::Install { language, from } => {
            install_language(language.as_deref(), from.as_deref(), setup, out)
        }
        Dict::List => {
            list(out);
            Ok(())
        }
        Dict::Lookup {
            words,
            formulae,
            full,
        } => {
            let formulae = match (full, formulae) {
                (true, _) => Formulae::Whole,
                (false, true) => Formulae::Abridged,
                (false, false) => Formulae::Hidden,
            };
            lookup::run(&words, formulae, setup, out)
        }
    }
}

fn install_language(
    language: Option<&str>,
    from: Option<&Path>,
    setup: &Setup,
    out: &mut Output,
) -> Finish {
    if setup.offline && from.is_none() {
        let error = Error::setting("--offline forbids a download")
            .with_hint("name an archive or folder with --from");
        return Err(error.into());
    }
    let language = language.unwrap_or(default_language(setup));
    let folder = install(language, from, Existing::Replace, &mut notify)?;
    out.write(&format!("Installed {}\n", Dictionary::open(folder)?));
    Ok(())
}

/// That of --dict, unless it names a folder.
fn default_language(setup: &Setup) -> &str {
    if let Some(name) = &setup.dict
        && let Some(name) = name.to_str()
        && locate::is_language(name)
    {
        return name;
    }
    "en"
}

fn list(out: &mut Output) {
    let mut rows = vec![strings(&["Language", "Folder"])];
    for (language, folder) in locate::installed() {
        let is_in_use = locate::find(&language).as_ref() == Some(&folder);
        let note = if is_in_use {
            ""
        } else {
            "hidden by the one above"
        };
        rows.push(strings(&[&language, &folder.display().to_string(), note]));
    }
    rows.push(strings(&["starter", "built in"]));
    out.write(&aligned(&rows, "lll"));
}
