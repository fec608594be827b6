//! Controls that several pages share. They return erased views, so that each is compiled once.

use super::browser;
use crate::scenario::Errors;
use leptos::prelude::*;
use std::rc::Rc;

pub enum Icon {
    Logo,
    Theme,
    Undo,
    Redo,
}

impl Icon {
    pub fn view(self) -> AnyView {
        let shape = match self {
            Self::Logo => r#"<path d="M8 4h16l-8 16H0z" fill="currentColor" stroke="none"/>"#,
            Self::Theme => r#"<circle cx="12" cy="12" r="9"/><path d="M12 3a9 9 0 0 1 0 18z" fill="currentColor"/>"#,
            Self::Undo => r#"<path d="M9 4 4 9l5 5M4 9h10a5.5 5.5 0 0 1 0 11h-3"/>"#,
            Self::Redo => r#"<path d="m15 4 5 5-5 5m5-5H10a5.5 5.5 0 0 0 0 11h3"/>"#,
        };
        markup("glyph", format!(r#"<svg viewBox="0 0 24 24" aria-hidden="true">{shape}</svg>"#))
    }
}

/// Markup from `render`, which has escaped every text in it.
pub fn markup(class: &'static str, html: String) -> AnyView {
    view! { <div class=class inner_html=html></div> }.into_any()
}

pub fn button(class: &'static str, label: &str, click: impl Fn() + 'static) -> AnyView {
    fn erased(class: &'static str, label: String, click: Box<dyn Fn()>) -> AnyView {
        view! { <button type="button" class=class on:click=move |_| click()>{label}</button> }.into_any()
    }
    erased(class, label.into(), Box::new(click))
}

pub fn link(class: &'static str, label: &str, href: &str) -> AnyView {
    view! { <a class=class href=href.to_string()>{label.to_string()}</a> }.into_any()
}

pub fn text(class: &'static str, text: &str) -> AnyView {
    view! { <p class=class>{text.to_string()}</p> }.into_any()
}

pub fn heading(text: &str) -> AnyView {
    view! { <h2>{text.to_string()}</h2> }.into_any()
}

pub fn group(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

pub fn nothing() -> AnyView {
    ().into_any()
}

/// A part of the page that is built again when the signals that it reads change.
pub fn live(build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn erased(build: Box<dyn Fn() -> AnyView + Send + Sync>) -> AnyView {
        // A new key replaces the old view outright; patching it in place would keep its stale listeners and state.
        let count = std::sync::atomic::AtomicUsize::new(0);
        (move || match count.fetch_add(1, std::sync::atomic::Ordering::Relaxed) % 2 {
            0 => leptos::either::Either::Left(build()),
            _ => leptos::either::Either::Right(build()),
        })
        .into_any()
    }
    erased(Box::new(build))
}

/// A centered page with a title and a sentence under it.
pub fn sheet(title: &str, lead: &str, children: Vec<AnyView>) -> AnyView {
    browser::set_title(title);
    view! { <div class="page stack"><div><h1>{title.to_string()}</h1>{text("lead", lead)}</div>{children}</div> }
        .into_any()
}

pub fn alert(message: &str) -> AnyView {
    view! { <p class="notice bad" role="alert">{message.to_string()}</p> }.into_any()
}

/// What to tell the student of an outcome: its first error, or nothing.
pub fn complaint(outcome: Result<(), Errors>) -> String {
    outcome.err().and_then(|errors| errors.into_iter().next()).map(|error| error.message).unwrap_or_default()
}

/// The page for a link or a record that cannot be opened.
pub fn failure(errors: &Errors, retry: AnyView) -> AnyView {
    let message: Vec<&str> = errors.iter().take(3).map(|error| error.message.as_str()).collect();
    sheet(
        "This cannot be opened",
        "",
        vec![alert(&message.join(" ")), retry, link("", "Go to the list of methods", "#/")],
    )
}

/// A row of buttons of which one is pressed.
pub fn segmented(
    label: &str,
    options: Vec<String>,
    chosen: Signal<usize>,
    choose: impl Fn(usize) + 'static,
) -> AnyView {
    fn erased(label: String, options: Vec<String>, chosen: Signal<usize>, choose: Rc<dyn Fn(usize)>) -> AnyView {
        let option = |(at, label): (usize, String)| {
            let choose = choose.clone();
            view! { <button type="button" aria-pressed=move || (chosen.get() == at).to_string() on:click=move |_| choose(at)>{label}</button> }
        };
        view! { <div class="segmented" role="group" aria-label=label>{options.into_iter().enumerate().map(option).collect_view()}</div> }.into_any()
    }
    erased(label.into(), options, chosen, Rc::new(choose))
}

/// A labeled drop-down list.
pub fn picker(label: &str, options: Vec<String>, chosen: RwSignal<usize>) -> AnyView {
    let option = |(at, label): (usize, String)| view! { <option value=at prop:selected=move || chosen.get() == at>{label}</option> };
    view! {
        <label class="field">
            <span>{label.to_string()}</span>
            <select on:change=move |event| chosen.set(event_target_value(&event).parse().unwrap_or(0))>
                {options.into_iter().enumerate().map(option).collect_view()}
            </select>
        </label>
    }
    .into_any()
}

/// A labeled box for a line of text.
pub fn text_box(label: &str, value: RwSignal<String>) -> AnyView {
    view! {
        <label class="field">
            <span>{label.to_string()}</span>
            <input type="text" autocomplete="off" spellcheck="false" prop:value=move || value.get() on:input=move |event| value.set(event_target_value(&event)) />
        </label>
    }
    .into_any()
}

/// A row of controls in which Enter presses the button at the end.
pub fn form(controls: Vec<AnyView>, action: &'static str, submit: impl Fn() + 'static) -> AnyView {
    fn erased(controls: Vec<AnyView>, action: &'static str, submit: Box<dyn Fn()>) -> AnyView {
        let submit = move |event: web_sys::SubmitEvent| {
            event.prevent_default();
            submit();
        };
        view! { <form class="row controls" on:submit=submit>{controls}<button>{action}</button></form> }.into_any()
    }
    erased(controls, action, Box::new(submit))
}

pub fn folded(summary: &str, children: Vec<AnyView>) -> AnyView {
    view! { <details><summary>{summary.to_string()}</summary>{group("stack", children)}</details> }.into_any()
}

/// A button that asks for a file.
pub fn file_button(
    class: &'static str,
    label: &str,
    accept: &'static str,
    take: Box<dyn Fn(web_sys::File)>,
) -> AnyView {
    let input = NodeRef::<leptos::html::Input>::new();
    let chosen = move |_| {
        if let Some(input) = input.get_untracked() {
            input.files().and_then(|files| files.get(0)).into_iter().for_each(&*take);
            // So that choosing the same file again is noticed.
            input.set_value("");
        }
    };
    view! {
        {button(class, label, move || _ = input.get_untracked().map(|input| input.click()))}
        <input node_ref=input type="file" hidden accept=accept on:change=chosen />
    }
    .into_any()
}

/// On a phone, a switch between the two panes of a page.
pub fn panes(
    names: [&str; 2],
    shown: RwSignal<usize>,
    pinned: AnyView,
    [left, right]: [AnyView; 2],
    class: &'static str,
) -> AnyView {
    let switch = segmented("Show", names.map(String::from).to_vec(), shown.into(), move |pane| {
        shown.set(pane);
        window().scroll_to_with_x_and_y(0.0, 0.0);
    });
    view! {
        <div class=class data-pane=move || shown.get()>
            <div class="pinned">{switch}{pinned}</div>
            <section class="pane left stack" aria-label=names[0].to_string() tabindex="0">{left}</section>
            <section class="pane right stack" aria-label=names[1].to_string()>{right}</section>
        </div>
    }
    .into_any()
}

/// `1.5`, `2`, `0.25`.
pub fn points(points: f64) -> String {
    crate::worksheet::unit::NUMBER.quote(crate::worksheet::unit::round(points, 2))
}

/// `3:12`, `1:04:09`.
pub fn clock(seconds: u32) -> String {
    match seconds / 3600 {
        0 => format!("{}:{:02}", seconds / 60, seconds % 60),
        hours => format!("{hours}:{:02}:{:02}", seconds / 60 % 60, seconds % 60),
    }
}
