//! Hints for a name that is not known.

use strsim::damerau_levenshtein;

/// A name counts as misspelt if it is within one edit for every so many bytes.
const BYTES_PER_EDIT: usize = 3;
/// A longer list would not be read.
const MAX_NAMES_LISTED: usize = 24;

/// "did you mean" for a misspelt name, or else the names there are.
pub fn suggest<'a>(wrong: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names: Vec<&str> = names.into_iter().collect();
    names.sort_unstable();
    let nearest = names
        .iter()
        .min_by_key(|name| damerau_levenshtein(wrong, name));
    let Some(nearest) = nearest else {
        return "none is defined".into();
    };

    let edits_allowed = wrong.len().div_ceil(BYTES_PER_EDIT).max(1);
    if damerau_levenshtein(wrong, nearest) <= edits_allowed {
        format!("did you mean `{nearest}`?")
    } else if names.len() <= MAX_NAMES_LISTED {
        format!("choose from: {}", names.join(", "))
    } else {
        "check the spelling".into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_near_name_is_offered_or_else_all_of_them() {
        assert_eq!(suggest("spilt", ["read", "split"]), "did you mean `split`?");
        assert_eq!(
            suggest("xyz", ["split", "read"]),
            "choose from: read, split"
        );
        assert_eq!(suggest("xyz", ["split"; 25]), "check the spelling");
        assert_eq!(suggest("xyz", []), "none is defined");
    }
}
