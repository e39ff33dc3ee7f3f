//! Makes a bad sentence out of a good one, to see whether a rule accepts too much.

use fastrand::Rng;
use xxhash_rust::xxh3::xxh3_64;

/// A shuffle of fewer words is too often good language.
const LEAST_WORDS: usize = 5;

/// The same words with no two still in a row, the same on every run. `None` if there are too few.
pub fn scrambled(text: &str, moves_final_mark: bool) -> Option<String> {
    let body = if moves_final_mark {
        text
    } else {
        text.trim_end_matches(['.', '?', '!'])
    };
    let final_mark = &text[body.len()..];
    let words: Vec<&str> = body.split_whitespace().collect();
    if words.len() < LEAST_WORDS {
        return None;
    }
    let mut chance = Rng::with_seed(xxh3_64(text.as_bytes()));
    let mut order: Vec<usize> = (0..words.len()).collect();
    while keeps_a_neighbour(&order) {
        chance.shuffle(&mut order);
    }
    let shuffled: Vec<&str> = order.iter().map(|&index| words[index]).collect();
    Some(shuffled.join(" ") + final_mark)
}

/// Whether some word is still followed by the next, or the last by the end.
fn keeps_a_neighbour(order: &[usize]) -> bool {
    let last = order.len() - 1;
    order[last] == last || order.windows(2).any(|pair| pair[0] + 1 == pair[1])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_word_keeps_its_follower() {
        let copy = scrambled("a b c d e f.", false).unwrap();
        for pair in ["a b", "b c", "c d", "d e", "e f", "f."] {
            assert!(!copy.contains(pair), "{copy}");
        }
        let mut words: Vec<&str> = copy.strip_suffix('.').unwrap().split(' ').collect();
        words.sort_unstable();
        assert_eq!(words, ["a", "b", "c", "d", "e", "f"]);
    }

    #[test]
    fn a_final_mark_that_is_on_trial_moves_with_its_word() {
        let copy = scrambled("a b c d e!", true).unwrap();
        assert!(copy.contains("e! "), "{copy}");
    }

    #[test]
    fn a_short_sentence_is_left_alone() {
        assert_eq!(scrambled("a b c d.", false), None);
    }
}
