//! Passing messages, and the one dialog.

use crate::app::platform::{clock, host};
use leptos::prelude::*;

#[derive(Clone, Copy, Default)]
pub struct Toasts {
    message: RwSignal<String>,
    /// Counts messages, so that the timer of an earlier one does not clear a later.
    count: StoredValue<u32>,
}

impl Toasts {
    pub fn from_context() -> Self {
        expect_context()
    }

    pub fn message(self) -> String {
        self.message.get()
    }

    pub fn say(self, message: &str) {
        let count = self.count.get_value() + 1;
        self.count.set_value(count);
        self.message.set(message.into());
        clock::after(2_500 + 45 * message.len() as u32, move || {
            if self.count.get_value() == count {
                self.message.set(String::new());
            }
        });
    }

    /// Puts text on the clipboard, and says how that went.
    pub fn copy(self, text: &str, done: &'static str) {
        let copying = host::copy(text);
        leptos::task::spawn_local(async move {
            self.say(if copying.await { done } else { "The browser did not allow copying." });
        });
    }
}

#[derive(Clone, Copy, Default)]
pub struct Dialogs(RwSignal<Option<(String, ViewFn)>>);

impl Dialogs {
    pub fn from_context() -> Self {
        expect_context()
    }

    /// The title and body of the open dialog.
    pub fn shown(self) -> Option<(String, ViewFn)> {
        self.0.get()
    }

    /// The body is built by the shell, so it sees the shell's context and not the page's.
    pub fn open(self, title: &str, body: impl Into<ViewFn>) {
        self.0.set(Some((title.into(), body.into())));
    }

    pub fn close(self) {
        self.0.set(None);
    }
}
