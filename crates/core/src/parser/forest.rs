//! A packed forest: all the linkages with one penalty, with their common parts shared.
//!
//! An *item* stands for all the ways to link one stretch of the sentence. Each of its *edges* makes it from two
//! smaller items, and may add a link or a word. A *derivation* picks one edge for the root, one for each of that
//! edge's parts, and so on down: that is one linkage.

use super::budget::Exhausted;
use crate::cost::Cost;
use crate::define_id;
use crate::dictionary::connector::ConnectorId;
use crate::dictionary::grammar::Label;
use crate::tokenizer::TokenId;
use std::ops::Range;

/// A forest that grows past this counts as an exhausted budget.
const MAX_EDGES: usize = 12_000_000;

define_id! {
    /// An index into the items of a forest. An item's parts come before it.
    pub(super) struct ItemId(u32);
}

define_id! {
    /// An index into the links of a forest.
    pub(super) struct LinkId(u32);
}

/// The item with one derivation and nothing in it. It stands in for the parts that an edge does not need.
pub(super) const NOTHING: ItemId = ItemId::FIRST;

/// What an edge adds to a linkage: nothing, a link, or a word with one of its blocks.
///
/// There are millions of edges, so it is packed into one number: an index, above a tag for its kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Addition(u32);

impl Addition {
    pub(super) const NONE: Self = Self(0);

    const TAG_BITS: u32 = 2;
    const LINK_TAG: u32 = 0b01;
    const BLOCK_TAG: u32 = 0b10;

    pub(super) fn of_link(link: LinkId) -> Self {
        Self::pack(link.index(), Self::LINK_TAG)
    }

    pub(super) fn of_block(block: usize) -> Self {
        Self::pack(block, Self::BLOCK_TAG)
    }

    #[inline]
    pub(super) fn link(self) -> Option<LinkId> {
        self.unpack(Self::LINK_TAG).map(LinkId::new)
    }

    /// An index into the sentence's blocks.
    #[inline]
    pub(super) fn block(self) -> Option<usize> {
        self.unpack(Self::BLOCK_TAG)
    }

    #[inline]
    fn pack(index: usize, tag: u32) -> Self {
        Self(((index as u32) << Self::TAG_BITS) | tag)
    }

    #[inline]
    fn unpack(self, tag: u32) -> Option<usize> {
        if self.0 & tag == 0 {
            return None;
        }
        Some((self.0 >> Self::TAG_BITS) as usize)
    }
}

/// One way to make an item.
///
/// An edge that adds a block has what lies on the word's left as its first part, and what lies on its right as its
/// second. Any other edge has only a first part: for a link, what lies under it.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub parts: [ItemId; 2],
    pub cost: Cost,
    pub adds: Addition,
}

impl Edge {
    /// An edge that adds only a cost to one part.
    pub(super) fn plain(part: ItemId, cost: Cost) -> Self {
        Self {
            parts: [part, NOTHING],
            cost,
            adds: Addition::NONE,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Item {
    first_edge: u32,
    edge_count: u32,
    /// How many derivations it has. It saturates.
    pub count: u32,
}

/// A connector at one end of a link.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct UsedConnector {
    pub id: ConnectorId,
    pub multi: bool,
}

/// What tells one link from another. Each array has the left end first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct LinkEnds {
    pub tokens: [TokenId; 2],
    pub connectors: [UsedConnector; 2],
}

#[derive(Clone, Copy)]
pub(super) struct ForestLink<'g> {
    pub ends: LinkEnds,
    pub label: &'g Label,
    /// The fewest words that it can pass over.
    pub length: u16,
}

/// Its root is its last item.
pub(super) struct Forest<'g> {
    pub items: Vec<Item>,
    /// Those of one item lie together. Between derivations of equal weight, the earlier edge wins.
    pub edges: Vec<Edge>,
    pub links: Vec<ForestLink<'g>>,
}

impl<'g> Forest<'g> {
    /// A forest with only the item [`NOTHING`].
    pub(super) fn new() -> Self {
        let nothing = Item {
            first_edge: 0,
            edge_count: 0,
            count: 1,
        };
        let mut items = Vec::with_capacity(256);
        items.push(nothing);
        Self {
            items,
            edges: Vec::with_capacity(512),
            links: Vec::with_capacity(64),
        }
    }

    pub(super) fn add_link(&mut self, link: ForestLink<'g>) -> LinkId {
        self.links.push(link);
        LinkId::new(self.links.len() - 1)
    }

    pub(super) fn add_item(&mut self, edges: &[Edge]) -> Result<ItemId, Exhausted> {
        if self.edges.len() > MAX_EDGES {
            return Err(Exhausted);
        }
        let mut count: u32 = 0;
        for edge in edges {
            let [first, second] = edge.parts;
            let of_edge = self.items[first]
                .count
                .saturating_mul(self.items[second].count);
            count = count.saturating_add(of_edge);
        }
        self.items.push(Item {
            first_edge: self.edges.len() as u32,
            edge_count: edges.len() as u32,
            count,
        });
        self.edges.extend_from_slice(edges);
        Ok(self.root())
    }

    pub(super) fn root(&self) -> ItemId {
        ItemId::new(self.items.len() - 1)
    }

    /// Every item but [`NOTHING`], each after its parts.
    pub(super) fn built_items(&self) -> impl DoubleEndedIterator<Item = ItemId> + use<> {
        ItemId::range(NOTHING.next()..self.root().next())
    }

    /// The indices of an item's edges.
    #[inline]
    pub(super) fn edge_range(&self, item: ItemId) -> Range<usize> {
        let item = self.items[item];
        let first = item.first_edge as usize;
        first..first + item.edge_count as usize
    }

    #[inline]
    pub(super) fn edges_of(&self, item: ItemId) -> &[Edge] {
        &self.edges[self.edge_range(item)]
    }
}
