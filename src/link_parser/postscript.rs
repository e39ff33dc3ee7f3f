//! The arrays that link-parser prints for `!postscript`.

use linkbridge_core::linkage::{Link, Linkage};

const WORDS_IN_LINE: usize = 10;
const LINKS_IN_LINE: usize = 7;

pub(super) fn postscript(linkage: &Linkage) -> String {
    let words: Vec<String> = linkage
        .words
        .iter()
        .map(|word| format!("({})", word.entry))
        .collect();
    let links = &linkage.links;
    let mut arcs = Vec::new();
    for (link, height) in links.iter().zip(heights(links)) {
        arcs.push(format!(
            "[{} {} {height} ({})]",
            link.left, link.right, link.label
        ));
    }
    // The last array has the first word of each row of the drawing, and there is one row.
    format!(
        "[{}]\n[{}]\n[0]\n",
        in_lines(&words, WORDS_IN_LINE),
        in_lines(&arcs, LINKS_IN_LINE)
    )
}

fn in_lines(items: &[String], in_line: usize) -> String {
    let lines: Vec<String> = items.chunks(in_line).map(<[String]>::concat).collect();
    lines.join("\n")
}

/// Each link lies just above the highest of those under it, and at 0 if there is none.
fn heights(links: &[Link]) -> Vec<usize> {
    let mut shortest_first: Vec<usize> = (0..links.len()).collect();
    shortest_first.sort_by_key(|&index| links[index].right - links[index].left);
    let mut heights = vec![0; links.len()];
    for (place, &index) in shortest_first.iter().enumerate() {
        for &shorter in &shortest_first[..place] {
            if links[shorter].left < links[index].right && links[index].left < links[shorter].right
            {
                heights[index] = heights[index].max(heights[shorter] + 1);
            }
        }
    }
    heights
}
