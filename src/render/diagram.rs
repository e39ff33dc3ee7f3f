//! The arcs of a linkage in plain text. Links that a rule made are drawn with `=`.

use super::{Style, shown, visible};
use linkbridge_core::linkage::{Link, Linkage};
use unicode_width::UnicodeWidthStr;

const BRIDGE_COLOUR: &str = "36";
const NULL_COLOUR: &str = "31";

/// A character, and whether it belongs to a bridging link.
type Cell = (u8, bool);
const BLANK: Cell = (b' ', false);

pub(super) fn draw(linkage: &Linkage, style: &Style) -> String {
    let (words, links) = visible(linkage);
    let (words, mut links): (Vec<String>, Vec<&Link>) =
        (words.iter().map(shown).collect(), links.collect());
    links.sort_by_key(|link| (link.right - link.left, link.left));
    let (mut starts, mut anchors, mut end) = (Vec::new(), Vec::<usize>::new(), 0);
    for (index, word) in words.iter().enumerate() {
        let room = links.iter().filter(|link| link.right == index).map(|link| {
            anchors[link.left] + link.label.len() + marks(link).iter().flatten().count() + 1
        });
        let anchor = room.fold(end + word.width() / 2, usize::max);
        starts.push(anchor - word.width() / 2);
        anchors.push(anchor);
        end = starts[index] + word.width() + 1;
    }
    let mut rows: Vec<Vec<Cell>> = vec![vec![BLANK; end + 1]];
    for link in &links {
        draw_link(&mut rows, link, anchors[link.left], anchors[link.right]);
    }

    let (mut out, mut first) = (String::new(), 0);
    while first < words.len() {
        let fits = |&word: &usize| starts[word] + words[word].width() - starts[first] < style.width;
        let after = first + 1 + (first + 1..words.len()).take_while(fits).count();
        let columns = starts[first]..starts.get(after).map_or(end, |&next| {
            next.min(
                starts[first]
                    .saturating_add(style.width)
                    .max(anchors[after - 1] + 1),
            )
        });
        out.extend((first > 0).then_some('\n'));
        for row in rows
            .iter()
            .rev()
            .map(|row| &row[columns.clone()])
            .filter(|row| row.iter().any(|cell| cell.0 != b' '))
        {
            let row = &row[..row
                .iter()
                .rposition(|cell| cell.0 != b' ')
                .map_or(0, |last| last + 1)];
            for run in row.chunk_by(|a, b| a.1 == b.1) {
                let text: String = run.iter().map(|cell| char::from(cell.0)).collect();
                out += &if run[0].1 {
                    style.paint(BRIDGE_COLOUR, &text)
                } else {
                    text
                };
            }
            out.push('\n');
        }
        let mut column = starts[first];
        for word in first..after {
            out += &" ".repeat(starts[word] - column);
            out += &if linkage.links_of(word).next().is_none() {
                style.paint(NULL_COLOUR, &words[word])
            } else {
                words[word].clone()
            };
            column = starts[word] + words[word].width();
        }
        out.push('\n');
        first = after;
    }
    out + &legend(linkage, style)
}

/// The `h` or `d` on each of a link's connectors.
pub(super) fn marks(link: &Link) -> [Option<u8>; 2] {
    link.connectors.each_ref().map(|connector| {
        connector
            .trim_start_matches('@')
            .bytes()
            .next()
            .filter(|mark| matches!(mark, b'h' | b'd'))
    })
}

/// Draws on the lowest row that is blank between the anchors. Row 0 holds only bars.
fn draw_link(rows: &mut Vec<Vec<Cell>>, link: &Link, a: usize, b: usize) {
    let level = (1..rows.len())
        .find(|&level| rows[level][a + 1..b].iter().all(|&cell| cell == BLANK))
        .unwrap_or_else(|| {
            rows.push(vec![BLANK; rows[0].len()]);
            rows.len() - 1
        });
    let (bridged, row) = (link.rule.is_some(), &mut rows[level]);
    row[a..=b].fill((if bridged { b'=' } else { b'-' }, bridged));
    let [left_mark, right_mark] = marks(link);
    let room = a + 1 + usize::from(left_mark.is_some())
        ..=b - link.label.len() - usize::from(right_mark.is_some());
    let start = ((a + b + 2 - link.label.len()) / 2).clamp(*room.start(), *room.end());
    let arrows = [
        left_mark.map(|mark| {
            if mark == b'd' {
                (a + 1, b'<')
            } else {
                (start - 1, b'>')
            }
        }),
        right_mark.map(|mark| {
            if mark == b'd' {
                (b - 1, b'>')
            } else {
                (start + link.label.len(), b'<')
            }
        }),
    ];
    for (column, byte) in (start..)
        .zip(link.label.bytes())
        .chain(arrows.into_iter().flatten())
        .chain([(a, b'+'), (b, b'+')])
    {
        row[column].0 = byte;
    }
    for cell in rows[..level]
        .iter_mut()
        .flat_map(|row| row.get_disjoint_mut([a, b]).into_iter().flatten())
        .filter(|cell| **cell == BLANK)
    {
        *cell = (b'|', bridged);
    }
}

fn legend(linkage: &Linkage, style: &Style) -> String {
    let mut by_rule: std::collections::BTreeMap<&str, Vec<String>> = Default::default();
    for (link, rule) in linkage
        .links
        .iter()
        .filter_map(|link| Some((link, link.rule.as_deref()?)))
    {
        by_rule.entry(rule).or_default().push(format!(
            "{}{}",
            link.label,
            if link.crossing { " (crossing)" } else { "" }
        ));
    }
    let lines = by_rule.into_iter().map(|(rule, labels)| {
        format!(
            "{} {}: {}\n",
            style.paint(BRIDGE_COLOUR, "==="),
            linkbridge_core::text::printable(rule),
            labels.join(", ")
        )
    });
    let crossing = linkage
        .links
        .iter()
        .filter(|link| link.crossing && link.rule.is_none());
    let lines: String = lines
        .chain(crossing.map(|link| format!("{} is a crossing link\n", link.label)))
        .collect();
    if lines.is_empty() {
        lines
    } else {
        format!("\n{lines}")
    }
}
