//! The whole network on one batch: forward to the loss, and backward to the gradient.

use super::batch::Batch;
use super::dense::{Real, add, row, row_mut};
use super::heads::Heads;
use super::lstm::Sweep;
use crate::network::weights::{HIDDEN, INPUT_WIDTH, SHAPE_WIDTH, STATE_WIDTH, WORD_WIDTH, Weights};
use fastrand::Rng;
use ndarray::s;

const ENTRIES_START: usize = WORD_WIDTH + SHAPE_WIDTH;

/// One layer of the forward pass.
struct Layer {
    /// After dropout.
    inputs: Real,
    kept: Real,
    sweeps: [Sweep; 2],
}

/// Adds the batch's gradient to `gradient`, and returns its loss.
pub(super) fn add_gradient(
    weights: &Weights<Real>,
    gradient: &mut Weights<Real>,
    batch: &Batch,
    dropout: f32,
    random: &mut Rng,
) -> f64 {
    let mut states = embed(weights, batch);
    let mut layers = Vec::new();
    for [forward, backward] in &weights.lstms {
        let kept = drop_out(&mut states, dropout, random);
        let sweeps = [
            Sweep::forward(forward, &states, batch.ticks(false)),
            Sweep::forward(backward, &states, batch.ticks(true)),
        ];
        let inputs = std::mem::replace(&mut states, side_by_side(&sweeps));
        layers.push(Layer {
            inputs,
            kept,
            sweeps,
        });
    }
    let kept = drop_out(&mut states, dropout, random);

    let mut heads = Heads {
        weights,
        gradient,
        batch,
        loss: 0.0,
    };
    let mut slopes = heads.run(&states) * kept;
    let loss = heads.loss;

    for (depth, layer) in layers.iter().enumerate().rev() {
        let mut at_inputs = Real::zeros(layer.inputs.dim());
        for (way, sweep) in layer.sweeps.iter().enumerate() {
            let own = slopes.slice(s![.., way * HIDDEN..(way + 1) * HIDDEN]);
            let own = own.as_standard_layout().into_owned();
            let lstm = &weights.lstms[depth][way];
            at_inputs +=
                &sweep.backward(lstm, &mut gradient.lstms[depth][way], &layer.inputs, &own);
        }
        slopes = at_inputs * &layer.kept;
    }
    add_to_tables(gradient, batch, &slopes);
    loss
}

fn embed(weights: &Weights<Real>, batch: &Batch) -> Real {
    let mut inputs = Real::zeros((batch.row_count(), INPUT_WIDTH));
    for (at, word) in batch.features().enumerate() {
        let input = row_mut(&mut inputs, at);
        add(input, row(&weights.words, word.word));
        for &shape in &word.shapes {
            add(&mut input[WORD_WIDTH..], row(&weights.shapes, shape));
        }
        for &entry in &word.entries {
            add(&mut input[ENTRIES_START..], row(&weights.entries, entry));
        }
    }
    inputs
}

fn add_to_tables(gradient: &mut Weights<Real>, batch: &Batch, slopes: &Real) {
    for (at, word) in batch.features().enumerate() {
        let slope = row(slopes, at);
        add(row_mut(&mut gradient.words, word.word), slope);
        for &shape in &word.shapes {
            add(row_mut(&mut gradient.shapes, shape), &slope[WORD_WIDTH..]);
        }
        for &entry in &word.entries {
            add(
                row_mut(&mut gradient.entries, entry),
                &slope[ENTRIES_START..],
            );
        }
    }
}

fn side_by_side(sweeps: &[Sweep; 2]) -> Real {
    let mut states = Real::zeros((sweeps[0].outputs.nrows(), STATE_WIDTH));
    states
        .slice_mut(s![.., ..HIDDEN])
        .assign(&sweeps[0].outputs);
    states
        .slice_mut(s![.., HIDDEN..])
        .assign(&sweeps[1].outputs);
    states
}

/// Zeroes a share of the values and scales up the rest. Returns what each was multiplied by.
fn drop_out(values: &mut Real, share: f32, random: &mut Rng) -> Real {
    let scale = 1.0 / (1.0 - share);
    let kept =
        Real::from_shape_simple_fn(values.dim(), || scale * f32::from(random.f32() >= share));
    *values *= &kept;
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::features::Features;
    use crate::labels::Scheme;
    use crate::network::matrix::Matrix;
    use crate::network::run::{Encoded, Impression};
    use crate::training::batch::{Lesson, Target};
    use crate::training::heads::WEIGHT_OF_ORDER;
    use crate::training::optimiser::random_weights;

    fn scheme() -> Scheme {
        let mut scheme = Scheme::default();
        for name in ["a", "b", "c"] {
            scheme.classes.add(name);
            scheme.tags.add(name);
            scheme.relations.add(name);
        }
        scheme
    }

    fn lesson(words: usize, random: &mut Rng) -> Lesson {
        let features = (0..=words).map(|_| Features {
            word: random.usize(..5),
            shapes: vec![random.usize(..4), random.usize(..4)],
            entries: vec![random.usize(..4)],
        });
        let features = features.collect();
        let targets = (1..=words).map(|word| Target {
            class: random.usize(..3),
            tag: random.usize(..3),
            head: random.usize(..word),
            relation: random.usize(..3),
        });
        Lesson {
            features,
            targets: targets.collect(),
        }
    }

    fn loss_and_gradient(
        weights: &Weights<Real>,
        batch: &Batch,
        dropout: f32,
    ) -> (f64, Weights<Real>) {
        let mut gradient = weights.map(|matrix| Real::zeros(matrix.dim()));
        let loss = add_gradient(
            weights,
            &mut gradient,
            batch,
            dropout,
            &mut Rng::with_seed(2),
        );
        (loss, gradient)
    }

    #[test]
    fn the_gradient_of_every_matrix_agrees_with_differences() {
        let random = &mut Rng::with_seed(1);
        let weights = random_weights(&Weights::sized(5, &scheme()), random);
        let batch = Batch::new(vec![
            lesson(2, random),
            lesson(5, random),
            lesson(3, random),
            Lesson {
                targets: Vec::new(),
                ..lesson(4, random)
            },
        ]);
        let mut gradient = loss_and_gradient(&weights, &batch, 0.2).1;
        for (index, slopes) in gradient.all().into_iter().enumerate() {
            // Along the gradient itself, the loss must rise by the gradient's length.
            let length = slopes.iter().map(|slope| slope * slope).sum::<f32>().sqrt();
            let nudge = 0.004;
            let [lower, higher] = [-nudge, nudge].map(|distance| {
                let mut moved = weights.clone();
                moved.all()[index].scaled_add(distance / length, slopes);
                loss_and_gradient(&moved, &batch, 0.2).0
            });
            let measured = (higher - lower) as f32 / (2.0 * nudge);
            assert!(
                (measured / length - 1.0).abs() < 0.05,
                "matrix {index}: {measured} against {length}"
            );
        }
    }

    #[test]
    fn the_quantised_network_has_the_loss_of_the_real_one() {
        let random = &mut Rng::with_seed(3);
        let scheme = scheme();
        let mut weights = random_weights(&Weights::sized(5, &scheme), random);
        for matrix in weights.all() {
            // Larger weights make the answers differ from word to word.
            *matrix *= 2.5;
        }
        let batch = Batch::new(vec![lesson(6, random)]);
        let quantised = weights.map(Matrix::quantised);
        let encoded = Encoded::new(
            &quantised,
            &Impression::of_each(&quantised, &batch.lessons[0].features),
        );
        let mut loss = 0.0;
        for (word, target) in batch.targets() {
            loss -= encoded.classes().of(word)[target.class].ln()
                + encoded.tags().of(word)[target.tag].ln();
            loss -= encoded.heads()[word][target.head].ln();
            loss -= WEIGHT_OF_ORDER * encoded.order().of(word)[0].ln();
            loss -= encoded.relations(&[(word, target.head)]).of(0)[target.relation].ln();
        }
        let real = loss_and_gradient(&weights, &batch, 0.0).0 as f32;
        assert!((loss / real - 1.0).abs() < 0.01, "{loss} against {real}");
    }
}
