//! One input: a box or a list, bound to a place in the scenario.

use super::editor::{Editor, Typing};
use crate::app::widgets::*;
use crate::input::grid::{shown, shown_to, stored};
use crate::input::number::to_json;
use crate::input::path::Path;
use crate::input::{Field, Kind, Raw, read_scalar};
use crate::scenario::Change;
use leptos::prelude::*;
use serde_json::Value;

/// The id of the messages under the section or table that holds a path.
pub fn messages_id(name: &str) -> String {
    format!("about-{}", name.replace(' ', "_"))
}

/// The bare control. `about` is the id of the element that holds its messages, and `places` the fewest decimals to show.
pub fn control(editor: Editor, field: Field, path: Path, label: String, about: String, places: Signal<u8>) -> AnyView {
    let (name, path) = (path.to_string(), StoredValue::new(path));
    let invalid = {
        let name = name.clone();
        move || editor.is_invalid(&name).then_some("true")
    };
    if let Kind::Choice(options) = field.kind {
        let chosen = chosen(editor, field, path);
        let option = |option: &'static crate::input::Choice| view! { <option value=option.0 prop:selected=move || chosen.get() == option.0>{option.1}</option> };
        let unset = (Raw(&Default::default()).choice(&field).is_empty())
            .then(|| view! { <option value="" prop:selected=move || chosen.get().is_empty()>"—"</option> });
        let choose =
            move |event| editor.change(Change::Input(path.get_value(), stored(&field, &event_target_value(&event))));
        return view! {
            <select data-input=name aria-label=label aria-invalid=invalid aria-describedby=about on:change=choose>{unset}{options.iter().map(option).collect_view()}</select>
        }
        .into_any();
    }
    let typed = ArcRwSignal::new(None);
    let typing = StoredValue::new(Typing { path: path.get_value(), text: typed.clone() });
    let text = Memo::new(move |_| {
        typed.get().unwrap_or_else(|| editor.read(&path.read_value(), |value| shown_to(&field, value, places.get())))
    });
    let type_in = move |event| editor.type_in(&field, typing.get_value(), event_target_value(&event));
    // A formula shows its result until its box is entered.
    let enter = move |event: web_sys::FocusEvent| {
        let formula = untrack(|| {
            editor
                .read(&path.read_value(), |value| value.as_str().filter(|text| text.starts_with('=')).map(String::from))
        });
        if let Some(formula) = formula {
            let input = event_target::<web_sys::HtmlInputElement>(&event);
            input.set_value(&formula);
            input.select();
            editor.enter(typing.get_value(), formula);
        }
    };
    view! {
        <input
            type="text"
            class=if matches!(field.kind, Kind::Text) { "words" } else { "" }
            size="1"
            autocomplete="off"
            spellcheck="false"
            data-input=name
            aria-label=label
            aria-invalid=invalid
            aria-describedby=about
            placeholder=field.default.map(|default| shown(&field, &default.into()))
            style=("--chars", move || text.with(|text| width(text).to_string()))
            prop:value=move || text.get()
            on:input=type_in
            on:focus=enter
            on:blur=move |_| editor.leave()
        />
    }
    .into_any()
}

/// In widths of a digit. A separator takes less.
fn width(text: &str) -> usize {
    (text.chars().count() - text.matches([',', '.']).count() / 2).min(28)
}

fn chosen(editor: Editor, field: Field, path: StoredValue<Path>) -> Memo<&'static str> {
    Memo::new(move |_| {
        let path = path.read_value();
        match Path(path.0[..path.0.len() - 1].to_vec()) {
            holder if holder.0.is_empty() => editor.outline(|raw| raw.choice(&field)),
            holder => {
                // A row may infer its choice from any of its cells.
                if field.infer.is_some() {
                    editor.edits.track();
                }
                editor.read(&holder, |row| Raw(row.as_object().unwrap_or(&Default::default())).choice(&field))
            }
        }
    })
}

/// A control under its label. A choice between a few short options shows them all.
pub fn labeled(editor: Editor, field: &'static Field, path: Path, about: &str, show_label: bool) -> AnyView {
    let options = field.options();
    let caption = view! { <span class=if show_label { "" } else { "unseen" }>{field.label}</span> };
    if (2..=3).contains(&options.len()) && options.iter().map(|option| option.1.len()).sum::<usize>() <= 34 {
        let (name, path) = (path.to_string(), StoredValue::new(path));
        let chosen = chosen(editor, *field, path);
        let at = Signal::derive(move || options.iter().position(|option| option.0 == chosen.get()).unwrap_or(0));
        let choose = move |at: usize| editor.change(Change::Input(path.get_value(), options[at].0.into()));
        let switch = segmented(field.label, options.iter().map(|option| option.1.into()).collect(), at, choose);
        return view! { <div class="field wide" data-input=name title=field.help>{caption}{switch}</div> }.into_any();
    }
    let class = match options.iter().map(|option| option.1.len()).max() {
        Some(23..) => "field wide",
        Some(_) => "field double",
        None if matches!(field.kind, Kind::Text) => "field double",
        None => "field",
    };
    let slider = slider(editor, field, path.clone());
    let labeled = view! { <label class=class data-help=field.help>{caption}{control(editor, *field, path, field.label.into(), about.into(), 0.into())}</label> };
    match slider {
        Some(slider) => group("dial", vec![labeled.into_any(), slider]),
        None => labeled.into_any(),
    }
}

fn slider(editor: Editor, field: &'static Field, path: Path) -> Option<AnyView> {
    let (step, least, most) = (field.slider?, field.least?.0, field.most?.0);
    let at = path.clone();
    let value = Memo::new(move |_| {
        editor
            .read(&at, |value| read_scalar(field, value).ok().and_then(|datum| datum.number()))
            .or(field.default)
            .unwrap_or(least)
    });
    let slide = move |event| {
        editor.keystroke(Change::Input(path.clone(), event_target_value(&event).parse().map_or(Value::Null, to_json)))
    };
    let slider = view! {
        <input type="range" min=least max=most step=step aria-label=format!("{}, slider", field.label) aria-valuetext=move || field.unit.quote(value.get())
            prop:value=move || value.get() on:input=slide on:change=move |_| editor.leave() />
    };
    Some(slider.into_any())
}

/// What there is to say about some inputs: their errors and warnings, and how the text being typed was read.
/// `field_at` gives the declaration for a path that belongs here.
pub fn messages(
    editor: Editor,
    id: String,
    owns: impl Fn(&str) -> bool + Send + Sync + 'static,
    field_at: impl Fn(&Path) -> Option<Field> + Send + Sync + 'static,
) -> AnyView {
    let lines = Memo::new(move |_| {
        let mut lines: Vec<(&'static str, String)> = Vec::new();
        let class = |message: &str| if editor.is_only_missing(message) { "hint" } else { "error" };
        editor.errors.with(|errors| {
            lines.extend(
                errors
                    .iter()
                    .filter(|error| owns(&error.field))
                    .take(4)
                    .map(|error| (class(&error.message), error.message.clone())),
            )
        });
        if lines.is_empty() {
            let own = editor.warnings.get().into_iter().filter(|warning| owns(&warning.field));
            lines.extend(own.take(4).map(|warning| ("warning", warning.message)));
        }
        if let Some(typing) = editor.typing.get().filter(|typing| owns(&typing.path.to_string()))
            && let Some((field, typed)) = field_at(&typing.path).zip(typing.text.get())
        {
            let read = shown(&field, &stored(&field, &typed));
            lines.extend(
                (read != typed && read.replace(',', "") != typed.trim())
                    .then(|| ("hint reading", format!("Read as {read}"))),
            );
        }
        lines
    });
    // Patched in place, so that a reading that changes with each keystroke costs only its text.
    let said = move || lines.get().into_iter().map(|(class, line)| view! { <p class=class>{line}</p> }).collect_view();
    view! { <div id=id class="messages" aria-live="polite">{said}</div> }.into_any()
}
