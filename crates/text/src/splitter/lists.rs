//! Knows the markers of a list, each of which starts a sentence and ends none.

use super::words::Word;

const BULLETS: [char; 8] = ['•', '⁃', '‣', '◦', '▪', '●', '■', '·'];
/// These are bullets only at the start of a line.
const DASHES: [&str; 5] = ["-", "*", "+", "–", "—"];
const ROMAN: [&str; 10] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"];

/// As `3.` or `(c)` is.
#[derive(Clone, Copy, PartialEq)]
struct Marker {
    /// From 1, for `1`, `a` or `i`.
    number: u32,
    is_letter: bool,
    ends_in_bracket: bool,
}

impl Marker {
    fn of(word: &str) -> Option<Self> {
        let bare = word.trim_start_matches(BULLETS).trim_start_matches('(');
        let name = [".)", ")", "."]
            .iter()
            .find_map(|ending| bare.strip_suffix(ending))?;
        let ends_in_bracket = word.ends_with(')');
        let number = match name.as_bytes() {
            [b'0'..=b'9'] | [b'0'..=b'9', b'0'..=b'9'] => name.parse().ok()?,
            _ if ROMAN.contains(&name) => 1 + ROMAN.iter().position(|&roman| roman == name)? as u32,
            [letter @ b'a'..=b'z'] => u32::from(letter - b'a') + 1,
            // With a stop, a capital is an initial.
            [letter @ b'A'..=b'Z'] if ends_in_bracket => u32::from(letter - b'A') + 1,
            _ => return None,
        };
        Some(Self {
            number,
            is_letter: !name.starts_with(|c: char| c.is_ascii_digit()),
            ends_in_bracket,
        })
    }

    fn successor(self) -> Self {
        Self {
            number: self.number + 1,
            ..self
        }
    }
}

fn is_bullet(word: &Word) -> bool {
    word.text.chars().all(|c| BULLETS.contains(&c))
}

#[derive(Default)]
pub(super) struct Lists {
    /// The marker of the sentence under way.
    current: Option<Marker>,
}

impl Lists {
    /// Returns whether the last word of the sentence so far is a marker, or a bullet.
    pub fn note_marker(&mut self, sentence: &[Word], following: &[Word]) -> bool {
        let [before @ .., last] = sentence else {
            return false;
        };
        if before.is_empty() {
            self.current = None;
        }
        let opens_sentence = before.is_empty() || matches!(before, [only] if is_bullet(only));
        if is_bullet(last) {
            return opens_sentence;
        }
        // A number alone on its line is no marker of the next.
        let Some(marker) = Marker::of(last.text).filter(|_| !following[0].starts_line()) else {
            return false;
        };
        let follows_colon =
            marker.number == 1 && before.last().is_some_and(|word| word.text.ends_with(':'));
        if opens_sentence || follows_colon {
            self.current = Some(marker);
        }
        opens_sentence || follows_colon
    }

    /// Whether these words start with the marker of another item.
    pub fn starts_item(&self, words: &[Word]) -> bool {
        let [first, second, ..] = words else {
            return false;
        };
        if first.text.starts_with(BULLETS) && (first.starts_line() || !first.text.starts_with('·'))
        {
            return true;
        }
        if second.starts_line() {
            return false;
        }
        if first.starts_line() && DASHES[..3].contains(&first.text) {
            return true;
        }
        let has_capital = second.text.starts_with(char::is_uppercase);
        if first.starts_line() && DASHES.contains(&first.text) {
            return has_capital;
        }
        let Some(marker) = Marker::of(first.text) else {
            return false;
        };
        // Wrapped text may put any number at the start of a line, so it must be the first or the next of a list.
        let is_next = self.current.map(Marker::successor) == Some(marker);
        if first.starts_line() {
            return is_next || (marker.number == 1 && has_capital);
        }
        is_next && has_capital
    }
}
