//! The overall rate level indication.

mod loss_cost;
mod overall;

use crate::method::Method;

pub static METHODS: &[&Method] = &[&overall::METHOD, &loss_cost::METHOD];
