//! How the table of links tells pairs of words apart, and links.

use crate::hash;
use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::dictionary::link_types::LinkTypes;

/// Two words of a sentence, as the table tells pairs apart.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    /// The signature of the path between them.
    pub path: u64,
    pub tags: [usize; 2],
}

impl Context {
    pub fn tagged(&self) -> u64 {
        hash::pair(
            self.path,
            ((self.tags[0] as u64) << 32) | self.tags[1] as u64,
        )
    }
}

/// A link's type and its first subscript, as a hash whose low bits are those of the type. That letter tells `Pa`
/// from `Pg`; the later ones are for agreement, which is the dictionary's business.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Sort(pub u16);

impl Sort {
    const TYPE_BITS: u32 = 7;

    pub fn of(label: &str) -> Self {
        let (link_type, tail) = split_label(label);
        let has_letter = tail.starts_with(|letter: char| letter.is_ascii_lowercase());
        let is_for_agreement = matches!(link_type, "S" | "SI" | "O" | "J" | "D" | "B" | "MX");
        let length = link_type.len() + usize::from(has_letter && !is_for_agreement);
        let own = hash::of(1, &label[..length]) as u16;
        Self((own << Self::TYPE_BITS) | u16::from(LinkTypes::bit_of(link_type)))
    }

    pub fn type_bit(self) -> u8 {
        (self.0 % (1 << Self::TYPE_BITS)) as u8
    }
}
