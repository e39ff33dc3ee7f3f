//! Cuts prefixes and suffixes: English contractions, stems and endings, and Hebrew's stacked prefixes.

use super::graph::TokenKind;
use super::pieces::Cut;
use crate::dictionary::compiled::Compiled;
use std::ops::Range;

const MAX_STACKED_PREFIXES: usize = 5;
/// The Hebrew conjunction, which only the first prefix can be, and which doubles after a prefix.
const VAV: &str = "ו";

pub(super) fn has_apostrophe(word: &str) -> bool {
    word.contains(['\'', '’'])
}

pub(super) fn cuts<'d>(word: &str, dictionary: &'d Compiled) -> Vec<Vec<Cut<'d>>> {
    let (affixes, lexicon) = (&dictionary.affixes, &dictionary.lexicon);
    if !affixes.stacked_prefixes.is_empty() {
        return stacked(word, dictionary);
    }
    let (contracted, inflected) = (has_apostrophe(word), affixes.infix_mark.is_some());
    let mut alternatives = Vec::new();
    for end in word
        .char_indices()
        .map(|(at, _)| at)
        .skip(1)
        .chain([word.len()])
    {
        if affixes
            .suffixes
            .binary_search_by(|suffix| suffix.as_str().cmp(&word[end..]))
            .is_err()
        {
            continue;
        }
        let (stem, subscripts) = (&word[..end], &affixes.stem_subscripts[..]);
        let fits = match subscripts {
            [] => lexicon.is_listed(stem) || (contracted && dictionary.is_known(stem)),
            _ => lexicon.lookup(stem).any(|entry| {
                subscripts
                    .iter()
                    .any(|subscript| subscript == entry.subscript)
            }),
        };
        if fits {
            let kind = if subscripts.is_empty() {
                TokenKind::Word
            } else {
                TokenKind::Stem
            };
            let text = affixes
                .infix_mark
                .into_iter()
                .chain(word[end..].chars())
                .collect();
            alternatives.push(vec![
                Cut {
                    kind,
                    is_final: inflected,
                    subscripts,
                    ..Cut::of(word, 0..end)
                },
                Cut {
                    text,
                    kind: TokenKind::Affix,
                    is_final: contracted || inflected,
                    ..Cut::of(word, end..word.len())
                },
            ]);
        }
    }
    for prefix in &affixes.prefixes {
        if word
            .strip_prefix(prefix)
            .is_some_and(|rest| !rest.is_empty() && lexicon.is_listed(rest))
        {
            alternatives.push(vec![
                Cut {
                    is_final: contracted || inflected,
                    ..prefix_cut(word, 0..prefix.len(), dictionary)
                },
                Cut {
                    is_final: inflected,
                    ..Cut::of(word, prefix.len()..word.len())
                },
            ]);
        }
    }
    alternatives
}

fn prefix_cut<'d>(word: &str, span: Range<usize>, dictionary: &Compiled) -> Cut<'d> {
    let text = word[span.clone()]
        .chars()
        .chain(dictionary.affixes.infix_mark)
        .collect();
    Cut {
        text,
        kind: TokenKind::Affix,
        is_final: true,
        ..Cut::of(word, span)
    }
}

fn stacked<'d>(word: &str, dictionary: &Compiled) -> Vec<Vec<Cut<'d>>> {
    let (mut alternatives, mut peeled, mut start) = (Vec::new(), Vec::<Range<usize>>::new(), 0);
    while peeled.len() < MAX_STACKED_PREFIXES {
        let mut continuation = None;
        for prefix in &dictionary.affixes.stacked_prefixes {
            let used = peeled.iter().any(|span| word[span.clone()] == **prefix);
            let Some(rest) = word[start..]
                .strip_prefix(prefix)
                .filter(|_| !used && (peeled.is_empty() || prefix != VAV))
            else {
                continue;
            };
            let rest = match rest.strip_prefix(VAV).filter(|_| prefix != VAV) {
                Some(single) if single.starts_with(VAV) => single,
                Some(_) => continue,
                None => rest,
            };
            let (span, after) = (start..start + prefix.len(), word.len() - rest.len());
            if rest.is_empty() || dictionary.is_known(rest) {
                let prefixes = peeled
                    .iter()
                    .chain([&span])
                    .map(|span| prefix_cut(word, span.clone(), dictionary));
                let rest = (!rest.is_empty()).then(|| Cut {
                    is_final: true,
                    span: span.end..word.len(),
                    ..Cut::of(word, after..word.len())
                });
                alternatives.push(prefixes.chain(rest).collect());
            }
            continuation.get_or_insert((span, after));
        }
        let Some((span, after)) = continuation else {
            break;
        };
        peeled.push(span);
        start = after;
    }
    alternatives
}
