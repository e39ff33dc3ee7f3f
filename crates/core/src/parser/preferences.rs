//! A caller's say in the ranking. The parser does not know where it comes from.

use crate::cost::Cost;
use crate::dictionary::link_types::LinkTypes;
use crate::tokenizer::{Reading, TokenId};

/// Biases for one word graph. They are added to the costs by which linkages are ranked, and the ranking stays
/// exact. A linkage's own `cost` leaves them out.
pub trait Preferences: Send + Sync {
    /// Whether any link is ruled out. If not, [`allowed_types`](Self::allowed_types) is never asked.
    fn prunes(&self) -> bool;

    /// The types of link that the two tokens may have at all. `left` comes first.
    fn allowed_types(&self, left: TokenId, right: TokenId) -> LinkTypes;

    /// Whether any link is banned. If not, [`bans`](Self::bans) is never asked.
    fn has_bans(&self) -> bool {
        false
    }

    /// Whether no linkage may have this link. Unlike pruning, which may let a link slip through, this is exact.
    fn bans(&self, _left: TokenId, _right: TokenId, _label: &str) -> bool {
        false
    }

    /// What a link with this label adds.
    fn link_bias(&self, left: TokenId, right: TokenId, label: &str) -> Cost;

    /// What it adds that the token takes this reading.
    fn reading_bias(&self, token: TokenId, reading: &Reading) -> Cost;
}
