//! Pasting into a grid, and the import preview: what was read, what is in doubt, and which column goes where.

use super::grid_cursor::{GridCursor, Place};
use crate::app::components::{Alert, Button, Picker, PlainTable, rebuilt};
use crate::app::context::{Dialogs, Toasts};
use crate::app::platform::files::{self, File};
use crate::app::platform::worker;
use crate::exchange::import::{Choices, Import, Paste, Question, import, paste};
use crate::exchange::source::Source;
use crate::input::grid::{Grid, shown};
use crate::input::{Inputs, Kind};
use leptos::prelude::*;
use serde_json::Value;
use std::sync::Arc;

const PREVIEW_ROWS: usize = 8;
const PREVIEW_AGES: usize = 12;
const CODE_PAGES: [(&str, &str); 7] = [
    ("windows-1252", "Western European"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("macintosh", "Mac Roman"),
    ("shift_jis", "Japanese"),
    ("gbk", "Chinese"),
    ("euc-kr", "Korean"),
];

/// A text file that is not Unicode, and the place in [`CODE_PAGES`] of the one that it was read in.
type Legacy = (Arc<Vec<u8>>, usize);

#[derive(Clone, Copy)]
pub struct Importer {
    cursor: GridCursor,
    dialogs: Dialogs,
    toasts: Toasts,
}

impl Importer {
    pub fn new(cursor: GridCursor) -> Self {
        Self { cursor, dialogs: Dialogs::from_context(), toasts: Toasts::from_context() }
    }

    /// Cells that already line up go straight in; anything else is previewed.
    pub fn paste(self, place: Place, text: String) {
        let grid = self.cursor.grid.get_untracked();
        let block = match self.cursor.part.peek(|part| paste(&grid, &part.inputs, place, text)) {
            Paste::Import(source) => return self.preview(source, None),
            Paste::Block(block) => block,
        };
        self.cursor.replace(&|grid, inputs| grid.pasted(inputs, place, &block));
        let is_slashed_date = |(text, column): (&String, &crate::input::grid::GridColumn)| {
            matches!(column.field.kind, Kind::Date) && text.contains('/')
        };
        if block.iter().any(|cells| cells.iter().zip(grid.columns.iter().skip(place.1)).any(is_slashed_date)) {
            self.toasts.say("Dates were read month first. For day first, use Import.");
        }
    }

    pub fn open(self, file: File) {
        leptos::task::spawn_local(async move {
            match files::read(&file).await {
                Ok(bytes) => self.decode((Arc::new(bytes), 0)).await,
                Err(why) => _ = self.cursor.refusal.try_set(why),
            }
        });
    }

    async fn decode(self, (bytes, code_page): Legacy) {
        // Most files are UTF-8 text, which needs no second module.
        let plain = std::str::from_utf8(&bytes).ok().filter(|text| !text.contains('\0') && !text.starts_with("%PDF"));
        let source = match plain {
            Some(text) => Ok(Source::Text { text: text.into(), legacy: false }),
            None => worker::read_source(&bytes, CODE_PAGES[code_page].0).await,
        };
        let is_gone = self.cursor.refusal.try_set(source.as_ref().err().cloned().unwrap_or_default()).is_some();
        if let Some(source) = source.ok().filter(|_| !is_gone) {
            let legacy = matches!(source, Source::Text { legacy: true, .. }).then_some((bytes, code_page));
            self.preview(source, legacy);
        }
    }

    fn preview(self, source: Source, legacy: Option<Legacy>) {
        let (source, label) = (Arc::new(source), self.cursor.grid.with_untracked(|grid| grid.field.label));
        let body = move || view! { <Preview importer=self source=source.clone() legacy=legacy.clone() /> };
        self.dialogs.open(&format!("Import into {label}"), body);
    }
}

#[component]
fn Preview(
    /// Takes the result.
    importer: Importer,
    /// The file's text or sheets.
    source: Arc<Source>,
    /// Present if the code page had to be assumed.
    legacy: Option<Legacy>,
) -> impl IntoView {
    let Importer { cursor, dialogs, .. } = importer;
    // Rare columns can be filled too.
    let grid = cursor.part.outline(|raw| cursor.grid.with(|grid| Grid::of(grid.field, &grid.path, raw.0, true)));
    let (grid, choices) = (StoredValue::new(grid), RwSignal::new(Choices::default()));
    let read: Memo<Import> = Memo::new(move |_| import(&source, &grid.read_value(), &choices.read()));
    let code_page = legacy.map(|(bytes, first)| {
        let (chosen, options) = (RwSignal::new(first), CODE_PAGES.map(|page| page.1.into()).to_vec());
        let read_again =
            move |&at: &usize, _: Option<&_>, _| leptos::task::spawn_local(importer.decode((bytes.clone(), at)));
        Effect::watch(move || chosen.get(), read_again, false);
        view! { <Picker label="Not Unicode; read letters as" options chosen /> }
    });
    let take = move || {
        cursor.replace(&|_, _| read.get_untracked().result.map_err(|refusal| refusal.message));
        dialogs.close();
    };
    let result = rebuilt(move || match &read.read().result {
        Err(refusal) => view! { <Alert message=refusal.message.clone() /> }.into_any(),
        Ok(value) => view! {
            <FirstRows grid=grid.get_value() value=value.clone() />
            <div class="row">
                <Button class="primary" label="Import" on_press=take />
                <p class="hint">"This replaces the grid. Undo brings it back."</p>
            </div>
        }
        .into_any(),
    });
    view! {
        <div class="row controls">
            {code_page}
            <For
                each=move || read.read().questions.clone()
                key=|question| (question.matter, question.label.clone(), question.options.clone())
                children=move |question| view! { <QuestionList question read choices /> }
            />
        </div>
        <p class="hint">{move || read.read().notes.join(" ")}</p>
        {result}
    }
}

/// One thing that the import decided, or must be told.
#[component]
fn QuestionList(
    /// Its words and options.
    question: Question,
    /// The latest reading, which holds the option now chosen.
    read: Memo<Import>,
    /// Takes the answer.
    choices: RwSignal<Choices>,
) -> impl IntoView {
    let (matter, label, options) = (question.matter, question.label.clone(), question.options.clone());
    let chosen = Memo::new(move |_| read.read().questions.iter().find(|asked| asked.matter == matter)?.chosen);
    let option = move |(at, words): (usize, String)| {
        view! { <option value=at prop:selected=move || chosen.get() == Some(at)>{words}</option> }
    };
    let answer = move |event| _ = event_target_value(&event).parse().map(|at| choices.write().answer(&question, at));
    let is_open = move || chosen.get().is_none();
    view! {
        <label class="field">
            <span>{label}</span>
            <select aria-invalid=move || is_open().then_some("true") on:change=answer>
                <option value="" disabled hidden prop:selected=is_open>"Choose"</option>
                {options.into_iter().enumerate().map(option).collect_view()}
            </select>
        </label>
    }
}

#[component]
fn FirstRows(
    /// The grid that is being filled.
    grid: Grid,
    /// Its new value.
    value: Value,
) -> impl IntoView {
    let mut inputs = Inputs::new();
    grid.path.set(&mut inputs, value);
    let filled = Grid::of(grid.field, &grid.path, &inputs, true);
    let (count, is_triangle) = (filled.rows, grid.is_triangle());
    let grid = if is_triangle { filled } else { grid };
    let cell = |row, column| match grid.cell(row, column) {
        Some((path, field)) => path.get(&inputs).map(|value| shown(&field, value)).unwrap_or_default(),
        None => "Year \\ age".into(),
    };
    let shown_rows = 0..count.min(PREVIEW_ROWS + usize::from(is_triangle));
    let is_filled = |column: &usize| shown_rows.clone().any(|row| !cell(row, *column).is_empty());
    let columns: Vec<usize> = (0..grid.columns.len()).filter(is_filled).take(PREVIEW_AGES + 1).collect();
    let mut rows: Vec<Vec<String>> =
        shown_rows.clone().map(|row| columns.iter().map(|&at| cell(row, at)).collect()).collect();
    let headers = match is_triangle {
        true => rows.remove(0),
        false => columns.iter().map(|&at| grid.columns[at].header.clone()).collect(),
    };
    view! {
        <PlainTable caption="The first rows, as they will be read" headers rows />
        <p class="hint">{format!("{} rows in all.", count - usize::from(is_triangle))}</p>
    }
}
