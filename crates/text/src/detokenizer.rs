//! Joins the tokens of a Penn-style tree into text as it would be written.

/// Words beyond this are dropped. The sentence is far too long to parse by then.
const MAX_TEXT_BYTES: usize = 1 << 20;
/// The tag of traces and other leaves that stand for no word.
const EMPTY_TAG: &str = "-NONE-";
const CLOSING_QUOTE_TAG: &str = "''";
const HYPHEN_TAG: &str = "HYPH";

#[derive(Default)]
pub(super) struct Detokenizer {
    text: String,
    /// Whether the next word follows without a space.
    next_is_attached: bool,
    in_quotes: bool,
}

impl Detokenizer {
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn add(&mut self, tag: &str, token: &str) {
        if tag == EMPTY_TAG || self.text.len() > MAX_TEXT_BYTES {
            return;
        }
        let word = bracket_named(token).unwrap_or(token);
        let is_quote = matches!(word, "\"" | "``" | "''");
        let opens_quote = is_quote && tag != CLOSING_QUOTE_TAG && !self.in_quotes;
        let leans_right = opens_quote || matches!(tag, "``" | "-LRB-" | "$" | "#");
        let leans_left = !leans_right && (is_quote || attaches_to_previous(tag, word));

        if !self.next_is_attached && !leans_left {
            self.text.push(' ');
        }
        if is_quote {
            self.text.push('"');
            self.in_quotes = !self.in_quotes;
        } else {
            let unescaped = word.replace("\\/", "/").replace("\\*", "*");
            self.text.push_str(&unescaped);
        }
        self.next_is_attached = leans_right || tag == HYPHEN_TAG;
    }
}

fn bracket_named(token: &str) -> Option<&'static str> {
    match token {
        "-LRB-" => Some("("),
        "-RRB-" => Some(")"),
        "-LCB-" => Some("{"),
        "-RCB-" => Some("}"),
        "-LSB-" => Some("["),
        "-RSB-" => Some("]"),
        _ => None,
    }
}

fn attaches_to_previous(tag: &str, word: &str) -> bool {
    let is_negation = word.eq_ignore_ascii_case("n't") || word.eq_ignore_ascii_case("n’t");
    let is_clitic = is_negation || word.starts_with(['\'', '’']);
    let is_punctuation = word.chars().all(|c| ".,;:?!%".contains(c));
    let has_closing_tag = matches!(tag, CLOSING_QUOTE_TAG | HYPHEN_TAG | "-RRB-" | "POS");
    is_clitic || is_punctuation || has_closing_tag
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_and_clitics_join_their_words() {
        let tagged = "``|`` It|PRP is|VBZ n't|RB *|-NONE- $|$ 5|CD ''|'' -LRB-|-LRB- 1\\/2|CD -RRB-|-RRB- .|.";
        let mut detokenizer = Detokenizer::default();
        for pair in tagged.split(' ') {
            let (token, tag) = pair.split_once('|').unwrap();
            detokenizer.add(tag, token);
        }
        assert_eq!(detokenizer.text().trim(), "\"It isn't $5\" (1/2).");
    }
}
