//! The loss of each of the network's heads, with its slopes. Every loss is a cross-entropy, summed over the words.

use super::batch::Batch;
use super::dense::{self, Real, product, row, row_mut};
use crate::network::activation::softmax;
use crate::network::run::join;
use crate::network::weights::{
    AS_CHILD, AS_HEAD, AS_LABELLED_CHILD, AS_LABELLED_HEAD, VIEW, Weights, distance_column,
};
use ndarray::s;

/// Telling word salad is a side line. At full weight it costs the trees nearly a point.
pub(super) const WEIGHT_OF_ORDER: f32 = 0.2;

/// The heads at work on one batch.
pub(super) struct Heads<'a> {
    pub weights: &'a Weights<Real>,
    pub gradient: &'a mut Weights<Real>,
    pub batch: &'a Batch,
    pub loss: f64,
}

impl Heads<'_> {
    /// Returns the slope of the loss at the states.
    pub fn run(&mut self, states: &Real) -> Real {
        let mut views = dense::forward(&self.weights.views, states.view());
        views.mapv_inplace(|sum| sum.max(0.0));
        let mut at_views = Real::zeros(views.dim());
        self.attachments(&views, &mut at_views);
        self.relations(&views, &mut at_views);
        at_views.zip_mut_with(&views, |slope, &view| {
            *slope = if view > 0.0 { *slope } else { 0.0 };
        });
        let at_states = dense::backward(
            &self.weights.views,
            &mut self.gradient.views,
            states.view(),
            &at_views,
        );
        at_states + self.tags(states) + self.order(states)
    }

    /// Replaces scores by the slopes of their loss.
    fn charge(&mut self, scores: &mut [f32], wanted: usize) {
        softmax(scores);
        self.loss -= f64::from(scores[wanted]).ln();
        scores[wanted] -= 1.0;
        for slope in scores {
            // Products of such tiny numbers are subnormal, and processors are very slow at those.
            if slope.abs() < 1e-7 {
                *slope = 0.0;
            }
        }
    }

    fn tags(&mut self, states: &Real) -> Real {
        let mut classes = dense::forward(&self.weights.classes, states.view());
        let mut tags = dense::forward(&self.weights.tags, states.view());
        for (at, target) in self.batch.targets() {
            self.charge(row_mut(&mut classes, at), target.class);
            self.charge(row_mut(&mut tags, at), target.tag);
        }
        for (lesson, rows) in self.batch.lessons.iter().zip(&self.batch.rows) {
            // Neither the wall nor a shuffled word has a tag.
            let end = if lesson.is_shuffled() {
                rows.end
            } else {
                rows.start + 1
            };
            classes.slice_mut(s![rows.start..end, ..]).fill(0.0);
            tags.slice_mut(s![rows.start..end, ..]).fill(0.0);
        }
        dense::backward(
            &self.weights.classes,
            &mut self.gradient.classes,
            states.view(),
            &classes,
        ) + dense::backward(
            &self.weights.tags,
            &mut self.gradient.tags,
            states.view(),
            &tags,
        )
    }

    fn order(&mut self, states: &Real) -> Real {
        let other_loss = self.loss;
        let mut scores = dense::forward(&self.weights.order, states.view());
        for (lesson, rows) in self.batch.lessons.iter().zip(&self.batch.rows) {
            scores.row_mut(rows.start).fill(0.0);
            for at in rows.start + 1..rows.end {
                self.charge(row_mut(&mut scores, at), usize::from(lesson.is_shuffled()));
            }
        }
        scores *= WEIGHT_OF_ORDER;
        self.loss = other_loss + f64::from(WEIGHT_OF_ORDER) * (self.loss - other_loss);
        dense::backward(
            &self.weights.order,
            &mut self.gradient.order,
            states.view(),
            &scores,
        )
    }

    fn attachments(&mut self, views: &Real, at_views: &mut Real) {
        let children = views.slice(s![.., AS_CHILD..AS_CHILD + VIEW]);
        let sought = dense::forward(&self.weights.seeking, children);
        let mut at_sought = Real::zeros(sought.dim());
        for (lesson, rows) in self.batch.lessons.iter().zip(&self.batch.rows) {
            if lesson.is_shuffled() {
                continue;
            }
            let own = s![rows.clone(), ..];
            let as_heads = s![rows.clone(), AS_HEAD..AS_HEAD + VIEW];
            let mut scores = product(sought.slice(own), views.slice(as_heads).t());
            // The wall has no head.
            scores.row_mut(0).fill(0.0);
            for (target, child) in lesson.targets.iter().zip(1..) {
                self.choose_head(row_mut(&mut scores, child), child, target.head);
            }
            at_sought
                .slice_mut(own)
                .assign(&scores.dot(&views.slice(as_heads)));
            at_views
                .slice_mut(as_heads)
                .assign(&scores.t().dot(&sought.slice(own)));
        }
        let at_children = dense::backward(
            &self.weights.seeking,
            &mut self.gradient.seeking,
            children,
            &at_sought,
        );
        at_views
            .slice_mut(s![.., AS_CHILD..AS_CHILD + VIEW])
            .assign(&at_children);
    }

    fn choose_head(&mut self, scores: &mut [f32], child: usize, wanted: usize) {
        for (head, score) in scores.iter_mut().enumerate() {
            *score += self.weights.distances[[0, distance_column(child, head)]];
        }
        scores[child] = f32::MIN;
        self.charge(scores, wanted);
        for (head, slope) in scores.iter().enumerate() {
            self.gradient.distances[[0, distance_column(child, head)]] += slope;
        }
    }

    /// Relations are learned on the right heads only.
    fn relations(&mut self, views: &Real, at_views: &mut Real) {
        let targets = self.batch.targets();
        let mut joined = Real::zeros((targets.len(), VIEW));
        for (index, (child, target)) in targets.iter().enumerate() {
            let below = &row(views, *child)[AS_LABELLED_CHILD..];
            let above = &row(views, target.head)[AS_LABELLED_HEAD..];
            for (unit, value) in row_mut(&mut joined, index).iter_mut().enumerate() {
                *value = join(below[unit], above[unit]);
            }
        }
        let mut scores = dense::forward(&self.weights.relations, joined.view());
        for (index, (_, target)) in targets.iter().enumerate() {
            self.charge(row_mut(&mut scores, index), target.relation);
        }
        let at_joined = dense::backward(
            &self.weights.relations,
            &mut self.gradient.relations,
            joined.view(),
            &scores,
        );
        for (index, (child, target)) in targets.iter().enumerate() {
            for (unit, slope) in row(&at_joined, index).iter().enumerate() {
                let below = [*child, AS_LABELLED_CHILD + unit];
                let above = [target.head, AS_LABELLED_HEAD + unit];
                at_views[below] += slope * (1.0 + views[above]);
                at_views[above] += slope * (1.0 + views[below]);
            }
        }
    }
}
