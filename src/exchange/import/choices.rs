//! Everything that an import decides, as lists of options that a page can show and set.

/// What a question is about. Where the options are fixed, they come in the order given here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Matter {
    Sheet,
    /// Which of a sheet's tables, in reading order.
    Table,
    /// The file's column for this column of the grid, or role in a triangle; the first option is none.
    Column(usize),
    /// A point, a comma.
    Decimal,
    /// Month first, day first.
    DateOrder,
    /// The value of this column of the file whose rows are kept; the first option is all.
    Rows(usize),
    /// Scale thousands and millions, keep them as written.
    Scale,
    /// What a bare number in a percent column is: a fraction, a percent, a factor.
    Percents,
    /// Cumulative, incremental.
    Amounts,
    /// Months, quarters, half-years, years.
    Ages,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub matter: Matter,
    pub label: String,
    pub options: Vec<String>,
    /// The user's answer, or else what the file shows; `None` if it must be asked.
    pub chosen: Option<usize>,
}

/// The user's answers. The default leaves everything to the file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    answers: Vec<(Matter, usize)>,
    /// Keeps only the rows with this text under this heading.
    pub only: Vec<(String, String)>,
}

impl Choices {
    /// Answers a question. Another sheet or table starts afresh, as its columns are different.
    pub fn answer(&mut self, question: &Question, option: usize) {
        match question.matter {
            Matter::Rows(_) => {
                self.only.retain(|(heading, _)| *heading != question.label);
                let value = question.options.get(option).filter(|_| option > 0);
                self.only.extend(value.map(|value| (question.label.clone(), value.clone())));
                return;
            }
            Matter::Sheet => *self = Self::default(),
            Matter::Table => {
                self.answers.retain(|answer| answer.0 == Matter::Sheet);
                self.only.clear();
            }
            _ => {}
        }
        self.set(question.matter, option);
    }

    pub fn set(&mut self, matter: Matter, option: usize) {
        self.answers.retain(|answer| answer.0 != matter);
        self.answers.push((matter, option));
    }

    pub fn get(&self, matter: Matter) -> Option<usize> {
        self.answers.iter().find(|answer| answer.0 == matter).map(|answer| answer.1)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Refusal {
    pub message: String,
    /// The question whose answer would settle it.
    pub matter: Option<Matter>,
}

impl Refusal {
    pub fn asking(matter: Matter, message: String) -> Self {
        Self { message, matter: Some(matter) }
    }
}

impl From<String> for Refusal {
    fn from(message: String) -> Self {
        Self { message, matter: None }
    }
}

/// The record of one import: what came up, and what was assumed or left out.
pub struct Log<'a> {
    pub choices: &'a Choices,
    pub questions: Vec<Question>,
    pub notes: Vec<String>,
}

impl<'a> Log<'a> {
    pub fn new(choices: &'a Choices) -> Self {
        Self { choices, questions: Vec::new(), notes: Vec::new() }
    }

    /// Lists a question, and gives the user's answer or else the assumed one.
    pub fn ask(&mut self, matter: Matter, label: &str, options: Vec<String>, assumed: Option<usize>) -> Option<usize> {
        let chosen = self.choices.get(matter).filter(|option| *option < options.len()).or(assumed);
        self.questions.push(Question { matter, label: label.into(), options, chosen });
        chosen
    }

    pub fn note(&mut self, note: String) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}

pub fn options(labels: &[&str]) -> Vec<String> {
    labels.iter().map(|label| label.to_string()).collect()
}

/// `“a”, “b” and 3 more`.
pub fn listed(names: &[String]) -> String {
    const MOST: usize = 20;
    let shown: Vec<String> = names.iter().take(MOST).map(|name| format!("“{name:.60}”")).collect();
    shown.join(", ") + &if names.len() > MOST { format!(" and {} more", names.len() - MOST) } else { String::new() }
}
