//! Gets a dictionary from apt, or from Link Grammar's release archive.

use super::{digest, unpack};
use crate::dictionary::locate::variable;
use crate::error::{Error, Result};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::time::Duration;
use ureq::tls::TlsConfig;

const ARCHIVE_URL: &str =
    "https://github.com/opencog/link-grammar/archive/refs/tags/link-grammar-5.12.8.tar.gz";
/// Of the English files in that archive, as [`digest`] computes it.
const ENGLISH_DIGEST: &str = "dc2d5babe909980cbf1b30642721a983fe6efda344a9f23c4b77b7181b9fcfa5";

pub(super) fn fetch(
    language: &str,
    staging: &Path,
    draft: &Path,
    notify: &mut dyn FnMut(&str),
) -> Result<()> {
    let mirror = variable("LINKBRIDGE_DICT_URL").map(|url| url.to_string_lossy().into_owned());
    let mut causes = Vec::new();
    if mirror.is_none() && Command::new("apt-get").arg("--version").output().is_ok() {
        match with_apt(language, staging, draft, notify) {
            Ok(()) => return Ok(()),
            Err(error) => causes.push(format!("apt: {}", error.cause())),
        }
        let _ = std::fs::remove_dir_all(draft);
    }
    download(mirror.as_deref().unwrap_or(ARCHIVE_URL), language, draft, notify).map_err(|error| {
        causes.push(error.cause().into());
        Error::install(format!("cannot get the dictionary `{language}`: {}", causes.join("; ")))
            .with_hint(format!("fetch Link Grammar's source or package elsewhere, and run `linkbridge dict install {language} --from ARCHIVE`"))
    })
}

fn with_apt(
    language: &str,
    staging: &Path,
    draft: &Path,
    notify: &mut dyn FnMut(&str),
) -> Result<()> {
    let package = format!(
        "link-grammar-dictionaries-{}",
        if language == "en" { "en" } else { "all" }
    );
    notify(&format!(
        "Downloading the package {package} with apt-get; the system is not changed"
    ));
    let folder = std::path::absolute(staging.join(".apt"))
        .map_err(|cause| Error::io("use", staging, &cause))?;
    for part in ["lists/partial", "cache/archives/partial", "debs"] {
        std::fs::create_dir_all(folder.join(part))
            .map_err(|cause| Error::io("write", &folder, &cause))?;
    }
    let apt = |arguments: &[&str]| {
        let mut command = Command::new("apt-get");
        let (lists, cache) = (folder.join("lists"), folder.join("cache"));
        for option in [
            format!("Dir::State::lists={}", lists.display()),
            format!("Dir::Cache={}", cache.display()),
        ] {
            command.arg("-o").arg(option);
        }
        command.args([
            "-o",
            "Debug::NoLocking=1",
            "-o",
            "Acquire::Languages=none",
            "-o",
            "Acquire::Retries=1",
            "-o",
            "Acquire::http::Timeout=20",
        ]);
        let output = command
            .args(arguments)
            .current_dir(folder.join("debs"))
            .stdin(Stdio::null())
            .output()
            .map_err(|cause| Error::install(cause.to_string()))?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        if output.status.success() {
            Ok(())
        } else {
            Err(Error::install(
                complaint.lines().last().unwrap_or("apt-get failed"),
            ))
        }
    };
    // One source that is down fails the update, though another may hold the package.
    let updated = apt(&["update"]);
    apt(&["download", &package]).map_err(|error| updated.err().unwrap_or(error))?;
    let deb = crate::files::visible_entries(&folder.join("debs"))?
        .pop()
        .ok_or_else(|| Error::install("no package arrived"))?;
    unpack::from_path(&deb, language, draft)?;
    digest(draft).map(drop)
}

fn download(url: &str, language: &str, draft: &Path, notify: &mut dyn FnMut(&str)) -> Result<()> {
    let named =
        variable("LINKBRIDGE_DICT_SHA256").map(|digest| digest.to_string_lossy().into_owned());
    let expected = named.or_else(|| (language == "en").then(|| ENGLISH_DIGEST.into()));
    let expected =
        expected.ok_or_else(|| Error::install("only English can be downloaded without apt"))?;
    notify(&format!("Downloading {url}"));
    // rustls's default provider takes minutes to compile, and ring takes seconds. It lacks post-quantum key
    // exchange, which a public file that is checked against its digest does not need.
    #[allow(deprecated)]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let tls = TlsConfig::builder()
        .unversioned_rustls_crypto_provider(provider)
        .build();
    let settings = ureq::Agent::config_builder()
        .tls_config(tls)
        .timeout_connect(Some(Duration::from_secs(15)))
        .timeout_global(Some(Duration::from_secs(600)));
    let response = ureq::Agent::from(settings.build())
        .get(url)
        .call()
        .map_err(|cause| Error::install(format!("{url}: {cause}")))?;
    unpack::from_tar(
        flate2::read::GzDecoder::new(response.into_body().into_reader()),
        language,
        draft,
    )?;
    match digest(draft)? {
        found if found == expected => Ok(()),
        found => Err(Error::install(format!(
            "the files from {url} have the digest {found}, not {expected}"
        ))),
    }
}
