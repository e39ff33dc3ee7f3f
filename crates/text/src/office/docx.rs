//! The sentences of a Word document. Each has the number of its paragraph for a line.

use crate::packing::Zip;
use crate::sentence::{Sentence, Sentences};
use crate::splitter::sentence_spans;
use linkbridge_core::error::{Error, Result};
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, Event};
use std::io::{BufRead, BufReader};

const BODY: &str = "word/document.xml";
/// Headers, footers and comments are no part of the text.
const PARTS: [&str; 3] = [BODY, "word/footnotes.xml", "word/endnotes.xml"];

pub(crate) fn is_document(zip: &Zip) -> bool {
    zip.has(BODY)
}

pub(crate) fn sentences(mut zip: Zip) -> Result<Sentences> {
    let mut document = Document::default();
    for name in PARTS {
        if let Some(part) = zip.unpack(name) {
            let outcome = document.read(BufReader::new(part?));
            outcome.map_err(|cause| {
                Error::input(format!("the document is damaged in {name}: {cause}"))
            })?;
        }
    }
    let sentences = document.paragraphs.into_iter().flat_map(|(number, text)| {
        sentence_spans(&text).into_iter().map(move |span| {
            let mut sentence = Sentence::on_line(&text[span].replace('\n', " "), number);
            sentence.shows_line = true;
            Ok(sentence)
        })
    });
    Ok(Sentences::new(sentences))
}

#[derive(Default)]
struct Document {
    /// Those that have text, each with its number.
    paragraphs: Vec<(usize, String)>,
    count: usize,
    /// A text box has paragraphs inside another.
    open: Vec<(usize, String)>,
    is_in_text: bool,
    /// How many elements are open whose text is a copy: one for older programs, or from before a tracked move.
    copies: usize,
}

impl Document {
    fn read(&mut self, xml: impl BufRead) -> quick_xml::Result<()> {
        let mut reader = quick_xml::Reader::from_reader(xml);
        reader.config_mut().expand_empty_elements = true;
        let mut buffer = Vec::new();
        loop {
            match reader.read_event_into(&mut buffer)? {
                Event::Start(tag) => self.start(tag.local_name().as_ref()),
                Event::End(tag) => self.end(tag.local_name().as_ref()),
                Event::Text(text) if self.is_in_text => self.add(&text.xml10_content()),
                Event::CData(text) if self.is_in_text => self.add(&text.xml10_content()),
                Event::GeneralRef(reference) if self.is_in_text => self.add(&resolved(&reference)?),
                Event::Eof => break,
                _ => {}
            }
            buffer.clear();
        }
        if !self.open.is_empty() {
            return Err(std::io::Error::other("it ends inside a paragraph").into());
        }
        Ok(())
    }

    fn start(&mut self, name: &str) {
        match name {
            "Fallback" | "moveFrom" => self.copies += 1,
            _ if self.copies > 0 => {}
            "p" => {
                self.count += 1;
                self.open.push((self.count, String::new()));
            }
            "t" => self.is_in_text = true,
            "tab" => self.add(" "),
            "br" | "cr" => self.add("\n"),
            "noBreakHyphen" => self.add("-"),
            _ => {}
        }
    }

    fn end(&mut self, name: &str) {
        match name {
            "Fallback" | "moveFrom" => self.copies = self.copies.saturating_sub(1),
            "p" if self.copies == 0 => self
                .paragraphs
                .extend(self.open.pop().filter(|(_, text)| !text.is_empty())),
            "t" => self.is_in_text = false,
            _ => {}
        }
    }

    fn add(&mut self, text: &str) {
        if let Some((_, paragraph)) = self.open.last_mut() {
            paragraph.push_str(text);
        }
    }
}

/// An entity of the document's own is never expanded, since a few of those can expand without end.
fn resolved(reference: &BytesRef) -> quick_xml::Result<String> {
    if let Some(character) = reference.resolve_char_ref()? {
        return Ok(character.into());
    }
    Ok(resolve_predefined_entity(reference)
        .unwrap_or("\u{FFFD}")
        .into())
}
