//! References to cells, and the rectangles that they span.

/// A reference such as `B7` or `$B$7`, counted from zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reference {
    pub row: usize,
    pub column: usize,
    pub fixed_row: bool,
    pub fixed_column: bool,
}

impl Reference {
    /// Reads the reference that starts the text, and returns what follows it. `LOG10(` is not one.
    pub fn read(text: &str) -> Option<(Self, &str)> {
        let (fixed_column, letters, rest) = part(text, u8::is_ascii_alphabetic);
        let (fixed_row, digits, rest) = part(rest, u8::is_ascii_digit);
        if !(1..=3).contains(&letters.len()) || rest.starts_with(|next| Self::is_in_word(next) || next == '(') {
            return None;
        }
        let row = digits.parse::<usize>().ok()?.checked_sub(1)?;
        Some((Self { row, column: column_named(letters), fixed_row, fixed_column }, rest))
    }

    /// The row of the second corner of whole columns, such as `A:B`.
    pub const LAST_ROW: usize = usize::MAX;

    fn read_columns(text: &str) -> Option<(Self, Option<Self>, &str)> {
        let corner = |text, row| {
            let (fixed_column, letters, rest) = part(text, u8::is_ascii_alphabetic);
            let is_column = (1..=3).contains(&letters.len()) && !rest.starts_with(Self::is_in_word);
            is_column.then(|| (Self { row, column: column_named(letters), fixed_row: true, fixed_column }, rest))
        };
        let (first, rest) = corner(text, 0)?;
        let (second, rest) = corner(rest.strip_prefix(':')?, Self::LAST_ROW)?;
        Some((first, Some(second), rest))
    }

    /// Reads a cell or a range. A range has a second corner.
    pub fn read_range(text: &str) -> Option<(Self, Option<Self>, &str)> {
        let Some((first, rest)) = Self::read(text) else { return Self::read_columns(text) };
        let second = rest.trim_start().strip_prefix(':').and_then(|rest| Self::read(rest.trim_start()));
        Some(second.map_or((first, None, rest), |(second, rest)| (first, Some(second), rest)))
    }

    /// Whether the character can be part of a name, a number or a reference.
    pub fn is_in_word(character: char) -> bool {
        character.is_ascii_alphanumeric() || matches!(character, '.' | '_' | '$')
    }
}

fn column_named(letters: &str) -> usize {
    letters.bytes().fold(0, |sum, letter| sum * 26 + usize::from(letter & 31)) - 1
}

/// Whether a `$` leads, the run of one kind of character after it, and the rest.
fn part(text: &str, belongs: fn(&u8) -> bool) -> (bool, &str, &str) {
    let bare = text.strip_prefix('$').unwrap_or(text);
    let (run, rest) = bare.split_at(bare.bytes().take_while(belongs).count());
    (bare.len() < text.len(), run, rest)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub top: usize,
    pub left: usize,
    pub rows: usize,
    pub columns: usize,
}

impl Area {
    pub fn between(first: Reference, second: Reference) -> Self {
        Self {
            top: first.row.min(second.row),
            left: first.column.min(second.column),
            rows: first.row.abs_diff(second.row).saturating_add(1),
            columns: first.column.abs_diff(second.column) + 1,
        }
    }

    /// Each row and column, in reading order.
    pub fn places(self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.rows * self.columns).map(move |at| (self.top + at / self.columns, self.left + at % self.columns))
    }
}
