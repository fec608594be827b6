//! Underwriting expenses, reinsurance and profit.

mod distortion;
pub mod provisions;
pub mod reinsurance;

use crate::method::Method;

pub static METHODS: &[&Method] = &[&provisions::METHOD, &distortion::METHOD, &reinsurance::METHOD];
