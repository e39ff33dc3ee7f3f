//! How patterns spell a token.

/// A token as patterns compare it: in lower case, and with straight quotes.
pub(crate) fn folded(token: &str) -> String {
    let lowered = token.chars().flat_map(char::to_lowercase);
    lowered.map(straightened).collect()
}

fn straightened(character: char) -> char {
    match character {
        '’' | '‘' => '\'',
        '“' | '”' => '"',
        other => other,
    }
}

/// The pattern that matches just this token.
pub(crate) fn literal(token: &str) -> String {
    let is_plain = token.chars().all(|c| c.is_alphanumeric() || c == '\'');
    if is_plain {
        return token.into();
    }
    // Between quotation marks, only the first character may be one itself.
    let can_be_quoted = token.chars().skip(1).all(|c| c != '"');
    if can_be_quoted {
        return format!("\"{token}\"");
    }
    let escaped = regex::escape(token).replace('/', "\\/");
    format!("/(?i)^{escaped}$/")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_lowers_letters_and_straightens_quotes() {
        assert_eq!(folded("“Él’S‘”"), "\"él's'\"");
    }

    #[test]
    fn a_literal_is_quoted_only_as_much_as_it_needs() {
        assert_eq!(literal("it's"), "it's");
        assert_eq!(literal("?"), r#""?""#);
        assert_eq!(literal("?!"), r#""?!""#);
        assert_eq!(literal("\""), r#"""""#);
        assert_eq!(literal("1/2\"."), r#"/(?i)^1\/2"\.$/"#);
    }
}
