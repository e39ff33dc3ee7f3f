//! Indices with types of their own, so that a state is never taken for a token or a connector.

/// Defines an index type that wraps an unsigned integer, and lets it index any `Vec` or slice.
///
/// It is ordered and hashed as its integer is, and is no larger.
#[macro_export]
macro_rules! define_id {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident($integer:ty);) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name($integer);

        #[allow(dead_code, reason = "a private index type may need only some of these")]
        impl $name {
            /// The id of a table's first item.
            pub const FIRST: Self = Self(0);
            /// The largest id that the type can hold.
            pub const MAX: Self = Self(<$integer>::MAX);

            /// An index too large for the type becomes `MAX` and never wraps round.
            ///
            /// So a table may outgrow the type while it is built, if its size is checked before it is used.
            #[inline]
            pub fn new(index: usize) -> Self {
                <$integer>::try_from(index).map_or(Self::MAX, Self)
            }

            /// The position of the item in its table.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }

            /// The id after this one, which must not be `MAX`.
            #[inline]
            pub const fn next(self) -> Self {
                Self(self.0 + 1)
            }

            /// The ids of a range, in order.
            #[inline]
            pub fn range(
                range: ::std::ops::Range<Self>,
            ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
                (range.start.0..range.end.0).map(Self)
            }

            /// The ids of a table with `length` items, in order.
            #[inline]
            pub fn below(
                length: usize,
            ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
                Self::range(Self::FIRST..Self::new(length))
            }

            /// Every id from the first on, to zip with the items of a table.
            #[inline]
            pub fn all() -> impl Iterator<Item = Self> + Clone {
                Self::range(Self::FIRST..Self::MAX)
            }
        }

        impl<T> ::std::ops::Index<$name> for [T] {
            type Output = T;

            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> ::std::ops::IndexMut<$name> for [T] {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }

        impl<T> ::std::ops::Index<$name> for Vec<T> {
            type Output = T;

            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> ::std::ops::IndexMut<$name> for Vec<T> {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}
