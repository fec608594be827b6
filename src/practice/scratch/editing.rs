//! Putting text into cells: a problem's givens, and formulas that are filled, pasted or moved.

use super::{COLUMNS, Cells, Place, ROWS, Scratch, address, letters};
use crate::input::formula::{Area, Fault, Reference, Value};
use crate::practice::statement::Part;
use std::cell::RefCell;

/// Moves a reference's corners, given the sheet that it names, if any. `None` makes it `#REF!`.
type Mover<'a> = &'a dyn Fn(Option<&str>, &mut [Reference]) -> Option<()>;

/// A formula with each reference moved.
pub fn rewritten(formula: &str, moved: Mover) -> String {
    let (mut copy, mut rest, mut in_text) = (String::new(), formula, false);
    while let Some(next) = rest.chars().next() {
        let starts_word = !in_text && !copy.ends_with(Reference::is_in_word);
        let (sheet, bare) = starts_word.then(|| sheet_named(rest)).flatten().unzip();
        if let Some((first, second, after)) = starts_word.then(|| Reference::read_range(bare.unwrap_or(rest))).flatten()
        {
            let mut corners: Vec<Reference> = std::iter::once(first).chain(second).collect();
            copy +=
                &moved(sheet.as_deref(), &mut corners).map_or(Fault::Reference.code().into(), |()| spelled(&corners));
            rest = after;
        } else {
            in_text ^= next == '"';
            copy.push(next);
            rest = &rest[next.len_utf8()..];
        }
    }
    copy
}

/// The name in `Data!` or `'My data'!`, and what follows.
fn sheet_named(text: &str) -> Option<(String, &str)> {
    if let Some(quoted) = text.strip_prefix('\'') {
        return quoted.split_once("'!").map(|(name, rest)| (name.replace("''", "'"), rest));
    }
    let (name, rest) = text.split_at(text.find(|next: char| !next.is_alphanumeric() && !"._".contains(next))?);
    Some((name.into(), rest.strip_prefix('!').filter(|_| !name.is_empty())?))
}

fn spelled(corners: &[Reference]) -> String {
    let is_whole = corners.iter().any(|corner| corner.row == Reference::LAST_ROW);
    let sign = |fixed: bool| if fixed { "$" } else { "" };
    let corner = |at: &Reference| {
        let row = if is_whole { String::new() } else { format!("{}{}", sign(at.fixed_row), at.row + 1) };
        format!("{}{}{row}", sign(at.fixed_column), letters(at.column))
    };
    corners.iter().map(corner).collect::<Vec<_>>().join(":")
}

/// The ranges on a sheet of this size that a formula names, whether or not the rest of it can be read.
pub(super) fn areas_in(formula: &str, rows: usize, columns: usize) -> Vec<Area> {
    let areas = RefCell::new(Vec::new());
    rewritten(formula, &|_, corners| {
        let is_on_sheet = corners.iter().all(|corner| corner.row < rows && corner.column < columns);
        is_on_sheet.then(|| areas.borrow_mut().push(Area::between(corners[0], corners[corners.len() - 1])))
    });
    areas.into_inner()
}

/// A cell's text as it reads when copied so many rows down and columns across.
pub fn shifted(text: &str, rows: isize, columns: isize) -> String {
    if !text.trim_start().starts_with('=') {
        return text.into();
    }
    let along = |at: usize, fixed: bool, by: isize, size: usize| {
        if fixed { Some(at) } else { at.checked_add_signed(by).filter(|at| *at < size) }
    };
    rewritten(text, &|sheet, corners| {
        for corner in corners {
            corner.row = along(corner.row, corner.fixed_row, rows, ROWS)?;
            corner.column = along(corner.column, corner.fixed_column, columns, COLUMNS)?;
        }
        sheet.is_none().then_some(())
    })
}

/// A cell's formula with one small change, in each way: a sign, a reference taken from or added to 1, or one corner of
/// a reference moved to a number beside it.
pub fn one_edit_from(sheet: &Scratch, at: Place) -> Vec<String> {
    const MOST_COST: usize = 2_000;
    let (formula, mut edits) = (sheet.typed(at), Vec::new());
    if !formula.starts_with('=') || formula.len() > 300 || sheet.formula(at).is_none_or(|own| own.cost() > MOST_COST) {
        return edits;
    }
    for (at, sign) in formula.match_indices(['+', '-', '*', '/', '^']) {
        let is_likely =
            |other: &&str| *other != sign && (sign == "*" || *other == "*" || ![sign, other].contains(&"^"));
        let others = ["+", "-", "*", "/", "^"].into_iter().filter(is_likely);
        edits.extend(others.map(|other| format!("{}{other}{}", &formula[..at], &formula[at + 1..])));
    }
    let starts_a_word = |at: &usize| !formula[..*at].ends_with(|last| Reference::is_in_word(last) || last == ':');
    for at in formula.char_indices().map(|(at, _)| at).filter(starts_a_word) {
        if let Some((_, None, rest)) = Reference::read_range(&formula[at..]) {
            let cell = &formula[at..formula.len() - rest.len()];
            edits.extend(["1-", "1+"].map(|one| format!("{}({one}{cell}){rest}", &formula[..at])));
        }
    }
    let corners = 2 * areas_in(formula, usize::MAX, usize::MAX).len();
    for (edited, (down, across)) in (0..corners).flat_map(|at| [(1, 0), (-1, 0), (0, 1), (0, -1)].map(|by| (at, by))) {
        let passed = RefCell::new(0..);
        edits.push(rewritten(formula, &|_, corners| {
            let is_edited = passed.borrow_mut().next() == Some(edited / 2);
            if let Some(corner) = corners.get_mut(edited % 2).filter(|_| is_edited) {
                (corner.row, corner.column) =
                    (corner.row.checked_add_signed(down)?, corner.column.checked_add_signed(across)?);
                sheet.value((corner.row, corner.column)).answer().ok()?;
            }
            Some(())
        }));
    }
    edits
}

/// A statement's givens from A1 down: each table under its caption, then each sentence after the numbers in it.
/// What will not fit is left off.
pub fn with_givens(parts: &[Part]) -> Cells {
    let (mut lines, mut sentences): (Vec<Vec<String>>, Vec<&String>) = Default::default();
    for part in parts {
        match part {
            Part::Table { caption, headers, rows } => {
                lines.extend((!caption.is_empty()).then(|| vec![caption.clone()]));
                lines.extend(std::iter::once(headers).chain(rows).cloned().chain([Vec::new()]));
            }
            Part::Facts(facts) => sentences.extend(facts),
            Part::Paragraph(text) => sentences.push(text),
            Part::Question(_) => {}
        }
    }
    let stated = sentences.into_iter().map(|sentence| (amounts_in(sentence), sentence));
    lines.extend(
        stated.filter(|line| !line.0.is_empty()).map(|(amounts, words)| [amounts, vec![words.clone()]].concat()),
    );
    let mut cells = Cells::new();
    for (row, line) in lines.iter().take(ROWS).enumerate() {
        for (column, text) in line.iter().take(COLUMNS).enumerate().filter(|(_, text)| !text.is_empty()) {
            // A name that looks like a formula is still only a name.
            let guard = if text.trim_start().starts_with('=') { "'" } else { "" };
            cells.insert(address(row, column), format!("{guard}{text}"));
        }
    }
    cells
}

/// The numbers and dates of a sentence as it writes them, but for years that only name a period.
fn amounts_in(sentence: &str) -> Vec<String> {
    let words: Vec<&str> = sentence.split_whitespace().collect();
    let (mut amounts, mut at) = (Vec::new(), 0);
    while at < words.len() {
        let run = |count: usize| {
            let text = words.get(at..at + count)?.join(" ");
            let text = text.trim_start_matches(['(', '“']).trim_end_matches(['.', ',', ';', ':', ')', '”']);
            let is_year = text.len() == 4 && text.parse().is_ok_and(|year: u32| (1950..2100).contains(&year));
            (matches!(Value::typed(text), Value::Number(_)) && !is_year).then(|| (text.to_string(), count))
        };
        let (amount, count) = run(3).filter(|date| date.0.contains(", ")).or_else(|| run(1)).unzip();
        amounts.extend(amount);
        at += count.unwrap_or(1);
    }
    amounts
}
