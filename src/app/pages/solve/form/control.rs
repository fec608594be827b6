//! One input: a box or a list, bound to a place in the scenario.

use super::part_editor::PartEditor;
use crate::app::components::Segmented;
use crate::app::pages::solve::editor::Typing;
use crate::app::pages::solve::pointing::{Aim, PointButton, Pointer, Purpose, Reach};
use crate::app::platform::dom;
use crate::input::grid::{shown, shown_to, stored};
use crate::input::number::to_json;
use crate::input::path::Path;
use crate::input::{Choice, Field, Kind, Raw, is_empty, read_scalar, reference};
use leptos::ev;
use leptos::prelude::*;
use serde_json::Value;

/// What a grid adds to its cells.
#[derive(Clone, Copy)]
pub struct InGrid {
    /// The fewest decimals to show.
    pub places: Signal<u8>,
    /// The likely value of an empty cell that names its row or column.
    pub suggestion: Signal<Option<String>>,
    /// The suggestions that typing here takes up.
    pub taken_up: Callback<(), Vec<(Path, Value)>>,
}

fn aim_at(part: PartEditor, label: &str, path: Path) -> Aim {
    let purpose = Purpose::Refer { part: part.at, places: vec![(Reach::Cell, path)] };
    Aim { prompt: format!("Click a figure of an earlier part for “{label}”."), purpose }
}

/// The bare control.
#[component]
pub fn Control(
    /// The part that it belongs to.
    part: PartEditor,
    /// Its declaration.
    field: Field,
    /// Where it is stored.
    path: Path,
    /// Names it for screen readers.
    label: String,
    /// The id of the element that holds its messages.
    about: String,
    /// Present for a cell of a grid.
    #[prop(optional)]
    in_grid: Option<InGrid>,
) -> AnyView {
    let (editor, pointer) = (part.editor, Pointer::from_context());
    let (name, path) = (StoredValue::new(part.name(&path)), StoredValue::new(path));
    let invalid = move || editor.is_invalid(&name.read_value()).then_some("true");
    if let Kind::Choice(options) = field.kind {
        let chosen = chosen(part, field, path);
        let option = |&Choice(value, words, _): &Choice| {
            view! { <option value=value prop:selected=move || chosen.get() == value>{words}</option> }
        };
        let unset = Raw(&Default::default()).choice(&field).is_empty().then_some(&Choice("", "—", ""));
        let choose = move |event| part.set(path.get_value(), stored(&field, &event_target_value(&event)));
        return view! {
            <select
                data-input=name.get_value()
                aria-label=label
                aria-invalid=invalid
                aria-describedby=about
                on:change=choose
            >
                {unset.into_iter().chain(options).map(option).collect_view()}
            </select>
        }
        .into_any();
    }
    let typed = ArcRwSignal::new(None);
    let typing = StoredValue::new(Typing { name: name.get_value(), field, text: typed.clone() });
    let is_unknown =
        move || part.details(|part| part.unknowns.iter().any(|it| it.input == path.read_value().to_string()));
    // The text, and whether it comes from elsewhere.
    let showing = Memo::new(move |_| {
        let places = || in_grid.map_or(0, |cell| cell.places.get());
        let worked_out = |value: Value| {
            let rounded = value.as_f64().map(|number| to_json(field.unit.places(field.unit.places + 2).round(number)));
            (shown(&field, &rounded.unwrap_or(value)), true)
        };
        match typed.get() {
            Some(typed) => (typed, false),
            None if is_unknown() => {
                let found = editor.solution.get().and_then(|work| work.value(&name.read_value()));
                found.map_or(("?".into(), true), |found| worked_out(found.into()))
            }
            None => part.read(&path.read_value(), |value| match reference::target(value) {
                Some(_) => worked_out(part.resolved(&path.read_value())),
                None => (shown_to(&field, value, places()), false),
            }),
        }
    });
    let what = StoredValue::new(label.clone());
    let type_in = move |event| {
        let (text, path) = (event_target_value(&event), path.get_value());
        // As in a spreadsheet, an equals sign can be followed by a click.
        match text == "=" && part.can_refer() {
            true => pointer.arm(aim_at(part, &what.read_value(), path.clone())),
            false => pointer.cancel(),
        }
        let value = stored(&field, &text);
        let was_plain = part.peek(|part| path.get(&part.inputs).is_some_and(|was| !is_empty(was) && !was.is_object()));
        editor.enter(typing.get_value(), text);
        // This reads the grid, so it comes before the grid is told to read the change.
        let taken_up = in_grid.filter(|_| !was_plain).map(|cell| cell.taken_up.run(())).unwrap_or_default();
        // A table's shape depends on which cells are filled, and a slider on the number itself.
        if !was_plain || is_empty(&value) || field.slider.is_some() {
            editor.announce(&part.setting(path.clone(), Value::Null));
        }
        let along = taken_up.into_iter().map(|(path, value)| part.setting(path, value)).collect();
        editor.keystroke_unannounced(part.setting(path, value), along);
    };
    // A formula shows its result until its box is entered.
    let enter = move |event: ev::FocusEvent| {
        let stored = part.peek(|part| path.read_value().get(&part.inputs)?.as_str().map(String::from));
        let formula = stored.filter(|text| text.starts_with('=') && !matches!(field.kind, Kind::Text));
        if let Some((formula, input)) = formula.zip(dom::input_of(&event)) {
            input.set_value(&formula);
            input.select();
            editor.enter(typing.get_value(), formula);
        }
    };
    let placeholder =
        move || in_grid.and_then(|cell| cell.suggestion.get()).or_else(|| Some(shown(&field, &field.default?.into())));
    let class = move || {
        let looks = [
            (matches!(field.kind, Kind::Text), "words"),
            (showing.with(|showing| showing.1), "linked"),
            (editor.unused.with(|unused| unused.contains(&name.read_value())), "unused"),
            (in_grid.is_some_and(|cell| cell.suggestion.with(Option::is_some)), "suggested"),
        ];
        looks.into_iter().filter(|look| look.0).map(|look| look.1).collect::<Vec<_>>().join(" ")
    };
    let class = Memo::new(move |_| class());
    view! {
        <input
            type="text"
            class=move || class.get()
            size="1"
            autocomplete="off"
            spellcheck="false"
            data-input=name.get_value()
            aria-label=label
            aria-invalid=invalid
            aria-describedby=about
            readonly=is_unknown
            placeholder=placeholder
            style=("--chars", move || showing.with(|showing| width(&showing.0).to_string()))
            prop:value=move || showing.get().0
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

fn chosen(part: PartEditor, field: Field, path: StoredValue<Path>) -> Memo<&'static str> {
    Memo::new(move |_| {
        let path = path.read_value();
        match Path(path.0[..path.0.len() - 1].to_vec()) {
            holder if holder.0.is_empty() => part.outline(|raw| raw.choice(&field)),
            holder => {
                // A row may infer its choice from any of its cells.
                if field.infer.is_some() {
                    part.editor.edits.track();
                }
                part.read(&holder, |row| Raw(row.as_object().unwrap_or(&Default::default())).choice(&field))
            }
        }
    })
}

/// A control under its label. A choice between a few short options shows them all.
#[component]
pub fn LabeledControl(
    /// The part that it belongs to.
    part: PartEditor,
    /// Its declaration.
    field: &'static Field,
    /// Where it is stored.
    path: Path,
    /// The id of the element that holds its messages.
    about: String,
    /// Whether sighted readers need the label, or have it in a heading.
    show_label: bool,
) -> AnyView {
    let (options, path) = (field.options(), StoredValue::new(path));
    let caption = view! { <span class=if show_label { "" } else { "unseen" }>{field.label}</span> };
    if (2..=3).contains(&options.len()) && options.iter().map(|option| option.1.len()).sum::<usize>() <= 34 {
        let options = options.iter().map(|option| (option.0, option.1)).collect();
        let on_choose = Callback::new(move |option: &str| part.set(path.get_value(), option.into()));
        return view! {
            <div class="field wide" data-input=part.name(&*path.read_value()) title=field.help>
                {caption}
                <Segmented label=field.label options chosen=chosen(part, *field, path) on_choose />
            </div>
        }
        .into_any();
    }
    let class = match options.iter().map(|option| option.1.len()).max() {
        Some(23..) => "field wide",
        Some(_) => "field double",
        None if matches!(field.kind, Kind::Text) => "field double",
        None => "field",
    };
    let point = (part.can_refer() && matches!(field.kind, Kind::Number | Kind::Date)).then(|| {
        view! {
            <PointButton what=field.label aim=Callback::new(move |()| aim_at(part, field.label, path.get_value())) />
        }
    });
    let labeled = view! {
        <label class=class data-help=field.help>
            {caption}
            <Control part field=*field path=path.get_value() label=field.label.into() about />
            {point}
        </label>
    };
    match field.slider {
        Some(step) => view! { <div class="dial">{labeled}<Slider part field path step /></div> }.into_any(),
        None => labeled.into_any(),
    }
}

#[component]
fn Slider(
    /// The part that it belongs to.
    part: PartEditor,
    /// Its declaration, whose legal range it spans.
    field: &'static Field,
    /// Where its value is stored.
    path: StoredValue<Path>,
    /// The smallest move.
    step: f64,
) -> impl IntoView {
    let [least, most] = [field.least, field.most].map(|end| end.map_or(0.0, |end| end.0));
    let value = Memo::new(move |_| {
        let read = part.read(&path.read_value(), |value| read_scalar(field, value).ok()?.number());
        read.or(field.default).unwrap_or(least)
    });
    let slide = move |event| {
        let value = event_target_value(&event).parse().map_or(Value::Null, to_json);
        part.editor.keystroke(part.setting(path.get_value(), value));
    };
    view! {
        <input
            type="range"
            min=least
            max=most
            step=step
            aria-label=format!("{}, slider", field.label)
            aria-valuetext=move || field.unit.quote(value.get())
            prop:value=move || value.get()
            on:input=slide
            on:change=move |_| part.editor.leave()
        />
    }
}
