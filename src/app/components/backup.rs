//! The reminder to back up.

use super::controls::Button;
use crate::app::context::Store;
use leptos::prelude::*;

/// A quiet line, shown once enough work has gone without a backup.
#[component]
pub fn BackupReminder() -> AnyView {
    let store = Store::from_context();
    view! {
        <Show when=move || store.is_backup_due()>
            <div class="notice row" role="status">
                <p>"Your latest work is only in this browser, which may clear it without asking."</p>
                <Button class="link" label="Back up now" on_press=move || store.back_up() />
                <Button class="link" label="Remind me in a week" on_press=move || store.put_off_backup() />
            </div>
        </Show>
    }
    .into_any()
}
