//! The text of HTML, and of XML, whose every element is then a paragraph.

use super::paragraph::Paragraphs;
use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};
use std::ops::Range;

/// These stand inside a sentence. Any other element ends the paragraph before it, and its own.
const INLINE: &[&str] = &[
    "a", "abbr", "acronym", "b", "bdi", "bdo", "big", "cite", "code", "data", "del", "dfn", "em",
    "font", "i", "img", "ins", "kbd", "label", "mark", "math", "nobr", "q", "rp", "rt", "ruby",
    "s", "samp", "small", "span", "strike", "strong", "sub", "sup", "svg", "time", "tt", "u",
    "var", "wbr", "hi", "ref", "emph", "xref", "italic", "bold",
];
/// What these hold is not prose, or is not shown.
const SKIPPED: &[&str] = &[
    "script", "style", "template", "noscript", "svg", "math", "pre", "textarea", "select",
    "iframe", "rt", "rp", "del",
];
/// Longer than the name of any character.
const LONGEST_REFERENCE: usize = 34;

enum Token {
    Start(String),
    /// The tag that has just started is its own end, as in `<svg/>`.
    EndsAtOnce,
    End(String),
    Text(String, Range<usize>),
}

/// Reads these bytes of the source.
pub(super) fn read(paragraphs: &mut Paragraphs, bytes: Range<usize>) {
    let text_of = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let mut emitter =
        CallbackEmitter::new(|event: CallbackEvent<'_>, span: Span<usize>| match event {
            CallbackEvent::OpenStartTag { name } => Some(Token::Start(text_of(name))),
            CallbackEvent::CloseStartTag { self_closing: true } => Some(Token::EndsAtOnce),
            CallbackEvent::EndTag { name } => Some(Token::End(text_of(name))),
            CallbackEvent::String { value } => Some(Token::Text(
                text_of(value),
                bytes.start + span.start..bytes.start + span.end,
            )),
            _ => None,
        });
    emitter.naively_switch_states(true);

    let source = paragraphs.source;
    let mut open = Open::default();
    for token in
        Tokenizer::new_with_emitter(source.get(bytes.clone()).unwrap_or(""), emitter).flatten()
    {
        match token {
            Token::Text(text, place) if open.skipped.is_none() => {
                add_text(paragraphs, &text, place)
            }
            Token::Text(..) => {}
            Token::Start(name) => {
                pass_tag(paragraphs, &name, &open);
                open.start(name);
            }
            Token::EndsAtOnce => open.end(&open.latest.clone()),
            Token::End(name) => {
                open.end(&name);
                pass_tag(paragraphs, &name, &open);
            }
        }
    }
}

fn pass_tag(paragraphs: &mut Paragraphs, name: &str, open: &Open) {
    if open.skipped.is_some() || INLINE.contains(&name) {
        return;
    }
    if name == "br" {
        paragraphs.add_line_end();
    } else {
        paragraphs.end_paragraph();
    }
}

/// What must be known of the elements that are open.
#[derive(Default)]
struct Open {
    latest: String,
    /// The outermost that is skipped, and how many of its name are open.
    skipped: Option<(String, usize)>,
    is_in_html: bool,
}

impl Open {
    fn start(&mut self, name: String) {
        // A page's title is not on the page, but in XML a title is text like any other.
        self.is_in_html |= name == "html" || name == "head";
        match &mut self.skipped {
            Some((skipped, count)) => *count += usize::from(*skipped == name),
            None if SKIPPED.contains(&name.as_str()) || (name == "title" && self.is_in_html) => {
                self.skipped = Some((name.clone(), 1));
            }
            None => {}
        }
        self.latest = name;
    }

    fn end(&mut self, name: &str) {
        if let Some((skipped, count)) = &mut self.skipped
            && skipped == name
        {
            *count -= 1;
        }
        self.skipped.take_if(|(_, count)| *count == 0);
    }
}

/// The tokenizer gives one place for a whole run of text. Here each reference in it, such as `&amp;`, gets its own.
fn add_text(paragraphs: &mut Paragraphs, mut text: &str, mut place: Range<usize>) {
    let source = paragraphs.source;
    while let Some(written) = source.get(place.clone())
        && written != text
        && let Some(plain) = written.find('&')
        && let Some(after_plain) = text.strip_prefix(&written[..plain])
        && let Some(character) = after_plain.chars().next()
    {
        let name = written[plain + 1..]
            .bytes()
            .take(LONGEST_REFERENCE)
            .take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'#');
        let mut length = 1 + name.count();
        length += usize::from(written[plain + length..].starts_with(';'));
        let reference = &written[plain..plain + length];
        // An ampersand that names no character stands as it is.
        let is_literal = after_plain.starts_with(reference) && !reference.starts_with("&amp");
        let decoded = if is_literal {
            length
        } else {
            character.len_utf8()
        };

        paragraphs.add(&written[..plain], place.start..place.start + plain);
        paragraphs.add(
            &after_plain[..decoded],
            place.start + plain..place.start + plain + length,
        );
        text = &after_plain[decoded..];
        place.start += plain + length;
    }
    paragraphs.add(text, place);
}
