//! The tasks that are still to do, the most urgent first.

use super::goal::Objective;
use linkbridge_core::define_id;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

define_id! {
    /// An index into the memo's fragments. The first is the sentence.
    pub(super) struct NodeId(usize);
}

define_id! {
    /// An index into the memo's plans.
    pub(super) struct EdgeId(usize);
}

/// One way to parse a fragment as it stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Round {
    /// With no rule's reading.
    Plain,
    /// With the rules' readings.
    Readings,
    /// The same, with less pruning.
    Widened,
    /// With the readings whose edit counts sum to this.
    Edits(usize),
}

#[derive(Clone, Copy)]
pub(super) enum Task {
    Parse(NodeId, Round),
    /// Find the plans for a fragment.
    Expand(NodeId),
    /// Make the fragments of a plan.
    Try(EdgeId),
    /// Go on with a plan, since one of its fragments has a new solution.
    Resume(EdgeId),
}

/// What it takes to come from the sentence to a task.
#[derive(Clone, Copy)]
pub(super) struct Route {
    /// No solution that the task leads to has fewer.
    pub edits: usize,
    /// How likely the best parse is to need the task, compared with the others.
    pub chance: f32,
}

impl Route {
    pub const START: Self = Self {
        edits: 0,
        chance: 1.0,
    };

    pub fn then(self, edits: usize, chance: f32) -> Self {
        Self {
            edits: self.edits + edits,
            chance: self.chance * chance,
        }
    }
}

/// The lowest goes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    by_objective: i64,
    /// Among equals, what has been begun is finished first. A solution is then in hand if the budget runs out.
    begins_plan: bool,
    index: usize,
}

pub(super) struct Agenda {
    objective: Objective,
    waiting: BinaryHeap<Reverse<Priority>>,
    tasks: Vec<(Task, Route)>,
}

impl Agenda {
    pub fn new(objective: Objective) -> Self {
        Self {
            objective,
            waiting: BinaryHeap::new(),
            tasks: Vec::new(),
        }
    }

    pub fn push(&mut self, task: Task, route: Route) {
        let by_objective = match self.objective {
            Objective::FewestEdits => route.edits as i64,
            // Positive numbers are in the order of their bits.
            Objective::LowestScore => -i64::from(route.chance.to_bits()),
        };
        self.waiting.push(Reverse(Priority {
            by_objective,
            begins_plan: matches!(task, Task::Try(_)),
            index: self.tasks.len(),
        }));
        self.tasks.push((task, route));
    }

    pub fn pop(&mut self) -> Option<(Task, Route)> {
        let Reverse(priority) = self.waiting.pop()?;
        Some(self.tasks[priority.index])
    }
}
