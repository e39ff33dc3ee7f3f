//! The text of Markdown, without its blocks of code, its front matter and its pictures.

use super::html;
use super::paragraph::Paragraphs;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_HEADING_ATTRIBUTES)
    .union(Options::ENABLE_YAML_STYLE_METADATA_BLOCKS)
    .union(Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS)
    .union(Options::ENABLE_GFM);

pub(super) fn read(paragraphs: &mut Paragraphs) {
    let mut skipped_depth = 0;
    for (event, bytes) in Parser::new_ext(paragraphs.source, EXTENSIONS).into_offset_iter() {
        match event {
            Event::Start(tag) => {
                pass(paragraphs, tag.to_end(), skipped_depth);
                if tag == Tag::HtmlBlock {
                    html::read(paragraphs, bytes);
                }
                skipped_depth += usize::from(is_skipped(tag.to_end()));
            }
            Event::End(tag) => {
                skipped_depth = skipped_depth.saturating_sub(usize::from(is_skipped(tag)));
                pass(paragraphs, tag, skipped_depth);
            }
            _ if skipped_depth > 0 => {}
            Event::Text(text) | Event::Code(text) => paragraphs.add(&text, bytes),
            Event::SoftBreak => paragraphs.add_space(),
            Event::HardBreak => paragraphs.add_line_end(),
            Event::InlineHtml(tag) if tag.starts_with("<br") => paragraphs.add_line_end(),
            _ => {}
        }
    }
}

fn is_skipped(tag: TagEnd) -> bool {
    matches!(
        tag,
        TagEnd::CodeBlock | TagEnd::MetadataBlock(_) | TagEnd::Image | TagEnd::Strikethrough
    )
}

/// The start or the end of anything but a style or a link ends the paragraph.
fn pass(paragraphs: &mut Paragraphs, tag: TagEnd, skipped_depth: usize) {
    let is_inline = matches!(
        tag,
        TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link | TagEnd::Image
    );
    if !is_inline && skipped_depth == 0 {
        paragraphs.end_paragraph();
    }
}
