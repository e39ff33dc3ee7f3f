//! What is known of Link Grammar's release: its archive, and each dictionary's digest and licence.

pub(super) const ARCHIVE_URL: &str =
    "https://github.com/opencog/link-grammar/archive/refs/tags/link-grammar-5.12.8.tar.gz";

/// Each language, with the digest of its files as [`digest`](super::check::digest) computes it.
///
/// English's is of release 5.12.8. The others are of releases 5.12.5 and 5.13.0, which agree on them.
#[rustfmt::skip]
const DIGESTS: [(&str, &str); 15] = [
    ("ady", "eb5adbc3f64c772d986c24b8902aa2780f92d9cf486d7ac4a27169b71b9ff665"),
    ("amy", "52dd3abe9f79eecb09849946e2c6b8636885b28836eb4e90ec64102f424c4dce"),
    ("any", "34f84f10a8007566edbd816abe9027fa3dede43a0dbe8b224216ee5c4545be2b"),
    ("ar", "f702e7b5e0e3341edddc97f4e2c277ab6ccf2abb9a9b1a07ff08c09dab48ead4"),
    ("de", "7ecccc3f0c80b0285ad18a321a33ac95db9da79970b709a22fd7f73eada7fa31"),
    ("en", "dc2d5babe909980cbf1b30642721a983fe6efda344a9f23c4b77b7181b9fcfa5"),
    ("fa", "d9300b8f7e2c4fafd8e3cd1a3ad6ebadbdb9123bf0296a8fcc3653ea121379a5"),
    ("he", "d432f5f78f2810d776d009ce2c13a2b9bbd919fdbd2f16d046c194cb2b0c8000"),
    ("id", "e5307c0fefff1bb43d6db421445c32d0f816868c5739425401e9bed2a95c054c"),
    ("kz", "c880ae6dcecab54698ce862608534b69a5d2962e58193ccbb9e3e2fe3ab662dd"),
    ("lt", "64b4eb6e5e76596e72af179f49eb7bc593c401a9338df0dae35feeb591e3f9de"),
    ("ru", "6a059549fba1368c01f6f917a73993ffc486645972fd9ded20ed7bc643610e32"),
    ("th", "f32b48117f0a16b0b70112dc8085bba983a198bbf75d0a20c180573de2806d18"),
    ("tr", "83c2c6f7277c77720c61540b9a0983b5a6d49e7a5e3b882cf828070372d471b6"),
    ("vn", "4db521921d69643436992938f3ba6dde2d71d0a3b629f935f420f8fbc56c9596"),
];

/// The release's own licence covers every dictionary that is not listed here.
const OWN_LICENCES: [(&str, &str); 3] = [
    ("fa", "GPL 2 by its 4.0.dict, LGPL 2.1 by its README"),
    ("id", "MIT"),
    ("th", "CC BY"),
];
const RELEASE_LICENCE: &str = "LGPL 2.1";

pub(super) fn languages() -> Vec<&'static str> {
    DIGESTS.iter().map(|&(language, _)| language).collect()
}

pub(super) fn digest(language: &str) -> Option<&'static str> {
    look_up(language, &DIGESTS)
}

pub(super) fn licence(language: &str) -> &'static str {
    if let Some(own) = look_up(language, &OWN_LICENCES) {
        return own;
    }
    if digest(language).is_some() {
        return RELEASE_LICENCE;
    }
    "see its own files"
}

fn look_up(language: &str, table: &[(&str, &'static str)]) -> Option<&'static str> {
    let &(_, value) = table.iter().find(|&&(listed, _)| listed == language)?;
    Some(value)
}
