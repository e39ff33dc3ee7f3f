//! Translates PCRE's syntax, as far as dictionaries use it, into the `regex` crate's.

/// The words that a translation is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Alphabet {
    Ascii,
    Unicode,
}

/// What PCRE's `\X` stands for, near enough: a character with its accents.
const GRAPHEME: &str = r"(?:\P{M}\p{M}*)";

/// PCRE takes `[`, `&` and `~` in a class literally, and its POSIX classes cover Unicode.
pub(super) fn translate(pcre: &str, alphabet: Alphabet) -> String {
    let mut translator = Translator {
        rest: pcre,
        out: String::new(),
        in_class: false,
        alphabet,
    };
    while let Some(c) = translator.take() {
        if c == '\\' {
            translator.escape();
        } else if translator.in_class {
            translator.inside_class(c);
        } else {
            translator.literal(c);
            translator.in_class = c == '[';
        }
    }
    translator.out
}

struct Translator<'a> {
    /// What has not been read.
    rest: &'a str,
    out: String,
    /// Whether a `[` is open.
    in_class: bool,
    alphabet: Alphabet,
}

impl<'a> Translator<'a> {
    fn take(&mut self) -> Option<char> {
        let c = self.rest.chars().next()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    /// Translates a backslash, which has been read, and what follows it.
    fn escape(&mut self) {
        match self.take() {
            Some('X') => self.out.push_str(GRAPHEME),
            // To the `regex` crate, the first two are edges of words and the others are errors.
            Some(literal @ ('<' | '>' | '\u{80}'..)) => self.literal(literal),
            Some('p') if self.alphabet == Alphabet::Ascii => self.property_in_ascii(),
            Some(escaped) => self.out.extend(['\\', escaped]),
            None => self.out.push('\\'),
        }
    }

    fn literal(&mut self, c: char) {
        if self.alphabet == Alphabet::Ascii && !c.is_ascii() {
            // No ASCII word has this byte either, and it needs no tables of Unicode.
            self.out.push_str(r"\xFF");
        } else {
            self.out.push(c);
        }
    }

    /// Translates a `\p`, which has been read. Any but the commonest leaves a pattern that needs Unicode.
    fn property_in_ascii(&mut self) {
        for (name, class) in [
            ("{Lu}", "[:upper:]"),
            ("{Ll}", "[:lower:]"),
            ("{L}", "[:alpha:]"),
            ("{N}", "[:digit:]"),
            ("{So}", r"\xFF"),
        ] {
            let Some(after) = self.rest.strip_prefix(name) else {
                continue;
            };
            self.rest = after;
            if self.in_class {
                self.out.push_str(class);
            } else {
                self.out.extend(["[", class, "]"]);
            }
            return;
        }
        self.out.push_str(r"\p");
    }

    fn inside_class(&mut self, c: char) {
        match c {
            '[' => self.bracket_inside_class(),
            ']' => {
                // As a class's first member, `]` is itself.
                self.in_class = self.class_has_just_opened();
                self.out.push(c);
            }
            // Doubled, these would be operations on sets.
            '&' | '~' => self.out.extend(['\\', c]),
            _ => self.literal(c),
        }
    }

    fn class_has_just_opened(&self) -> bool {
        let ends_in_opening = self.out.ends_with('[') && !self.out.ends_with(r"\[");
        ends_in_opening || self.out.ends_with("[^")
    }

    /// Translates a `[`, which has been read, and the POSIX class that it may start.
    fn bracket_inside_class(&mut self) {
        let Some(name) = self.take_posix_name() else {
            self.out.push_str(r"\[");
            return;
        };
        if self.alphabet == Alphabet::Unicode
            && let Some(class) = unicode_class(name)
        {
            self.out.push_str(class);
        } else {
            self.out.extend(["[:", name, ":]"]);
        }
    }

    /// Takes the `:name:]` of a POSIX class, if that comes next.
    fn take_posix_name(&mut self) -> Option<&'a str> {
        let (name, after) = self.rest.strip_prefix(':')?.split_once(":]")?;
        if !name.bytes().all(|byte| byte.is_ascii_lowercase()) {
            return None;
        }
        self.rest = after;
        Some(name)
    }
}

fn unicode_class(name: &str) -> Option<&'static str> {
    match name {
        "upper" => Some(r"\p{Lu}"),
        "lower" => Some(r"\p{Ll}"),
        "alpha" => Some(r"\p{L}"),
        "alnum" => Some(r"\p{L}\p{N}"),
        "digit" => Some(r"\p{Nd}"),
        "space" => Some(r"\s"),
        "word" => Some(r"\w"),
        // ASCII's symbols, such as `$`, count as well.
        "punct" => Some(r"\p{P}[:punct:]"),
        _ => None,
    }
}

/// The byte of the `/` that ends the pattern at the start of `body`. An escaped one does not.
pub fn closing_slash(body: &str) -> Option<usize> {
    let mut is_escaped = false;
    for (at, byte) in body.bytes().enumerate() {
        if is_escaped {
            is_escaped = false;
        } else if byte == b'\\' {
            is_escaped = true;
        } else if byte == b'/' {
            return Some(at);
        }
    }
    None
}
