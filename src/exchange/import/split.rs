//! Splits text into cells, by whichever delimiter it uses.

use super::cell::{date_parts, is_entry, is_value};
use super::headers;
use super::periods::Development;
use crate::exchange::source::{Cells, MOST_CELLS, MOST_COLUMNS, MOST_ROWS, too_large};
use serde_json::Value;

/// The cells and their delimiter; a space stands for columns that are only spaced apart, as in a PDF.
pub fn split(text: &str) -> Result<(Cells, char), String> {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let text = &text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    // Excel's own way to name the delimiter.
    if let Some((named @ [_], rest)) =
        text.strip_prefix("sep=").and_then(|rest| rest.split_once('\n')).map(|(line, rest)| (line.as_bytes(), rest))
    {
        return Ok((delimited(rest, named[0])?, char::from(named[0])));
    }
    let sample = &text[..text.floor_char_boundary(20_000)];
    let widespread = |delimiter: &u8| {
        let rows = delimited(sample, *delimiter).unwrap_or_default();
        let with_digits: Vec<_> = rows
            .iter()
            .filter(|row| {
                row.iter().any(|cell| cell.as_str().is_some_and(|cell| cell.contains(|c: char| c.is_ascii_digit())))
            })
            .collect();
        let parted = |row: &&&Vec<Value>| row.len() > 1 && (*delimiter == b'\t' || row.iter().any(is_value));
        let count = with_digits.iter().filter(parted).count();
        count > 0 && (count > 1 || with_digits.len() <= 2) && count * 3 >= with_digits.len()
            || with_digits.is_empty() && rows.iter().any(|row| row.len() > 1)
    };
    let delimiter = [b'\t', b';', b'|'].into_iter().find(widespread).or_else(|| {
        // Commas also part thousands, so they must do better than spaces at leaving whole values.
        let (by_comma, by_space) = (delimited(sample, b',').unwrap_or_default(), spaced(sample).unwrap_or_default());
        let one_column = by_comma.iter().find(|row| !row.is_empty()).is_some_and(|row| row.len() == 1)
            && by_space
                .iter()
                .filter(|row| !row.is_empty())
                .skip(1)
                .all(|row| row.len() <= 1 && row.iter().all(is_value));
        (!one_column && score(&by_comma) >= score(&by_space)).then_some(b',')
    });
    delimiter
        .map_or_else(|| Ok((spaced(text)?, ' ')), |delimiter| Ok((delimited(text, delimiter)?, char::from(delimiter))))
}

/// The first rows of a block copied from a spreadsheet, as a rectangle. A blank cell or line keeps its place.
pub fn block(text: &str, most_rows: usize) -> Result<Vec<Vec<String>>, String> {
    let lines = text.trim_end_matches(['\r', '\n']).lines();
    let rows = delimited(&lines.take(most_rows).collect::<Vec<_>>().join("\n"), b'\t')?;
    let width = rows.iter().filter_map(|row| row.iter().rposition(|cell| !cell.is_null())).max().unwrap_or(0) + 1;
    let cell = |row: &[Value], at: usize| row.get(at).and_then(Value::as_str).unwrap_or("").to_string();
    Ok(rows.iter().map(|row| (0..width).map(|at| cell(row, at)).collect()).collect())
}

fn score(rows: &Cells) -> i64 {
    let cell = |cell: &Value| match cell.as_str().unwrap_or("").trim() {
        // No number is written "000" or "750 895": those are pieces of numbers cut at their commas.
        text if text.len() == 3 && text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit()) => -1,
        text if text.split_whitespace().count() > 1
            && text.split_whitespace().all(|part| is_value(&part.into()))
            && text.parse::<f64>().is_err()
            && !text.contains(',')
            && text.contains(' ')
            && date_parts(text).is_none() =>
        {
            -2
        }
        _ if is_value(cell) => 1,
        _ => 0,
    };
    rows.iter().flatten().map(cell).sum()
}

fn push(rows: &mut Cells, count: &mut usize, mut row: Vec<Value>) -> Result<(), String> {
    let parted = row.len().min(2);
    row.truncate(row.iter().rposition(|cell| !cell.is_null()).map_or(0, |last| (last + 1).max(parted)));
    *count += row.len();
    rows.push(row);
    if rows.len() > 2 * MOST_ROWS || *count > MOST_CELLS || rows[rows.len() - 1].len() > MOST_COLUMNS {
        Err(too_large())
    } else {
        Ok(())
    }
}

fn cell(text: &str) -> Value {
    let text = text.trim_matches(|letter: char| letter.is_whitespace() || letter == '\u{200b}' || letter == '\u{feff}');
    // East Asian keyboards type digits and signs at full width.
    let narrow = |letter: char| {
        if ('！'..='９').contains(&letter) {
            char::from_u32(letter as u32 - 0xFEE0).unwrap_or(letter)
        } else {
            letter
        }
    };
    match text {
        "" => Value::Null,
        _ if text.is_ascii() => text.into(),
        _ => text.chars().map(narrow).collect::<String>().into(),
    }
}

fn delimited(text: &str, delimiter: u8) -> Result<Cells, String> {
    use csv_core::ReadFieldResult::{End, Field, InputEmpty, OutputFull};
    let mut reader = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
    let (mut rows, mut row, mut count) = (Vec::new(), Vec::new(), 0);
    let (mut rest, mut field, mut length) = (text.as_bytes(), vec![0; 4_096], 0);
    loop {
        // The CSV reader would pass over an empty line, which may part two tables.
        while let ([b'\n', after @ ..], 0, true) = (rest, length, row.is_empty()) {
            push(&mut rows, &mut count, Vec::new())?;
            rest = after;
        }
        // A quote after ", " still opens a quoted cell.
        if length == 0 && !row.is_empty() {
            rest = Some(rest.trim_ascii_start())
                .filter(|trimmed| {
                    trimmed.starts_with(b"\"") && rest[..rest.len() - trimmed.len()].iter().all(|byte| *byte == b' ')
                })
                .unwrap_or(rest);
        }
        let (outcome, read, written) = reader.read_field(rest, &mut field[length..]);
        (rest, length) = (&rest[read..], length + written);
        match outcome {
            InputEmpty => {}
            OutputFull => {
                return Err(format!(
                    "A cell in row {} is too long. Check for a quotation mark that is never closed.",
                    rows.len() + 1
                ));
            }
            Field { record_end } => {
                row.push(cell(&String::from_utf8_lossy(&field[..std::mem::take(&mut length)])));
                if record_end {
                    push(&mut rows, &mut count, std::mem::take(&mut row))?;
                }
            }
            End => return Ok(rows),
        }
    }
}

fn spaced(text: &str) -> Result<Cells, String> {
    let (mut rows, mut count) = (Vec::new(), 0);
    for line in text.lines() {
        if let Some(headings) = age_headings(line) {
            push(&mut rows, &mut count, headings)?;
            continue;
        }
        let mut cells: Vec<String> = Vec::new();
        for run in line.split("  ").flat_map(|run| run.split('\t')).map(str::trim).filter(|run| !run.is_empty()) {
            let words: Vec<&str> = run.split(' ').take(4 * MOST_COLUMNS).collect();
            let (mut at, mut after_word) = (0, false);
            while at < words.len() {
                let date = words.get(at..at + 3).map(|three| three.join(" ")).filter(|three| {
                    three.contains(char::is_alphabetic)
                        && !three.starts_with(|first: char| first.is_ascii_digit() && words[at].len() > 2)
                        && is_value(&three.as_str().into())
                });
                let (word, taken) = date.map_or((words[at].to_string(), 1), |date| (date, 3));
                let is_word = !is_entry(&word.as_str().into()) && Development::read(&word, false).is_none();
                match cells.last_mut() {
                    // A currency or percent sign set apart belongs to its number.
                    Some(last) if ["$", "€", "£", "$("].contains(&last.as_str()) || word == "%" => {
                        last.push_str(&word)
                    }
                    Some(last) if after_word && is_word && !["$", "€", "£"].contains(&word.as_str()) => {
                        last.extend([" ", &word])
                    }
                    _ => cells.push(word),
                }
                (at, after_word) =
                    (at + taken, is_word && cells.last().is_some_and(|last| !is_value(&last.as_str().into())));
            }
        }
        push(&mut rows, &mut count, cells.iter().map(|text| cell(text)).collect())?;
    }
    // A header with single spaces came out as one cell; part it by the names that columns usually have.
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let first = rows.iter().position(|row| row.len() == width).unwrap_or(0);
    if let Some(header) = rows[..first].iter_mut().rfind(|row| !row.is_empty())
        && let [Value::String(line)] = &header[..]
        && let Some(parts) = headers::part(line, width)
    {
        *header = parts.into_iter().map(Value::from).collect();
    }
    Ok(rows)
}

/// A spaced line whose ages each take several words: `Accident Year 12 Months 24 Months`, `12 to 24 24 to 36`.
fn age_headings(line: &str) -> Option<Vec<Value>> {
    let words: Vec<&str> = line.split_whitespace().take(3 * MOST_COLUMNS).collect();
    [2, 3].into_iter().find_map(|length| {
        let phrases = words.rchunks_exact(length).map(|phrase| phrase.join(" "));
        let ages: Vec<String> = phrases.take_while(|phrase| Development::read(phrase, false).is_some()).collect();
        let corner = &words[..words.len() - ages.len() * length];
        (ages.len() > 1 && !corner.iter().any(|word| is_value(&(*word).into())))
            .then(|| std::iter::once(corner.join(" ")).chain(ages.into_iter().rev()).map(|text| cell(&text)).collect())
    })
}
