//! Disjuncts of controlled links, and the distance between two.

use linkbridge_core::dictionary::connector::split_label;
use std::fmt;

/// What a connector adds to the distance: if only its features differ, if it is added, and if it is left out.
const OTHER_FEATURES: f64 = 0.05;
const ADDED: f64 = 0.1;
const CONTROLLER_MISSING: f64 = 0.1;
const CONTROLLED_MISSING: f64 = 0.2;
/// Each optional connector doubles a disjunct's forms.
const MAX_OPTIONAL: usize = 4;
const MAX_CONNECTORS: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Connector {
    /// A type in capitals, then features.
    pub label: String,
    /// `h` for the controller, `d` for the controlled end.
    pub controls: bool,
    /// Written `~`: its link may cross others.
    pub crosses: bool,
}

/// The left connectors and the right ones, nearest first.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Disjunct(pub [Vec<Connector>; 2]);

/// The places, counted through both sides, of the connectors that may be left out.
pub type Optional = Vec<usize>;

impl Connector {
    pub fn parse(spelling: &str) -> Option<Self> {
        let plain = spelling.trim_end_matches('~');
        let core = linkbridge_core::dictionary::connector::Connector::parse(plain)
            .filter(|core| core.name.len() < plain.len())?;
        Some(Self {
            controls: plain.starts_with('h'),
            crosses: plain != spelling,
            label: core.name,
        })
    }

    pub fn missing_cost(&self) -> f64 {
        if self.controls {
            CONTROLLER_MISSING
        } else {
            CONTROLLED_MISSING
        }
    }

    pub fn signed(&self, side: usize) -> String {
        format!("{self}{}", ['-', '+'][side])
    }
}

impl fmt::Display for Connector {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{}{}{}",
            if self.controls { 'h' } else { 'd' },
            self.label,
            if self.crosses { "~" } else { "" }
        )
    }
}

impl Disjunct {
    /// Each with its side.
    pub fn connectors(&self) -> impl Iterator<Item = (usize, &Connector)> {
        self.0
            .iter()
            .enumerate()
            .flat_map(|(side, list)| list.iter().map(move |connector| (side, connector)))
    }

    /// The end of the link by which the word is controlled.
    pub fn controlled(&self) -> Option<(usize, &Connector)> {
        self.connectors().find(|(_, connector)| !connector.controls)
    }

    /// How far this is from the `known` disjunct that it would be made from (the paper's section 4.1).
    pub fn distance(&self, known: &Self) -> f64 {
        let mut distance = 0.0;
        for (used, known) in self.0.iter().zip(&known.0) {
            let (mut used, mut known): (Vec<_>, Vec<_>) =
                (used.iter().collect(), known.iter().collect());
            let alike = |a: &Connector, b: &Connector| {
                a.controls == b.controls && split_label(&a.label).0 == split_label(&b.label).0
            };
            used.retain(|used| {
                known
                    .iter()
                    .position(|known| known == used)
                    .map(|at| known.remove(at))
                    .is_none()
            });
            let unequal = used.len();
            used.retain(|used| {
                known
                    .iter()
                    .position(|known| alike(known, used))
                    .map(|at| known.remove(at))
                    .is_none()
            });
            distance += OTHER_FEATURES * (unequal - used.len()) as f64 + ADDED * used.len() as f64;
            distance += known
                .iter()
                .map(|connector| connector.missing_cost())
                .sum::<f64>();
        }
        distance
    }

    /// The connectors that `shorter` lacks, if it is otherwise the same.
    pub fn beyond(&self, shorter: &Self) -> Option<Optional> {
        let mut wanted = shorter.connectors().peekable();
        let extra: Vec<_> = self
            .connectors()
            .enumerate()
            .filter(|(_, own)| wanted.next_if_eq(own).is_none())
            .collect();
        let is_same =
            wanted.peek().is_none() && extra.iter().all(|(_, (_, connector))| connector.controls);
        is_same.then(|| extra.into_iter().map(|(place, _)| place).collect())
    }

    /// With and without each optional connector.
    pub fn forms(&self, optional: &[usize]) -> impl Iterator<Item = Self> {
        let optional = &optional[..optional.len().min(MAX_OPTIONAL)];
        (0..1u32 << optional.len()).map(move |dropped| {
            let is_kept = |place: &usize| {
                optional
                    .iter()
                    .position(|own| own == place)
                    .is_none_or(|bit| dropped >> bit & 1 == 0)
            };
            let mut form = Self::default();
            self.connectors()
                .enumerate()
                .filter(|(place, _)| is_kept(place))
                .for_each(|(_, (side, connector))| form.0[side].push(connector.clone()));
            form
        })
    }

    /// As in `{hAMOD-} & hDET- & dNSUBJ+`.
    pub fn spelt(&self, optional: &[usize]) -> String {
        let parts = self
            .connectors()
            .enumerate()
            .map(
                |(place, (side, connector))| match optional.contains(&place) {
                    true => format!("{{{}}}", connector.signed(side)),
                    false => connector.signed(side),
                },
            );
        parts.collect::<Vec<_>>().join(" & ")
    }

    /// The left connectors must come first.
    pub fn parse(text: &str) -> Option<(Self, Optional)> {
        let (mut disjunct, mut optional) = (Self::default(), Vec::new());
        for (place, part) in text.split('&').map(str::trim).enumerate() {
            let braced = part
                .strip_prefix('{')
                .and_then(|part| part.strip_suffix('}'));
            let signed = braced.unwrap_or(part);
            let side = usize::from(signed.ends_with('+'));
            if place >= MAX_CONNECTORS || (side == 0 && !disjunct.0[1].is_empty()) {
                return None;
            }
            disjunct.0[side].push(Connector::parse(signed.strip_suffix(['-', '+'])?)?);
            optional.extend(braced.map(|_| place));
        }
        Some((disjunct, optional))
    }
}
