//! Disjuncts of controlled links, and their optional connectors.

use crate::connector::{Connector, Side};

/// Each optional connector doubles a disjunct's forms, so only the first few count.
const MAX_OPTIONAL: usize = 4;
const MAX_CONNECTORS: usize = 100;

/// All the connectors that a word uses in one sentence. On each side, the nearest link comes first.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Disjunct {
    left: Vec<Connector>,
    right: Vec<Connector>,
}

/// The places, counted through both sides, of the connectors that may be left out.
pub(crate) type Optional = Vec<usize>;

/// What a word is to its controller: the side and the label of the link between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Role<'l> {
    pub(crate) side: Side,
    pub(crate) label: &'l str,
}

impl Role<'_> {
    /// The role of a word that nothing controls.
    const NONE: Self = Self {
        side: Side::Left,
        label: "",
    };

    /// The word's end of that link.
    pub(crate) fn connector(self) -> Connector {
        Connector {
            side: self.side,
            label: self.label.into(),
            controls: false,
            crosses: false,
        }
    }
}

impl Disjunct {
    /// Reads what [`spelt`](Self::spelt) writes. The left connectors must come first.
    pub(crate) fn parse(text: &str) -> Option<(Self, Optional)> {
        let mut disjunct = Self::default();
        let mut optional = Optional::new();
        for (place, part) in text.split('&').enumerate() {
            if place >= MAX_CONNECTORS {
                return None;
            }
            let mut signed = part.trim();
            if let Some(rest) = signed.strip_prefix('{') {
                signed = rest.strip_suffix('}')?;
                optional.push(place);
            }
            let connector = Connector::parse(signed)?;
            if connector.side == Side::Left && !disjunct.right.is_empty() {
                return None;
            }
            disjunct.push(connector);
        }
        Some((disjunct, optional))
    }

    /// As in `{hAMOD-} & hDET- & dNSUBJ+`.
    pub(crate) fn spelt(&self, optional: &[usize]) -> String {
        let mut parts = Vec::new();
        for (place, connector) in self.connectors().enumerate() {
            if optional.contains(&place) {
                parts.push(format!("{{{connector}}}"));
            } else {
                parts.push(connector.to_string());
            }
        }
        parts.join(" & ")
    }

    /// Adds a connector beyond those on its side.
    pub(crate) fn push(&mut self, connector: Connector) {
        match connector.side {
            Side::Left => self.left.push(connector),
            Side::Right => self.right.push(connector),
        }
    }

    pub(crate) fn on(&self, side: Side) -> &[Connector] {
        match side {
            Side::Left => &self.left,
            Side::Right => &self.right,
        }
    }

    /// The left ones, then the right ones.
    pub(crate) fn connectors(&self) -> impl Iterator<Item = &Connector> {
        self.left.iter().chain(&self.right)
    }

    /// The end of the link by which the word is controlled.
    pub(crate) fn controlled(&self) -> Option<&Connector> {
        self.connectors().find(|connector| !connector.controls)
    }

    pub(crate) fn role(&self) -> Role<'_> {
        match self.controlled() {
            Some(connector) => Role {
                side: connector.side,
                label: &connector.label,
            },
            None => Role::NONE,
        }
    }

    /// Whether the word has a controller, and no link that may cross. Only such disjuncts are taken apart.
    pub(crate) fn is_plain(&self) -> bool {
        let may_cross = self.connectors().any(|connector| connector.crosses);
        self.controlled().is_some() && !may_cross
    }

    /// The connectors that `shorter` lacks, if they are all controllers and it is otherwise the same.
    pub(crate) fn beyond(&self, shorter: &Self) -> Option<Optional> {
        let mut wanted = shorter.connectors().peekable();
        let mut extra = Optional::new();
        for (place, connector) in self.connectors().enumerate() {
            if wanted.peek() == Some(&connector) {
                wanted.next();
            } else if connector.controls {
                extra.push(place);
            } else {
                return None;
            }
        }
        if wanted.peek().is_some() {
            return None;
        }
        Some(extra)
    }

    /// With and without each optional connector. The whole disjunct comes first.
    pub(crate) fn forms(&self, optional: &[usize]) -> Vec<Self> {
        let mut omissions: Vec<Optional> = vec![Optional::new()];
        for &place in optional.iter().take(MAX_OPTIONAL) {
            for mut omitted in omissions.clone() {
                omitted.push(place);
                omissions.push(omitted);
            }
        }
        omissions
            .iter()
            .map(|omitted| self.without(omitted))
            .collect()
    }

    fn without(&self, omitted: &[usize]) -> Self {
        let mut form = Self::default();
        for (place, connector) in self.connectors().enumerate() {
            if !omitted.contains(&place) {
                form.push(connector.clone());
            }
        }
        form
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn disjunct(text: &str) -> Disjunct {
        Disjunct::parse(text).unwrap().0
    }

    #[test]
    fn a_disjunct_is_written_as_it_was_read() {
        let text = "{hAMOD-} & hDET- & hACL~+ & dCONJn+";
        let (disjunct, optional) = Disjunct::parse(text).unwrap();
        assert_eq!(optional, [0]);
        assert_eq!(disjunct.spelt(&optional), text);
    }

    #[test]
    fn malformed_disjuncts_are_refused() {
        for text in ["", "DET-", "hDET", "{hDET-", "dOBJ+ & hDET-"] {
            assert_eq!(Disjunct::parse(text), None, "{text}");
        }
    }

    #[test]
    fn each_optional_connector_doubles_the_forms() {
        let forms = disjunct("hA- & hB- & dC+").forms(&[0, 1]);
        let spelt: Vec<String> = forms.iter().map(|form| form.spelt(&[])).collect();
        assert_eq!(spelt, ["hA- & hB- & dC+", "hB- & dC+", "hA- & dC+", "dC+"]);
    }

    #[test]
    fn only_controllers_can_become_optional() {
        let longer = disjunct("hA- & hB- & dC+");
        assert_eq!(longer.beyond(&disjunct("hB- & dC+")), Some(vec![0]));
        assert_eq!(longer.beyond(&disjunct("hA- & hB-")), None);
        assert_eq!(longer.beyond(&disjunct("hB- & hA- & dC+")), None);
    }
}
