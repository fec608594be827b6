//! Small additions to Leptos's signals and views.

use leptos::either::Either;
use leptos::prelude::*;

/// A view that is built anew when the signals that it reads change. A plain closure would patch the old view in place,
/// and so keep its focus, its typed text and whatever was painted into it.
pub fn rebuilt<V: IntoView + 'static>(build: impl Fn() -> V + Send + 'static) -> AnyView {
    fn alternating(build: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
        let mut left = false;
        (move || {
            left = !left;
            if left { Either::Left(build()) } else { Either::Right(build()) }
        })
        .into_any()
    }
    alternating(Box::new(move || build().into_any()))
}

/// Sets a signal, and wakes its readers only if that changes it.
pub fn set_if_changed<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) {
    if signal.with_untracked(|held| *held != value) {
        signal.set(value);
    }
}

/// What can be undone and what can be redone, latest last.
#[derive(Clone)]
pub struct History<T> {
    pub past: Vec<T>,
    pub future: Vec<T>,
}

impl<T> Default for History<T> {
    fn default() -> Self {
        Self { past: Vec::new(), future: Vec::new() }
    }
}

impl<T> History<T> {
    const MOST: usize = 200;

    /// Records how to take back a new edit.
    pub fn record(&mut self, undo: T) {
        self.future.clear();
        self.past.push(undo);
        self.past.drain(..self.past.len().saturating_sub(Self::MOST));
    }
}
