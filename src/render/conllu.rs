//! Writes CoNLL-U: one tree, with every link kept in the MISC column.

use super::heads::{Dependency, UNSPECIFIED, dependencies};
use crate::corpus::Parsed;
use linkbridge_core::linkage::{Linkage, Word};
use linkbridge_core::text::{is_space, printable};
use linkbridge_core::tokenizer::MAX_SLOTS;

/// What stands in a field that has no value.
const EMPTY: &str = "_";
/// The head of the root, and the id by which links name a wall.
const ROOT_ID: &str = "0";

/// A block for each linkage, or one of bare words if there is none.
pub(super) fn blocks(parsed: &Parsed) -> String {
    let analysis = parsed.analysis();
    if analysis.linkage().is_none() {
        return block(parsed, &unlinked(analysis.text()), 1);
    }
    let mut out = String::new();
    for (index, linkage) in parsed.linkages().enumerate() {
        out += &block(parsed, linkage, index + 1);
    }
    out
}

fn block(parsed: &Parsed, linkage: &Linkage, rank: usize) -> String {
    let mut out = comments(parsed, rank);
    let table = Table::new(linkage);
    for (index, word) in linkage.words.iter().enumerate() {
        if !word.is_wall() {
            out += &table.row(index);
        }
    }
    out + "\n"
}

fn comments(parsed: &Parsed, rank: usize) -> String {
    let analysis = parsed.analysis();
    let mut id = match parsed.sentence().id() {
        Some(id) => id.to_owned(),
        None => parsed.number().to_string(),
    };
    if rank > 1 {
        id += &format!("-{rank}");
    }
    let mut out = String::new();
    if !id.is_empty() {
        out += &comment("sent_id", &id);
    }
    // Some readers break lines at these two separators.
    out += &comment(
        "text",
        &analysis.text().replace(['\u{2028}', '\u{2029}'], " "),
    );
    out += &comment("status", analysis.status().name());
    if let Some(reason) = analysis.reason() {
        out += &comment("reason", reason);
    }
    if !analysis.rules().is_empty() {
        out += &comment("rules", &analysis.rules().join(", "));
    }
    out
}

fn comment(key: &str, value: &str) -> String {
    format!("# {key} = {}\n", printable(value))
}

/// The words of a sentence that has no linkage.
fn unlinked(text: &str) -> Linkage {
    let mut forms: Vec<&str> = text
        .split(is_space)
        .filter(|form| !form.is_empty())
        .take(MAX_SLOTS)
        .collect();
    // A block must have a row.
    if forms.is_empty() {
        forms.push(EMPTY);
    }
    let mut words = Vec::new();
    for (index, form) in forms.into_iter().enumerate() {
        // The offsets are not written. They need only show a gap after each word.
        let start = index * 2;
        words.push(Word::plain(form, start, start + 1).with_entry(String::new()));
    }
    Linkage::new(words, Vec::new())
}

/// Whether it has text, as walls and phantoms have not.
fn is_written(word: &Word) -> bool {
    !word.text.is_empty()
}

/// What the rows of one linkage need to know of each other.
struct Table<'a> {
    linkage: &'a Linkage,
    dependencies: Vec<Dependency>,
    ids: Vec<String>,
    /// The first written word without a head. Any others hang from it.
    root: Option<usize>,
}

impl<'a> Table<'a> {
    fn new(linkage: &'a Linkage) -> Self {
        let words = &linkage.words;
        let mut dependencies = dependencies(linkage);
        for (index, word) in words.iter().enumerate() {
            if !is_written(word) && !word.is_wall() {
                take_out_of_tree(index, &mut dependencies);
            }
        }
        let root = (0..words.len())
            .find(|&word| is_written(&words[word]) && dependencies[word].head.is_none());
        Self {
            linkage,
            dependencies,
            ids: ids(words),
            root,
        }
    }

    fn row(&self, index: usize) -> String {
        let word = &self.linkage.words[index];
        let id = &self.ids[index];
        let misc = self.misc(index);
        if !is_written(word) {
            return format!("{id}\t_\t_\t_\t_\t_\t_\t_\t_\t{misc}\n");
        }
        let form = printable(&word.text);
        let (head, relation) = self.head_and_relation(index);
        format!("{id}\t{form}\t_\t_\t_\t_\t{head}\t{relation}\t_\t{misc}\n")
    }

    fn head_and_relation(&self, index: usize) -> (&str, &str) {
        let dependency = self.dependencies[index];
        if let Some(head) = dependency.head {
            return (&self.ids[head], dependency.relation);
        }
        match self.root {
            Some(root) if root != index => (&self.ids[root], UNSPECIFIED),
            _ => (ROOT_ID, "root"),
        }
    }

    fn misc(&self, index: usize) -> String {
        let words = &self.linkage.words;
        let mut links = Vec::new();
        let mut rules = Vec::new();
        for (link, other) in self.linkage.links_of(index) {
            // Each link is listed once: at its right word, or at its left if the right is a wall, which has no row.
            if other < index || words[other].is_wall() {
                links.push(format!("{}:{}", self.ids[other], link.label));
                if let Some(rule) = &link.rule {
                    rules.push(rule.as_str());
                }
            }
        }
        rules.dedup();

        let mut attributes = Vec::new();
        if !words[index].entry.is_empty() {
            attributes.push(format!("Entry={}", escaped(&words[index].entry)));
        }
        if !links.is_empty() {
            attributes.push(format!("Links={}", links.join(",")));
        }
        if !rules.is_empty() {
            attributes.push(format!("Rule={}", escaped(&rules.join(","))));
        }
        if touches_next(&words[index], &words[index + 1..]) {
            attributes.push("SpaceAfter=No".into());
        }
        if attributes.is_empty() {
            return EMPTY.into();
        }
        attributes.join("|")
    }
}

fn touches_next(word: &Word, later_words: &[Word]) -> bool {
    match later_words.iter().find(|later| is_written(later)) {
        Some(next) => is_written(word) && next.start == word.end,
        None => false,
    }
}

/// A word with no text becomes an empty node, which the format keeps out of the tree.
fn take_out_of_tree(silent: usize, dependencies: &mut [Dependency]) {
    let own = dependencies[silent];
    let dependents: Vec<usize> = (0..dependencies.len())
        .filter(|&word| dependencies[word].head == Some(silent))
        .collect();
    let next_dependent = dependents.iter().find(|&&word| word > silent);
    if own.head.is_some() && own.relation == "nsubj" {
        // An opener that hung from a dropped subject is no subject: it goes to the verb.
        for &word in &dependents {
            dependencies[word].head = own.head;
        }
    } else if let Some(&heir) = next_dependent.or(dependents.first()) {
        // One dependent takes its place, and heads the others.
        for &word in &dependents {
            dependencies[word].head = Some(heir);
        }
        dependencies[heir] = own;
    }
    dependencies[silent].head = None;
}

/// Written words count from 1. The empty nodes after word 3 are 3.1, 3.2 and so on.
fn ids(words: &[Word]) -> Vec<String> {
    let mut ids = Vec::new();
    let mut written = 0;
    let mut empty_nodes = 0;
    for word in words {
        if word.is_wall() {
            ids.push(ROOT_ID.into());
        } else if is_written(word) {
            written += 1;
            empty_nodes = 0;
            ids.push(written.to_string());
        } else {
            empty_nodes += 1;
            ids.push(format!("{written}.{empty_nodes}"));
        }
    }
    ids
}

/// A value in MISC, with the characters that part its attributes encoded as in a URL.
fn escaped(value: &str) -> String {
    printable(value)
        .replace('%', "%25")
        .replace('|', "%7C")
        .replace('=', "%3D")
        .replace(' ', "%20")
}
