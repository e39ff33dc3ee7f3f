//! Writes CoNLL-U: one tree, with every link kept in the MISC column.

use super::Parsed;
use super::heads::heads;
use linkbridge_core::linkage::{Linkage, Word};
use linkbridge_core::text::{is_space, printable};

pub(super) fn sentence(parsed: &Parsed) -> String {
    let (analysis, id) = (
        parsed.analysis,
        parsed
            .sentence
            .id
            .clone()
            .unwrap_or_else(|| parsed.number.to_string()),
    );
    let fallback = unlinked(analysis.text());
    let linkages: Vec<&Linkage> = if analysis.linkage().is_some() {
        parsed.linkages().collect()
    } else {
        vec![&fallback]
    };
    let blocks = linkages.into_iter().zip(1..).map(|(linkage, rank)| {
        let status = format!("{:?}", analysis.status()).to_lowercase();
        let comments = [
            (
                "sent_id",
                if rank > 1 {
                    format!("{id}-{rank}")
                } else {
                    id.clone()
                },
            ),
            (
                "text",
                analysis.text().replace(['\u{2028}', '\u{2029}'], " "),
            ),
            ("status", status),
            ("reason", analysis.reason().unwrap_or("").into()),
            ("rules", analysis.rules().join(", ")),
        ];
        let comments = comments
            .iter()
            .filter(|(key, value)| !value.is_empty() || *key == "text")
            .map(|(key, value)| format!("# {key} = {}\n", printable(value)));
        comments.collect::<String>() + &rows(linkage) + "\n"
    });
    blocks.collect()
}

/// The words of a sentence that has no linkage.
fn unlinked(text: &str) -> Linkage {
    let words = text
        .split(is_space)
        .filter(|word| !word.is_empty())
        .take(linkbridge_core::tokenizer::MAX_SLOTS);
    let mut words: Vec<Word> = words
        .zip(0..)
        .map(|(text, at)| Word::plain(text, at * 2, at * 2 + 1).with_entry(String::new()))
        .collect();
    words.extend(
        words
            .is_empty()
            .then(|| Word::plain("_", 0, 0).with_entry(String::new())),
    );
    Linkage::new(words, Vec::new())
}

fn rows(linkage: &Linkage) -> String {
    let (words, mut heads) = (&linkage.words, heads(linkage));
    let is_written = |word: usize| !words[word].text.is_empty();
    // A word with no text becomes an empty node, and its first dependent takes its place in the tree.
    for silent in (0..words.len()).filter(|&word| !is_written(word) && !words[word].is_wall()) {
        let dependents: Vec<usize> = (0..words.len())
            .filter(|&word| heads[word].0 == Some(silent))
            .collect();
        // But an opener that hung from a dropped subject is no subject: it goes to the verb.
        if let (verb @ Some(_), "nsubj") = heads[silent] {
            dependents.iter().for_each(|&word| heads[word].0 = verb);
        } else if let Some(&heir) = dependents
            .iter()
            .find(|&&word| word > silent)
            .or(dependents.first())
        {
            dependents
                .iter()
                .for_each(|&word| heads[word].0 = Some(heir));
            heads[heir] = heads[silent];
        }
        heads[silent].0 = None;
    }
    let (mut number, mut silent) = (0, 0);
    let id_of = |word: usize| {
        (number, silent) = if is_written(word) {
            (number + 1, 0)
        } else {
            (number, silent + usize::from(!words[word].is_wall()))
        };
        match (words[word].is_wall(), silent) {
            (true, _) => "0".to_owned(),
            (_, 0) => number.to_string(),
            _ => format!("{number}.{silent}"),
        }
    };
    let ids: Vec<String> = (0..words.len()).map(id_of).collect();
    let root = (0..words.len()).find(|&word| is_written(word) && heads[word].0.is_none());
    let row = |index: usize| {
        let word = &words[index];
        let own = || {
            linkage
                .links_of(index)
                .filter(|&(_, other)| other < index || words[other].is_wall())
        };
        let mut rules: Vec<&str> = own().filter_map(|(link, _)| link.rule.as_deref()).collect();
        rules.dedup();
        let touches_next = is_written(index)
            && words[index + 1..]
                .iter()
                .find(|next| !next.text.is_empty())
                .is_some_and(|next| next.start == word.end);
        let misc = [
            ("Entry", escaped(&word.entry)),
            (
                "Links",
                own()
                    .map(|(link, other)| format!("{}:{}", ids[other], link.label))
                    .collect::<Vec<_>>()
                    .join(","),
            ),
            ("Rule", escaped(&rules.join(","))),
            (
                "SpaceAfter",
                if touches_next {
                    "No".into()
                } else {
                    String::new()
                },
            ),
        ];
        let misc: Vec<String> = misc
            .iter()
            .filter(|(_, value)| !value.is_empty())
            .map(|(key, value)| format!("{key}={value}"))
            .collect();
        let (head, relation) = match heads[index] {
            _ if !is_written(index) => ("_", "_"),
            (Some(head), relation) => (ids[head].as_str(), relation),
            _ if root == Some(index) => ("0", "root"),
            _ => (root.map_or("0", |root| &ids[root]), "dep"),
        };
        let (form, misc) = (
            if is_written(index) {
                printable(&word.text)
            } else {
                "_".into()
            },
            if misc.is_empty() {
                "_".into()
            } else {
                misc.join("|")
            },
        );
        format!(
            "{}\t{form}\t_\t_\t_\t_\t{head}\t{relation}\t_\t{misc}\n",
            ids[index]
        )
    };
    (0..words.len())
        .filter(|&word| !words[word].is_wall())
        .map(row)
        .collect()
}

fn escaped(value: &str) -> String {
    printable(value)
        .replace('%', "%25")
        .replace('|', "%7C")
        .replace('=', "%3D")
        .replace(' ', "%20")
}
