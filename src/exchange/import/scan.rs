//! Parts a run of rows into tables, each with its titles, heading, data and footnotes.

use super::cell::{is_entry, is_value, is_words, written};
use super::headers::mentions;
use super::heading;
use super::lines::{self, Ages, at, filled, is_single, lead, sentence};
use serde_json::Value;

/// A table by the numbers of its rows.
#[derive(Default)]
pub struct Span {
    pub titles: Vec<usize>,
    pub heading: Vec<usize>,
    pub body: Vec<usize>,
    pub footnotes: Vec<usize>,
}

/// Without `parting`, all that follows the first header is one table.
pub fn spans(rows: &[Vec<Value>], parting: bool) -> Vec<Span> {
    Scan { rows, parting, spans: Vec::new(), held: Vec::new(), gap: false }.run()
}

/// Goes down the rows, holding back all that is not data until the next data shows what it was.
struct Scan<'a> {
    rows: &'a [Vec<Value>],
    parting: bool,
    spans: Vec<Span>,
    held: Vec<usize>,
    /// Whether a blank row has come since the last data.
    gap: bool,
}

impl Scan<'_> {
    fn run(mut self) -> Vec<Span> {
        let rows = self.rows;
        let written: Vec<usize> = (0..rows.len()).filter(|&row| !lines::is_empty(&rows[row])).collect();
        // Where every other line is blank, a blank line says nothing.
        let step = written.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or(1);
        for (index, &row) in written.iter().enumerate() {
            self.gap |= index > 0 && row - written[index - 1] > step;
            let next = written.get(index + 1).map_or(&[][..], |&next| &rows[next]);
            if self.is_data(&rows[row], next) {
                self.take(row, step);
                self.gap = false;
            } else {
                self.held.push(row);
            }
        }
        if let Some(span) = self.spans.last_mut() {
            span.footnotes.append(&mut self.held);
        }
        self.spans
    }

    /// The last row of data, if it is in a table with a header.
    fn above(&self) -> Option<&[Value]> {
        Some(&self.rows[*self.spans.last().filter(|span| !span.heading.is_empty())?.body.last()?])
    }

    fn is_data(&self, row: &[Value], next: &[Value]) -> bool {
        let (above, parted) = (self.above(), self.gap || !self.held.is_empty());
        let held = self.held.last().map(|&held| &self.rows[held][..]).filter(|held| !is_single(held));
        if lines::is_remark(row, above.or(held).map_or(usize::MAX, <[Value]>::len)) {
            return false;
        }
        if !row.iter().any(is_entry) {
            // Labels whose amounts are all missing.
            let labels_only =
                |model: &[Value]| !is_single(row) && filled(row).all(|(column, _)| is_words(at(model, column)));
            return match (above.filter(|_| !parted), held) {
                (Some(above), _) => labels_only(above),
                (_, Some(held)) => {
                    next.iter().any(is_value) && labels_only(next) && filled(held).count() > filled(row).count()
                }
                _ => false,
            };
        }
        let labeled =
            || lead(row).is_some_and(|(_, cell)| cell.as_str().is_some_and(|text| !text.contains(char::is_numeric)));
        if above.is_some() && !parted {
            return !labeled() || lines::ages(row, next) < Ages::Surely;
        }
        let under_heading =
            held.is_some_and(|held| filled(held).count() >= filled(row).count() && !held.iter().any(is_value));
        let amid_data = !parted && self.spans.last().is_some_and(|span| span.body.len() > 1);
        let needed = if above.is_some() || under_heading || amid_data { Ages::Likely } else { Ages::Possibly };
        let beside_heading = held.is_some() || !next.is_empty() && !next.iter().any(is_entry);
        let is_heading = lines::ages(row, next) >= needed
            || lines::is_units(row)
            || beside_heading && lines::is_numbering(row, next)
            // A heading or two may be a number, such as a year or a limit.
            || self.spans.is_empty() && held.is_none() && filled(row).count() == filled(next).count()
                && filled(row).filter(|(column, cell)| is_words(cell) && is_value(at(next, *column))).count() > 1;
        let opens_table = self.held.last().is_some_and(|&held| self.is_header(&self.rows[held], row));
        !is_heading && (opens_table || !self.parting || !above.is_some_and(|above| lines::is_given(row, above)))
    }

    /// Whether a held row can be the header of this row of data.
    fn is_header(&self, row: &[Value], data: &[Value]) -> bool {
        if row.iter().all(|cell| cell.is_null() || is_words(cell))
            && filled(data).count() == 1
            && filled(row).count() == 1
        {
            // One column: its header is the word over it.
            return self.spans.is_empty() && self.rows.iter().all(|row| filled(row).count() <= 1);
        }
        let ages = || lines::ages(row, data) > Ages::No;
        let worded =
            !row.iter().any(is_value) && !written(lead(row).map_or(&Value::Null, |lead| lead.1)).ends_with(':');
        let remark = lines::is_remark(row, usize::MAX) && filled(row).count() < filled(data).count();
        !is_single(row) && !remark && (worded && 2 * filled(row).count() >= filled(data).count() || ages())
            || self.spans.is_empty() && filled(row).count() > 2 && lines::heads(row, data)
    }

    /// Takes from the end of the held rows those that head this row of data.
    fn heading(&mut self, data: &[Value], step: usize) -> Vec<usize> {
        let (rows, left) = (self.rows, lead(data).map_or(0, |lead| lead.0));
        let is_extra = |row: &[Value]| lines::is_numbering(row, data) || lines::is_units(row);
        let is_part =
            |row: &[Value]| is_extra(row) || heading::is_upper(row, left) || lines::ages(row, data) >= Ages::Likely;
        let main = self.held.iter().rposition(|&row| self.is_header(&rows[row], data));
        // Between a header and its data there may be a subtitle, but no loose givens.
        let Some(mut first) = main.filter(|&main| {
            self.held[main + 1..].iter().all(|&row| is_part(&rows[row]) || is_single(&rows[row]))
                && (self.spans.is_empty() || self.held.len() - main <= 4)
        }) else {
            return Vec::new();
        };
        let main = self.held[first];
        while let Some(upper) = first.checked_sub(1).filter(|&upper| self.held[first] - self.held[upper] <= step) {
            let row = &rows[self.held[upper]];
            if !is_part(row) || is_single(row) && lead(row).is_some_and(|lead| lead.0 <= left) {
                break;
            }
            first = upper;
        }
        let (heading, subtitles) = self.held.drain(first..).partition(|&row| row == main || is_part(&rows[row]));
        self.held.extend::<Vec<usize>>(subtitles);
        heading
    }

    fn take(&mut self, row: usize, step: usize) {
        let (rows, data) = (self.rows, &self.rows[row]);
        let mut heading = if self.held.is_empty() { Vec::new() } else { self.heading(data, step) };
        let mut held = std::mem::take(&mut self.held);
        let same = |these: &[usize], those: &[usize]| {
            these.iter().map(|&row| &rows[row]).eq(those.iter().map(|&row| &rows[row]))
        };
        if let Some(span) = self.spans.last_mut() {
            let starts_over = || span.body.first().is_some_and(|&first| lead(&rows[first]) == lead(data));
            let is_new_title = |&title: &usize| {
                !span.titles.iter().any(|&own| rows[own] == rows[title])
                    && !mentions(&sentence(&rows[title]), &["page", "continued"])
                    && !lines::is_remark(&rows[title], usize::MAX)
            };
            let titled = held.iter().any(is_new_title);
            let is_new = match (heading.is_empty(), same(&heading, &span.heading)) {
                (true, _) => {
                    titled && self.gap && starts_over()
                        || span.heading.is_empty()
                            && span.body.len() == 1
                            && self.gap
                            && lines::is_given(&rows[span.body[0]], data)
                }
                // The same header again is a new page of the same table, unless the rows start over.
                (false, true) => {
                    titled || starts_over() && (self.gap || heading.iter().any(|&row| rows[row].iter().any(is_value)))
                }
                (false, false) => true,
            };
            if !is_new || !self.parting && !span.heading.is_empty() {
                let repeated = same(&heading, &span.heading);
                held.append(&mut heading);
                held.sort_unstable();
                // A label with no amounts, in among the data, is data.
                let is_label = |&row: &usize| {
                    !repeated && !lines::is_remark(&rows[row], usize::MAX) && (!self.gap || !self.parting)
                };
                let (labels, remarks): (Vec<usize>, Vec<usize>) = held.into_iter().partition(is_label);
                span.footnotes.extend(remarks);
                span.body.extend(labels.into_iter().chain([row]));
                return;
            }
            let footnotes = held.iter().take_while(|&&row| lines::is_remark(&rows[row], usize::MAX)).count();
            span.footnotes.extend(held.drain(..footnotes));
        }
        // A title with a date or a number in it was taken for data.
        let is_title = |span: &mut Span| {
            span.heading.is_empty() && (!self.parting || span.body.iter().all(|&row| rows[row].iter().any(is_words)))
        };
        if let Some(span) = self.spans.pop_if(is_title) {
            held = [span.titles, span.body, span.footnotes, held].concat();
            held.sort_unstable();
        }
        self.spans.push(Span { titles: held, heading, body: vec![row], footnotes: Vec::new() });
    }
}
