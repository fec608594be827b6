//! Every address of the app. All live in the fragment, so that any static host and `file://` work, and nothing typed
//! reaches a server.

use crate::method::{Level, Method};
use crate::scenario::link;
use serde_json::Value;

/// Ids and codes are as the address spells them; the page that opens says whether they name anything.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Route {
    #[default]
    Home,
    Solve {
        method: String,
        start: Start,
    },
    /// A scenario, by its link code.
    Scenario(String),
    Practice,
    FreshProblem {
        method: String,
        level: Level,
    },
    /// A fresh problem that invites the mistake whose name has this slug.
    Drill {
        method: String,
        mistake: String,
    },
    /// A fresh question in parts, on a task, a topic or a method by its id, or on any if that is empty.
    Case(String),
    /// A problem, by its link code.
    Problem(String),
    /// `which` is a question's id, a topic's or a task's, or empty for any; `within` is what the next one comes from.
    Concepts {
        which: String,
        within: String,
    },
    /// `which` is a family's id or a task's, or else any exhibit is drawn.
    Exhibit {
        which: String,
        seed: Option<u64>,
    },
    /// A direction question, by its seed.
    Directions(Option<u64>),
    Exam,
    /// A paper, by its link code.
    Paper(String),
    Set,
    Progress,
    Formulas,
    Saved,
    SavedScenario(String),
    Compare(String, String),
    /// The path of an address that leads nowhere.
    Unknown(String),
}

/// What a method's page opens on.
#[derive(Clone, Debug, PartialEq)]
pub enum Start {
    FirstExample,
    /// The example whose title has this slug.
    Example(String),
    Blank,
    /// A scenario that is too large for the address to hold.
    Large,
}

impl Route {
    pub fn parse(hash: &str) -> Self {
        let parts: Vec<&str> = hash.trim_start_matches('#').split('/').filter(|part| !part.is_empty()).collect();
        let part = |at: usize| parts.get(at).map_or(String::new(), |part| part.to_string());
        let code = || parts[1..].join("/");
        match parts[..] {
            [] | ["solve"] => Self::Home,
            ["solve", _] => Self::Solve { method: part(1), start: Start::FirstExample },
            ["solve", _, "blank", ..] => Self::Solve { method: part(1), start: Start::Blank },
            ["solve", _, "large", ..] => Self::Solve { method: part(1), start: Start::Large },
            ["solve", ..] => Self::Solve { method: part(1), start: Start::Example(part(2)) },
            ["s", ..] => Self::Scenario(code()),
            ["practice"] => Self::Practice,
            ["practice", _, "drill", _] => Self::Drill { method: part(1), mistake: part(3) },
            ["practice", ..] => {
                Self::FreshProblem { method: part(1), level: Level::named(&part(2)).unwrap_or_default() }
            }
            ["case", ..] => Self::Case(part(1)),
            ["exhibit", ..] => Self::Exhibit { which: part(1), seed: part(2).parse().ok() },
            ["set"] => Self::Set,
            ["p", ..] => Self::Problem(code()),
            ["concepts", ..] => Self::Concepts { which: part(1), within: part(2) },
            ["directions", ..] => Self::Directions(part(1).parse().ok()),
            ["exam"] => Self::Exam,
            ["e", ..] => Self::Paper(code()),
            ["progress"] => Self::Progress,
            ["formulas"] => Self::Formulas,
            ["saved"] => Self::Saved,
            ["saved", _] => Self::SavedScenario(part(1)),
            ["compare", _, _] => Self::Compare(part(1), part(2)),
            _ => Self::Unknown(parts.join("/")),
        }
    }

    /// The route in a pasted link, or for a bare code its scenario.
    pub fn pasted(text: &str) -> Option<Self> {
        let text: String = text.split_whitespace().collect();
        match text.split_once("#/") {
            Some((_, path)) => Some(Self::parse(path)),
            None => (text.len() > 20 && text.split_once('.')?.0.parse::<u8>().is_ok()).then_some(Self::Scenario(text)),
        }
    }

    pub fn solve(method: &Method, start: Start) -> Self {
        Self::Solve { method: method.id.into(), start }
    }

    pub fn method(method: &Method) -> Self {
        Self::solve(method, Start::FirstExample)
    }

    pub fn example(method: &Method, title: &str) -> Self {
        Self::solve(method, Start::Example(slug(title)))
    }

    pub fn fresh_problem(method: &Method, level: Level) -> Self {
        Self::FreshProblem { method: method.id.into(), level }
    }

    pub fn drill(method: &str, mistake: &str) -> Self {
        Self::Drill { method: method.into(), mistake: slug(mistake) }
    }

    pub fn concepts(which: &str) -> Self {
        Self::Concepts { which: which.into(), within: String::new() }
    }

    pub fn exhibit(which: &str) -> Self {
        Self::Exhibit { which: which.into(), seed: None }
    }

    /// The route of this kind that carries a document; `None` if that is too large for a link.
    pub fn carrying(kind: fn(String) -> Self, document: &Value) -> Option<Self> {
        link::encode(document).map(kind)
    }

    /// Whether it brings back what is on its page.
    pub fn holds_its_page(&self) -> bool {
        !matches!(self, Self::Solve { start: Start::Large, .. })
    }
}

impl std::fmt::Display for Route {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let seed;
        let parts: &[&str] = match self {
            Self::Home => &[],
            Self::Solve { method, start: Start::FirstExample } => &["solve", method],
            Self::Solve { method, start: Start::Example(slug) } => &["solve", method, slug],
            Self::Solve { method, start: Start::Blank } => &["solve", method, "blank"],
            Self::Solve { method, start: Start::Large } => &["solve", method, "large"],
            Self::Scenario(code) => &["s", code],
            Self::Practice => &["practice"],
            Self::FreshProblem { method, level } => &["practice", method, level.name()],
            Self::Drill { method, mistake } => &["practice", method, "drill", mistake],
            Self::Case(which) => &["case", which],
            Self::Exhibit { which, seed: drawn } => {
                seed = drawn.map(|seed| seed.to_string()).unwrap_or_default();
                &["exhibit", which, &seed]
            }
            Self::Set => &["set"],
            Self::Problem(code) => &["p", code],
            Self::Concepts { which, within } => &["concepts", which, within],
            Self::Directions(drawn) => {
                seed = drawn.map(|seed| seed.to_string()).unwrap_or_default();
                &["directions", &seed]
            }
            Self::Exam => &["exam"],
            Self::Paper(code) => &["e", code],
            Self::Progress => &["progress"],
            Self::Formulas => &["formulas"],
            Self::Saved => &["saved"],
            Self::SavedScenario(id) => &["saved", id],
            Self::Compare(first, second) => &["compare", first, second],
            Self::Unknown(path) => &[path],
        };
        write!(out, "#/{}", parts.join("/").trim_end_matches('/'))
    }
}

/// A title as part of an address or a file name.
pub fn slug(title: &str) -> String {
    let lower = title.to_lowercase();
    let words = lower.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    words.take(12).collect::<Vec<_>>().join("-")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_released_route_parses_and_prints_as_it_was() {
        let solve = |start| Route::Solve { method: "glm".into(), start };
        for (address, route) in [
            ("#/", Route::Home),
            ("#/solve/glm", solve(Start::FirstExample)),
            ("#/solve/glm/a-title", solve(Start::Example("a-title".into()))),
            ("#/solve/glm/blank", solve(Start::Blank)),
            ("#/solve/glm/large", solve(Start::Large)),
            ("#/s/1.eJ_-", Route::Scenario("1.eJ_-".into())),
            ("#/p/1.eJ", Route::Problem("1.eJ".into())),
            ("#/e/1.eJ", Route::Paper("1.eJ".into())),
            ("#/practice", Route::Practice),
            ("#/practice/glm/warm-up", Route::FreshProblem { method: "glm".into(), level: Level::WarmUp }),
            ("#/practice/glm/drill/added-the-factors", Route::drill("glm", "Added the factors")),
            ("#/concepts", Route::concepts("")),
            ("#/concepts/premium", Route::concepts("premium")),
            ("#/concepts/q1/premium", Route::Concepts { which: "q1".into(), within: "premium".into() }),
            ("#/directions", Route::Directions(None)),
            ("#/directions/7", Route::Directions(Some(7))),
            ("#/case/A7", Route::Case("A7".into())),
            ("#/exhibit/any/7", Route::Exhibit { which: "any".into(), seed: Some(7) }),
            ("#/set", Route::Set),
            ("#/exam", Route::Exam),
            ("#/progress", Route::Progress),
            ("#/formulas", Route::Formulas),
            ("#/saved", Route::Saved),
            ("#/saved/18f-2a", Route::SavedScenario("18f-2a".into())),
            ("#/compare/a/b", Route::Compare("a".into(), "b".into())),
            ("#/no/such", Route::Unknown("no/such".into())),
        ] {
            assert_eq!(Route::parse(address), route);
            assert_eq!(route.to_string(), address);
        }
    }

    #[test]
    fn loose_spellings_lead_to_the_same_pages() {
        for (loose, address) in
            [("", "#/"), ("#/solve", "#/"), ("#saved/", "#/saved"), ("#/practice/glm", "#/practice/glm/exam")]
        {
            assert_eq!(Route::parse(loose).to_string(), address);
        }
        let code = "1.abcdefghijklmnopqrstuvwxyz";
        for pasted in [code.into(), format!("https://example.org/a/#/s/{}\n{}", &code[..9], &code[9..])] {
            assert_eq!(Route::pasted(&pasted), Some(Route::Scenario(code.into())));
        }
        assert_eq!(Route::pasted("chain ladder"), None);
    }
}
