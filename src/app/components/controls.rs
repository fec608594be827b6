//! Buttons, links, boxes and lists.

use crate::app::platform::files::File;
use crate::app::route::Route;
use leptos::ev;
use leptos::prelude::*;

#[derive(Clone, Copy)]
pub enum Icon {
    Logo,
    Theme,
    Undo,
    Redo,
}

#[component]
pub fn Glyph(
    /// The picture, which screen readers pass over.
    icon: Icon,
) -> AnyView {
    let shape = match icon {
        Icon::Logo => r#"<path d="M8 4h16l-8 16H0z" fill="currentColor" stroke="none"/>"#,
        Icon::Theme => r#"<circle cx="12" cy="12" r="9"/><path d="M12 3a9 9 0 0 1 0 18z" fill="currentColor"/>"#,
        Icon::Undo => r#"<path d="M9 4 4 9l5 5M4 9h10a5.5 5.5 0 0 1 0 11h-3"/>"#,
        Icon::Redo => r#"<path d="m15 4 5 5-5 5m5-5H10a5.5 5.5 0 0 0 0 11h3"/>"#,
    };
    let svg = format!(r#"<svg viewBox="0 0 24 24" aria-hidden="true">{shape}</svg>"#);
    view! { <div class="glyph" inner_html=svg></div> }.into_any()
}

#[component]
pub fn Button(
    /// The words on it.
    #[prop(into)]
    label: String,
    /// `primary`, `link`, or none for the plain look.
    #[prop(optional)]
    class: &'static str,
    /// Runs on a click or a key press.
    #[prop(into)]
    on_press: Callback<()>,
) -> AnyView {
    view! { <button type="button" class=class on:click=move |_| _ = on_press.try_run(())>{label}</button> }.into_any()
}

#[component]
pub fn Link(
    /// The words of the link.
    #[prop(into)]
    label: String,
    /// `button`, with or without `primary`, to look like one.
    #[prop(optional)]
    class: &'static str,
    /// Where it leads.
    to: Route,
) -> AnyView {
    view! { <a class=class href=to.to_string()>{label}</a> }.into_any()
}

/// A button that asks for a file.
#[component]
pub fn FileButton(
    /// The words on it.
    label: &'static str,
    /// As for [`Button`].
    #[prop(optional)]
    class: &'static str,
    /// The endings and types to offer.
    accept: &'static str,
    /// Takes the chosen file.
    on_file: Callback<File>,
) -> AnyView {
    let input = NodeRef::<leptos::html::Input>::new();
    let chosen = move |_| {
        if let Some(input) = input.get_untracked() {
            input.files().and_then(|files| on_file.try_run(files.get(0)?));
            // So that choosing the same file again is noticed.
            input.set_value("");
        }
    };
    view! {
        <Button class label on_press=move || _ = input.get_untracked().map(|input| input.click()) />
        <input node_ref=input type="file" hidden accept=accept on:change=chosen />
    }
    .into_any()
}

/// A row of buttons of which one is pressed.
#[component]
pub fn Segmented<T: Copy + PartialEq + Send + Sync + 'static>(
    /// Names the group for screen readers.
    label: &'static str,
    /// Each value with its words.
    options: Vec<(T, &'static str)>,
    /// The value that is pressed.
    #[prop(into)]
    chosen: Signal<T>,
    /// Takes the value of the button that was pressed.
    on_choose: Callback<T>,
) -> AnyView {
    fn option(words: &'static str, is_pressed: Signal<bool>, choose: Callback<()>) -> AnyView {
        let pressed = move || is_pressed.get().to_string();
        view! { <button type="button" aria-pressed=pressed on:click=move |_| choose.run(())>{words}</button> }
            .into_any()
    }
    let buttons = options.into_iter().map(|(value, words)| {
        option(words, Signal::derive(move || chosen.get() == value), Callback::new(move |()| on_choose.run(value)))
    });
    view! { <div class="segmented" role="group" aria-label=label>{buttons.collect_view()}</div> }.into_any()
}

/// A drop-down list under its label.
#[component]
pub fn Picker(
    /// The words over it.
    #[prop(into)]
    label: String,
    /// The words of each option.
    options: Vec<String>,
    /// The place of the chosen option.
    chosen: RwSignal<usize>,
) -> AnyView {
    let option = |(at, words): (usize, String)| {
        view! { <option value=at prop:selected=move || chosen.get() == at>{words}</option> }
    };
    view! {
        <label class="field">
            <span>{label}</span>
            <select on:change=move |event| chosen.set(event_target_value(&event).parse().unwrap_or(0))>
                {options.into_iter().enumerate().map(option).collect_view()}
            </select>
        </label>
    }
    .into_any()
}

/// A box for a line of text, under its label.
#[component]
pub fn TextBox(
    /// The words over it.
    label: &'static str,
    /// The text, which follows each keystroke.
    value: RwSignal<String>,
) -> AnyView {
    view! {
        <label class="field">
            <span>{label}</span>
            <input
                type="text"
                autocomplete="off"
                spellcheck="false"
                prop:value=move || value.get()
                on:input=move |event| value.set(event_target_value(&event))
            />
        </label>
    }
    .into_any()
}

/// A row of controls in which Enter presses the button at the end.
#[component]
pub fn InlineForm(
    /// The words on the button.
    action: &'static str,
    /// Runs on Enter, or a click on the button.
    #[prop(into)]
    on_submit: Callback<()>,
    /// The controls.
    children: Children,
) -> AnyView {
    let submit = move |event: ev::SubmitEvent| {
        event.prevent_default();
        on_submit.run(());
    };
    view! { <form class="row controls" on:submit=submit>{children()}<button>{action}</button></form> }.into_any()
}
