//! The best tree whose arcs do not cross, by Eisner's algorithm.

use crate::network::activation::best;

/// The best way to fill a span of words, and where it divides.
#[derive(Clone, Copy, Default)]
struct Best {
    score: f32,
    middle: usize,
}

/// Both tables are indexed by the span's head and then by its other end, which may lie on either side.
struct Spans {
    /// The head, with all that hangs from it as far as the other end.
    whole: Vec<Vec<Best>>,
    /// The arc from the head to the other end, with all that lies under it.
    arcs: Vec<Vec<Best>>,
}

/// `scores[child][head]` is the worth of an arc, where 0 is the wall. Returns each word's head, after a 0 for the
/// wall. Just one word hangs from the wall.
pub(crate) fn best_heads(scores: &[Vec<f32>]) -> Vec<usize> {
    // Mostly each word's best head makes such a tree already.
    let mut heads = vec![0];
    heads.extend(scores[1..].iter().map(|of_child| best(of_child)));
    if is_tree_without_crossings(&heads) {
        return heads;
    }

    let last = scores.len() - 1;
    let blank = vec![vec![Best::default(); last + 1]; last + 1];
    let mut spans = Spans {
        whole: blank.clone(),
        arcs: blank,
    };
    for width in 1..last {
        for left in 1..=last - width {
            spans.fill(left, left + width, scores);
        }
    }
    let root = best_of(1..last + 1, |root| {
        scores[root][0] + spans.whole[root][1].score + spans.whole[root][last].score
    });
    spans.heads_under(root.middle)
}

fn is_tree_without_crossings(heads: &[usize]) -> bool {
    let mut roots = 0;
    for (child, &head) in heads.iter().enumerate().skip(1) {
        roots += usize::from(head == 0);
        let left = child.min(head);
        let right = child.max(head);
        if heads[left + 1..right.max(left + 1)]
            .iter()
            .any(|inner| !(left..=right).contains(inner))
        {
            return false;
        }
        let mut above =
            std::iter::successors(Some(head), |&word| Some(heads[word])).take(heads.len());
        if !above.any(|word| word == 0) {
            return false;
        }
    }
    roots == 1
}

fn best_of(middles: std::ops::Range<usize>, score_of: impl Fn(usize) -> f32) -> Best {
    let mut best = Best {
        score: f32::NEG_INFINITY,
        middle: middles.start,
    };
    for middle in middles {
        let score = score_of(middle);
        if score > best.score {
            best = Best { score, middle };
        }
    }
    best
}

impl Spans {
    fn fill(&mut self, left: usize, right: usize, scores: &[Vec<f32>]) {
        let inside = best_of(left..right, |middle| {
            self.whole[left][middle].score + self.whole[right][middle + 1].score
        });
        for (head, child) in [(left, right), (right, left)] {
            let score = inside.score + scores[child][head];
            self.arcs[head][child] = Best { score, ..inside };
        }
        self.whole[left][right] = best_of(left + 1..right + 1, |child| {
            self.arcs[left][child].score + self.whole[child][right].score
        });
        self.whole[right][left] = best_of(left..right, |child| {
            self.arcs[right][child].score + self.whole[child][left].score
        });
    }

    fn heads_under(&self, root: usize) -> Vec<usize> {
        let last = self.whole.len() - 1;
        let mut heads = vec![0; last + 1];
        let mut pending = vec![(root, 1), (root, last)];
        while let Some((head, end)) = pending.pop() {
            if head == end {
                continue;
            }
            let child = self.whole[head][end].middle;
            heads[child] = head;
            let middle = self.arcs[head][child].middle;
            pending.extend([
                (child, end),
                (head.min(child), middle),
                (head.max(child), middle + 1),
            ]);
        }
        heads
    }
}

#[cfg(test)]
mod tests {
    use super::best_heads;

    fn is_projective_tree(heads: &[usize]) -> bool {
        let dominates = |top: usize, word: usize| {
            std::iter::successors(Some(word), |&at| Some(heads[at]))
                .take(heads.len())
                .any(|at| at == top)
        };
        let roots = heads[1..].iter().filter(|&&head| head == 0).count();
        roots == 1
            && (1..heads.len()).all(|child| {
                let mut between = child.min(heads[child]) + 1..child.max(heads[child]);
                dominates(0, child) && between.all(|word| dominates(heads[child], word))
            })
    }

    #[test]
    fn it_finds_what_trying_every_tree_finds() {
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..60 {
            let size = random.usize(2..=6);
            let scores: Vec<Vec<f32>> = (0..size)
                .map(|_| (0..size).map(|_| f32::from(random.i8(..))).collect())
                .collect();
            let worth = |heads: &[usize]| {
                (1..size)
                    .map(|child| scores[child][heads[child]])
                    .sum::<f32>()
            };
            let mut best = f32::MIN;
            for code in 0..size.pow(size as u32 - 1) {
                let heads: Vec<usize> = (0..size)
                    .map(|word| code * size / size.pow(word as u32) % size)
                    .collect();
                if is_projective_tree(&heads) {
                    best = best.max(worth(&heads));
                }
            }
            let found = best_heads(&scores);
            assert!(is_projective_tree(&found), "{found:?}");
            assert_eq!(worth(&found), best);
        }
    }
}
