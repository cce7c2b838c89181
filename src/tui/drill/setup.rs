//! What the drills open with.

use std::sync::Arc;

use crate::drill::{Case, DrillPlan};

/// The options that the drills' screen starts with.
#[derive(Clone, Default)]
pub struct DrillSetup {
    pub plan: DrillPlan,
    /// The seed of the first drill, in place of one drawn at random.
    pub seed: Option<u32>,
    pub trainee: String,
    /// The edition to compare the grid with.
    pub against: Option<String>,
    /// The only cases to ask.
    pub cases: Option<Vec<Arc<Case>>>,
    /// Whether to skip the menu.
    pub at_once: bool,
}

impl DrillSetup {
    /// The menu, with no option set but the trainee.
    pub fn menu_for(trainee: &str) -> Self {
        Self {
            trainee: trainee.to_owned(),
            ..Self::default()
        }
    }
}
