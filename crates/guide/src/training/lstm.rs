//! One LSTM over a batch, forward and backward.

use super::dense::{self, Real, add, product, row, row_mut};
use crate::network::activation::{sigmoid, tanh};
use crate::network::weights::{HIDDEN, Lstm};
use ndarray::linalg::general_mat_mul;
use ndarray::s;

/// What the forward pass leaves for the backward one. Each matrix has a row for each row of the batch.
pub(super) struct Sweep {
    ticks: Vec<Vec<usize>>,
    /// After their curves.
    gates: Real,
    cells_before: Real,
    hidden_before: Real,
    /// The tangent of the new cell.
    squashed: Real,
    pub outputs: Real,
}

impl Sweep {
    pub fn forward(lstm: &Lstm<Real>, inputs: &Real, ticks: Vec<Vec<usize>>) -> Self {
        let blank = Real::zeros((inputs.nrows(), HIDDEN));
        let mut sweep = Self {
            ticks: Vec::new(),
            gates: dense::forward(&lstm.input, inputs.view()),
            cells_before: blank.clone(),
            hidden_before: blank.clone(),
            squashed: blank.clone(),
            outputs: blank,
        };
        let sentences = ticks.first().map_or(0, Vec::len);
        let mut hidden = Real::zeros((sentences, HIDDEN));
        let mut cells = hidden.clone();
        // Transposed once, since the product packs its operand faster this way round.
        let recurrent = lstm.recurrent.t().as_standard_layout().into_owned();
        for rows in &ticks {
            let recalled = product(hidden.slice(s![..rows.len(), ..]), recurrent.view());
            for (sentence, &at) in rows.iter().enumerate() {
                add(row_mut(&mut sweep.gates, at), row(&recalled, sentence));
                sweep.advance(
                    at,
                    row_mut(&mut hidden, sentence),
                    row_mut(&mut cells, sentence),
                );
            }
        }
        sweep.ticks = ticks;
        sweep
    }

    fn advance(&mut self, at: usize, hidden: &mut [f32], cell: &mut [f32]) {
        row_mut(&mut self.hidden_before, at).copy_from_slice(hidden);
        row_mut(&mut self.cells_before, at).copy_from_slice(cell);
        let gates = &mut row_mut(&mut self.gates, at)[..4 * HIDDEN];
        for gate in &mut gates[..3 * HIDDEN] {
            *gate = sigmoid(*gate);
        }
        for candidate in &mut gates[3 * HIDDEN..] {
            *candidate = tanh(*candidate);
        }
        let squashed = &mut row_mut(&mut self.squashed, at)[..HIDDEN];
        for unit in 0..HIDDEN {
            cell[unit] = gates[HIDDEN + unit] * cell[unit] + gates[unit] * gates[3 * HIDDEN + unit];
            squashed[unit] = tanh(cell[unit]);
            hidden[unit] = gates[2 * HIDDEN + unit] * squashed[unit];
        }
        row_mut(&mut self.outputs, at).copy_from_slice(hidden);
    }

    /// Given the slope of the loss at the outputs, adds to the gradient and returns the slope at the inputs.
    pub fn backward(
        &self,
        lstm: &Lstm<Real>,
        gradient: &mut Lstm<Real>,
        inputs: &Real,
        slopes: &Real,
    ) -> Real {
        let sentences = self.ticks.first().map_or(0, Vec::len);
        let mut at_gates = Real::zeros(self.gates.dim());
        // These three have a row for each sentence, and hold the slopes of one tick.
        let mut at_hidden = Real::zeros((sentences, HIDDEN));
        let mut at_cells = at_hidden.clone();
        let mut at_tick = Real::zeros((sentences, 4 * HIDDEN));
        for rows in self.ticks.iter().rev() {
            for (sentence, &at) in rows.iter().enumerate() {
                add(row_mut(&mut at_hidden, sentence), row(slopes, at));
                let at_sums = row_mut(&mut at_tick, sentence);
                self.retreat(
                    at,
                    row(&at_hidden, sentence),
                    row_mut(&mut at_cells, sentence),
                    at_sums,
                );
                row_mut(&mut at_gates, at).copy_from_slice(at_sums);
            }
            let active = s![..rows.len(), ..];
            general_mat_mul(
                1.0,
                &at_tick.slice(active),
                &lstm.recurrent,
                0.0,
                &mut at_hidden.slice_mut(active),
            );
        }
        general_mat_mul(
            1.0,
            &at_gates.t(),
            &self.hidden_before,
            1.0,
            &mut gradient.recurrent,
        );
        dense::backward(&lstm.input, &mut gradient.input, inputs.view(), &at_gates)
    }

    /// Takes the slopes at one word's hidden state and cell back to its gates' sums, and to the cell before.
    fn retreat(&self, at: usize, at_hidden: &[f32], at_cell: &mut [f32], at_sums: &mut [f32]) {
        let gates = &row(&self.gates, at)[..4 * HIDDEN];
        let squashed = &row(&self.squashed, at)[..HIDDEN];
        let cell_before = &row(&self.cells_before, at)[..HIDDEN];
        let at_sums = &mut at_sums[..4 * HIDDEN];
        for unit in 0..HIDDEN {
            let input = gates[unit];
            let forget = gates[HIDDEN + unit];
            let output = gates[2 * HIDDEN + unit];
            let candidate = gates[3 * HIDDEN + unit];
            let slope =
                at_cell[unit] + at_hidden[unit] * output * (1.0 - squashed[unit] * squashed[unit]);
            at_sums[unit] = slope * candidate * input * (1.0 - input);
            at_sums[HIDDEN + unit] = slope * cell_before[unit] * forget * (1.0 - forget);
            at_sums[2 * HIDDEN + unit] = at_hidden[unit] * squashed[unit] * output * (1.0 - output);
            at_sums[3 * HIDDEN + unit] = slope * input * (1.0 - candidate * candidate);
            at_cell[unit] = slope * forget;
        }
    }
}
