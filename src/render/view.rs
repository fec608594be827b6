//! How a worksheet is to be shown.

use crate::worksheet::Worksheet;
use std::collections::BTreeMap;

/// A student's own figures by id, each as shown and with whether it earned its points.
pub type Beside = BTreeMap<String, (String, bool)>;

pub struct View<'a> {
    pub work: &'a Worksheet,
    /// The room inside a step, in CSS pixels.
    pub width: f64,
    /// Whether exhibits can be clicked, copied and saved.
    pub tools: bool,
    /// Whether very long exhibits are shown in full.
    pub whole: bool,
    pub beside: &'a Beside,
}
