//! Sets of small numbers, as slices of 64-bit words.

pub(crate) const WORD_BITS: usize = u64::BITS as usize;

/// How many words a set of the numbers below `count` takes.
pub(crate) fn words_for(count: usize) -> usize {
    count.div_ceil(WORD_BITS)
}

#[inline]
pub(crate) fn contains(set: &[u64], number: usize) -> bool {
    (set[number / WORD_BITS] >> (number % WORD_BITS)) & 1 == 1
}

#[inline]
pub(crate) fn insert(set: &mut [u64], number: usize) {
    set[number / WORD_BITS] |= 1 << (number % WORD_BITS);
}

#[inline]
pub(crate) fn remove(set: &mut [u64], number: usize) {
    set[number / WORD_BITS] &= !(1 << (number % WORD_BITS));
}

#[inline]
pub(crate) fn add_all(set: &mut [u64], others: &[u64]) {
    for (word, other) in set.iter_mut().zip(others) {
        *word |= other;
    }
}

#[inline]
pub(crate) fn keep_only(set: &mut [u64], others: &[u64]) {
    for (word, other) in set.iter_mut().zip(others) {
        *word &= other;
    }
}

/// The positions of the bits that are set, from the lowest.
#[inline]
pub(crate) fn members_of_word(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = word.trailing_zeros() as usize;
        word &= word.checked_sub(1)?;
        Some(lowest)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_number_has_its_own_bit() {
        assert_eq!([0, 1, 64, 65].map(words_for), [0, 1, 1, 2]);

        let mut set = [0; 2];
        for number in [0, 63, 66, 66] {
            insert(&mut set, number);
        }
        assert_eq!(set, [0x8000_0000_0000_0001, 0b100]);
        let members: Vec<usize> = (0..128).filter(|&number| contains(&set, number)).collect();
        assert_eq!(members, [0, 63, 66]);
    }
}
