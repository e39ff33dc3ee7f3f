//! Linkages as strings, both ways: `#green <A #ideas A> <S #sleep S> #`.

use crate::brackets::{BracketedWord, LinkEnd, pair_brackets};
use linkbridge_core::dictionary::connector::Connector;
use linkbridge_core::dictionary::grammar::IDIOM_LABEL;
use linkbridge_core::dictionary::lexicon::split_subscript;
use linkbridge_core::failure::Failure;
use linkbridge_core::linkage::{Link, Linkage, Word};
use std::cmp::Reverse;

/// The type of the connectors that join the words of an idiom.
const IDIOM_CONNECTOR_KIND: &str = "ID";

/// What a string of words and brackets stands for.
pub struct Decoded {
    /// The words, parted by spaces.
    pub text: String,
    /// Its words point into `text`.
    pub linkage: Linkage,
}

/// Writes a linkage as a string of words and brackets. Its links must not cross.
pub fn encode(linkage: &Linkage) -> String {
    let mut symbols = Vec::new();
    for (index, word) in linkage.words.iter().enumerate() {
        symbols.push(format!("#{}", word.entry));
        // So that brackets nest, closers come first, nearest first; then openers, farthest first.
        let mut links: Vec<_> = linkage.links_of(index).collect();
        links.sort_by_key(|&(_, other)| (other > index, Reverse(other)));
        for (link, other) in links {
            let [opener, closer] = &link.connectors;
            if other > index {
                symbols.push(format!("<{}", opener.trim_start_matches('@')));
            } else {
                symbols.push(format!("{}>", closer.trim_start_matches('@')));
            }
        }
    }
    symbols.join(" ") + " #"
}

/// Reads what [`encode`] writes. It checks the axioms, but asks no dictionary.
pub fn decode(string: &str) -> Result<Decoded, Failure> {
    read_string(string).map_err(|cause| Failure::refused(format!("no linkage: {cause}")))
}

fn read_string(string: &str) -> Result<Decoded, String> {
    let mut symbols = string.split_whitespace();
    if symbols.next_back() != Some("#") {
        return Err("the string must end with `#`".into());
    }
    let mut reader = Reader::default();
    for symbol in symbols {
        reader.read(symbol)?;
    }
    let linkage = pair_brackets(&reader.words, link_of)?;
    if has_doubled_link(&linkage) {
        return Err("two links join the same words".into());
    }
    if !linkage.is_connected() {
        return Err("the words are not all connected".into());
    }
    Ok(Decoded {
        text: reader.text,
        linkage,
    })
}

/// What the symbols so far have said.
#[derive(Default)]
struct Reader {
    text: String,
    words: Vec<BracketedWord<Connector>>,
}

impl Reader {
    fn read(&mut self, symbol: &str) -> Result<(), String> {
        if let Some(entry) = symbol.strip_prefix('#')
            && !entry.is_empty()
        {
            self.add_word(entry);
            return Ok(());
        }
        let Some(word) = self.words.last_mut() else {
            return Err(out_of_place(symbol));
        };
        if let Some(opener) = symbol.strip_prefix('<').and_then(Connector::parse) {
            word.openers.push(opener);
            return Ok(());
        }
        if let Some(closer) = symbol.strip_suffix('>').and_then(Connector::parse)
            && word.openers.is_empty()
        {
            word.closers.push(closer);
            return Ok(());
        }
        Err(out_of_place(symbol))
    }

    fn add_word(&mut self, entry: &str) {
        let written = written_form(entry);
        if !self.text.is_empty() && !written.is_empty() {
            self.text.push(' ');
        }
        let start = self.text.len();
        self.text.push_str(written);
        let word = Word::at(&self.text, start..self.text.len()).with_entry(entry.into());
        self.words.push(BracketedWord::new(word));
    }
}

fn out_of_place(symbol: &str) -> String {
    format!("`{symbol}` is out of place: a word is #word, then closers as A>, then openers as <A")
}

/// The word as a sentence has it: without its subscript, or the mark of a guessed or unknown word.
fn written_form(entry: &str) -> &str {
    if Word::of_entry(entry.into()).is_wall() {
        return "";
    }
    for mark in ["[!", "[?"] {
        if let Some((written, _)) = entry.split_once(mark) {
            return written;
        }
    }
    let (base, _) = split_subscript(entry);
    base
}

fn link_of(left: LinkEnd<Connector>, right: LinkEnd<Connector>) -> Result<Link, String> {
    let opener = left.connector;
    let closer = right.connector;
    if !opener.matches(closer) {
        return Err(format!("`<{opener}` does not match `{closer}>`"));
    }
    let label = if opener.kind() == IDIOM_CONNECTOR_KIND {
        IDIOM_LABEL.into()
    } else {
        opener.label(closer)
    };
    let connectors = [opener.to_string(), closer.to_string()];
    Ok(Link::new(left.word, right.word, label, connectors))
}

/// The links are sorted, so two between the same words are neighbours.
fn has_doubled_link(linkage: &Linkage) -> bool {
    let mut neighbours = linkage.links.windows(2);
    neighbours.any(|pair| pair[0].left == pair[1].left && pair[0].right == pair[1].right)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nested_links_survive_a_round_trip() {
        let string = "#LEFT-WALL <W #big.a <A #Zed[!CAPITALS] A> <S #zorps[?].v S> W> #";
        let decoded = decode(string).unwrap();
        assert_eq!(decoded.text, "big Zed zorps");
        assert_eq!(encode(&decoded.linkage), string);
    }

    #[test]
    fn a_string_that_is_no_linkage_says_why() {
        let cases = [
            ("", "must end with"),
            ("<A #a #", "out of place"),
            ("#a # #", "out of place"),
            ("#a A> #", "not open"),
        ];
        for (string, cause) in cases {
            let reason = decode(string).err().unwrap().reason;
            assert!(reason.contains(cause), "{string}: {reason}");
        }
    }
}
