//! Gets a dictionary from Link Grammar's release archive, and checks it against a digest.

use super::{check, release, unpack};
use flate2::read::GzDecoder;
use linkbridge_core::dictionary::locate::variable;
use linkbridge_core::error::{Error, Result};
use rustls::crypto::ring;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use ureq::Agent;
use ureq::tls::{Certificate, RootCerts, TlsConfig};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(15);
const WHOLE_TIMEOUT: Duration = Duration::from_secs(600);

/// The address that the user has named in place of [`release::ARCHIVE_URL`].
pub(super) fn mirror() -> Option<String> {
    text_variable("LINKBRIDGE_DICT_URL")
}

pub(super) fn fetch(
    url: &str,
    language: &str,
    draft: &Path,
    notify: &mut dyn FnMut(&str),
) -> Result<()> {
    let expected = expected_digest(language)?;
    notify(&format!("Downloading {url}"));
    let request = agent().get(url);
    let response = request
        .call()
        .map_err(|cause| Error::install(format!("{url}: {cause}")))?;
    let archive = GzDecoder::new(response.into_body().into_reader());
    unpack::from_tar(archive, language, draft)?;

    let found = check::digest(draft)?;
    if found != expected {
        let cause = format!("the files from {url} have the digest {found}, not {expected}");
        return Err(Error::install(cause));
    }
    Ok(())
}

/// Nothing is downloaded that cannot be checked.
fn expected_digest(language: &str) -> Result<String> {
    if let Some(named) = text_variable("LINKBRIDGE_DICT_SHA256") {
        return Ok(named);
    }
    match release::digest(language) {
        Some(pinned) => Ok(pinned.into()),
        None => {
            let languages = release::languages().join(", ");
            let cause = format!("Link Grammar's release has only {languages}");
            Err(Error::install(cause))
        }
    }
}

fn text_variable(name: &str) -> Option<String> {
    Some(variable(name)?.to_string_lossy().into_owned())
}

fn agent() -> Agent {
    // rustls's default provider takes minutes to compile, and ring takes seconds. It lacks
    // post-quantum key exchange, which a public file that is checked against its digest does not need.
    #[allow(deprecated)]
    let provider = Arc::new(ring::default_provider());
    let tls = TlsConfig::builder()
        .unversioned_rustls_crypto_provider(provider)
        .root_certs(trusted_roots())
        .build();
    let settings = Agent::config_builder()
        .tls_config(tls)
        .timeout_connect(Some(CONNECT_TIMEOUT))
        .timeout_global(Some(WHOLE_TIMEOUT))
        .build();
    Agent::from(settings)
}

/// The system's certificates, among which a company puts its proxy's. A system with none, such as a bare
/// container, gets Mozilla's, which are built in.
fn trusted_roots() -> RootCerts {
    let mut roots = Vec::new();
    for certificate in rustls_native_certs::load_native_certs().certs {
        roots.push(Certificate::from_der(&certificate).to_owned());
    }
    if roots.is_empty() {
        return RootCerts::WebPki;
    }
    RootCerts::new_with_certs(&roots)
}
