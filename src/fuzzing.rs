//! Ways in for the fuzzers, to readers that the public API reaches only through files.

use linkbridge_categorial::translate::{Method, Preparation, rules::Rules, translate};
use std::sync::LazyLock;

/// Reads and translates Penn-style trees.
pub fn tree(bytes: &[u8]) {
    static RULES: LazyLock<Rules> =
        LazyLock::new(|| Rules::read(None).expect("the bundled rules load"));
    for tree in crate::corpus::trees_in(bytes.to_vec())
        .flatten()
        .filter_map(|sentence| sentence.tree)
    {
        for method in [Method::TopDown, Method::BottomUp] {
            let derivation = translate(&tree, &Preparation::default(), method, &RULES)
                .map(|found| found.derivation);
            assert!(!matches!(derivation, Some(Err(cause)) if cause.contains("do not reduce")));
        }
    }
}

/// Reads a cache with a right checksum, since a wrong one stops the reader at once.
pub fn cache(body: &[u8]) {
    linkbridge_core::dictionary::cache::decode(&linkbridge_core::dictionary::cache::framed(body));
}
