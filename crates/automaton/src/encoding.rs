//! Linkages as strings, both ways: `#green <A #ideas A> <S #sleep S> #`.

use linkbridge_core::dictionary::connector::{Connector, ConnectorId};
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::linkage::{Link, Linkage, Word};

/// A word with its brackets, in the order that they are written.
pub(super) struct Spelt<C> {
    pub word: Word,
    pub closes: Vec<C>,
    pub opens: Vec<C>,
}

impl<C> Spelt<C> {
    pub(super) fn new(word: Word) -> Self {
        Self {
            word,
            closes: Vec::new(),
            opens: Vec::new(),
        }
    }
}

/// An idiom's connectors are made for one sentence, and have no spelling but their number.
pub fn connector_name(id: ConnectorId, grammar: &Grammar) -> String {
    grammar
        .connector(id)
        .map_or_else(|| format!("ID{}", id.index()), Connector::to_string)
}

/// Pairs the brackets. `label` names the link of two, or says why they make none.
fn paired<C>(
    spelt: &[Spelt<C>],
    label: impl Fn(&C, &C) -> Result<Link, String>,
) -> Result<Linkage, String> {
    let (mut open, mut linkage) = (Vec::new(), Linkage::default());
    for (right, word) in spelt.iter().enumerate() {
        for closer in &word.closes {
            let (left, opener) = open.pop().ok_or_else(|| {
                format!("`{}` closes a bracket that is not open", word.word.entry)
            })?;
            let mut link = label(opener, closer)?;
            link.left = left;
            link.right = right;
            linkage.links.push(link);
        }
        open.extend(word.opens.iter().map(|opener| (right, opener)));
        linkage.words.push(word.word.clone());
    }
    if let Some(&(word, _)) = open.last() {
        return Err(format!(
            "a bracket of `{}` is never closed",
            spelt[word].word.entry
        ));
    }
    linkage
        .links
        .sort_by_key(|link| (link.left, std::cmp::Reverse(link.right)));
    linkage.measure_length();
    Ok(linkage)
}

/// For a path that the axioms accept.
pub(super) fn linkage_of(spelt: &[Spelt<ConnectorId>], grammar: &Grammar) -> Linkage {
    let link = |&opener: &ConnectorId, &closer: &ConnectorId| {
        let connectors = [opener, closer].map(|id| connector_name(id, grammar));
        Ok(Link::new(
            0,
            0,
            grammar.label(opener, closer).text.clone(),
            connectors,
        ))
    };
    paired(spelt, link).unwrap_or_default()
}

/// For a linkage whose links do not cross.
pub fn encode(linkage: &Linkage) -> String {
    let mut symbols = Vec::new();
    for (index, word) in linkage.words.iter().enumerate() {
        let mut links: Vec<_> = linkage.links_of(index).collect();
        links.sort_by_key(|&(_, other)| (other > index, std::cmp::Reverse(other)));
        symbols.push(format!("#{}", word.entry));
        symbols.extend(links.into_iter().map(|(link, other)| match other > index {
            true => format!("<{}", link.connectors[0].trim_start_matches('@')),
            false => format!("{}>", link.connectors[1].trim_start_matches('@')),
        }));
    }
    symbols.join(" ") + " #"
}

/// The linkage, with a text made of its words. It checks the axioms, but asks no dictionary.
pub fn decode(string: &str) -> Result<(String, Linkage), String> {
    let symbols: Vec<&str> = string.split_whitespace().collect();
    let [symbols @ .., "#"] = &symbols[..] else {
        return Err("the string must end with `#`".into());
    };
    let (mut text, mut spelt) = (String::new(), Vec::<Spelt<Connector>>::new());
    for &symbol in symbols {
        let connector = |name: Option<&str>| name.and_then(Connector::parse);
        let (opener, closer) = (
            connector(symbol.strip_prefix('<')),
            connector(symbol.strip_suffix('>')),
        );
        match (
            symbol.strip_prefix('#').filter(|entry| !entry.is_empty()),
            opener,
            closer,
            spelt.last_mut(),
        ) {
            (Some(entry), ..) => spelt.push(Spelt::new(appended(entry, &mut text))),
            (_, Some(opener), _, Some(last)) => last.opens.push(opener),
            (_, _, Some(closer), Some(last)) if last.opens.is_empty() => last.closes.push(closer),
            _ => {
                return Err(format!(
                    "`{symbol}` is out of place: a word is #word, then closers as A>, then openers as <A"
                ));
            }
        }
    }
    let linkage = paired(&spelt, |opener, closer| {
        let label = if opener.kind() == "ID" {
            "_I".into()
        } else {
            opener.label(closer)
        };
        let link = Link::new(0, 0, label, [opener, closer].map(Connector::to_string));
        opener
            .matches(closer)
            .then_some(link)
            .ok_or_else(|| format!("`<{opener}` does not match `{closer}>`"))
    })?;
    if linkage
        .links
        .windows(2)
        .any(|pair| (pair[0].left, pair[0].right) == (pair[1].left, pair[1].right))
    {
        return Err("two links join the same words".into());
    }
    if linkage.is_connected() {
        Ok((text, linkage))
    } else {
        Err("the words are not all connected".into())
    }
}

fn appended(entry: &str, text: &mut String) -> Word {
    let word = Word::of_entry(entry.into());
    let written = match entry.split_once("[!").or(entry.split_once("[?")) {
        _ if word.is_wall() => "",
        Some((written, _)) => written,
        None => linkbridge_core::dictionary::lexicon::split_subscript(entry).0,
    };
    text.extend((!text.is_empty() && !written.is_empty()).then_some(' '));
    text.push_str(written);
    Word::at(text, text.len() - written.len()..text.len()).with_entry(entry.into())
}
