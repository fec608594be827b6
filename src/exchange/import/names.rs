//! How well a header, or a title, names an input.

use super::headers;

/// Beyond the standard spellings: a word, and the words that it means for matching.
const SYNONYMS: [(&str, &str); 34] = [
    ("incur", "reported"),
    ("inc", "reported"),
    ("incd", "reported"),
    ("rpt", "reported"),
    ("report", "reported"),
    ("payments", "paid"),
    ("os", "case"),
    ("outstanding", "case"),
    ("reserve", "case"),
    ("reserves", "case"),
    ("cdf", "factor ultimate"),
    ("ldf", "factor"),
    ("cldf", "factor ultimate"),
    ("factors", "factor"),
    ("olf", "on level factor"),
    ("onlevel", "on level"),
    ("olep", "on level earned premium"),
    ("elr", "expected losses ratio"),
    ("lr", "losses ratio"),
    ("ratios", "ratio"),
    ("pct", "percent"),
    ("severities", "severity"),
    ("avg", "average"),
    ("terr", "territory"),
    ("rel", "relativity"),
    ("earn", "earned"),
    ("writ", "written"),
    ("changes", "change"),
    ("classes", "class"),
    ("uw", "policy"),
    ("underwriting", "policy"),
    ("occurrence", "accident"),
    ("increments", "incremental"),
    ("expenses", "expense"),
];

/// The words that a header run together, such as `CUMPAIDLOSS`, may be made of.
const STEMS: [&str; 29] = [
    "accident",
    "acc",
    "year",
    "yr",
    "development",
    "dev",
    "lag",
    "cumulative",
    "cum",
    "paid",
    "incurred",
    "incur",
    "reported",
    "losses",
    "loss",
    "earned",
    "written",
    "premium",
    "prem",
    "exposure",
    "claims",
    "claim",
    "count",
    "policy",
    "date",
    "effective",
    "rate",
    "change",
    "net",
];

/// A name that has a word of one group is no match for a name that has only others of that group.
const RIVALS: [&[&str]; 7] = [
    &["earned", "written"],
    &["paid", "reported", "case", "ultimate", "open", "closed", "received", "bulk", "ibnr"],
    &["current", "proposed"],
    &["gross", "net", "ceded"],
    &["premium", "exposure", "losses", "count"],
    &["alae", "ulae"],
    &["indemnity", "medical"],
];

/// Words that make a quantity another one, whatever else two names share.
const QUALIFIERS: [&str; 9] = ["count", "ratio", "factor", "percent", "severity", "average", "alae", "salvage", "link"];

fn stems(word: &str) -> Option<Vec<&'static str>> {
    if word.is_empty() {
        return Some(Vec::new());
    }
    STEMS.iter().find_map(|stem| Some([vec![*stem], stems(word.strip_prefix(stem)?)?].concat()))
}

/// The words that carry a name's meaning. With `money`, claims are losses.
pub fn meaning(name: &str, money: bool) -> Vec<String> {
    const EMPTY: [&str; 11] =
        ["of", "and", "to", "the", "in", "by", "amount", "total", "cumulative", "incremental", "value"];
    let spaced = format!(" {} ", headers::words(&name.replace("# of", "count").replace('%', " percent ")).join(" "));
    let spaced = [
        (" to date ", " "),
        (" number of ", " count "),
        (" no of ", " count "),
        (" date of losses ", " accident date "),
        (" losses date ", " accident date "),
        (" case reported ", " reported "),
    ]
    .iter()
    .fold(spaced, |text, (phrase, meant)| text.replace(phrase, meant));
    let parted = spaced
        .split_whitespace()
        .map(|word| stems(word).filter(|_| word.len() < 40).map_or(word.into(), |stems| stems.join(" ")));
    let mut words: Vec<String> = Vec::new();
    for word in headers::words(&parted.collect::<Vec<String>>().join(" ")) {
        let meant = SYNONYMS.iter().find(|synonym| synonym.0 == word).map_or(word.as_str(), |synonym| synonym.1);
        for word in meant.split(' ').map(|word| if money && word == "claims" { "losses" } else { word }) {
            words.extend((!words.iter().any(|known| known == word)).then(|| word.to_string()));
        }
    }
    if has(&words, "count") {
        words.retain(|word| word != "losses");
    }
    if words.iter().any(|word| !EMPTY.contains(&word.as_str())) {
        words.retain(|word| !EMPTY.contains(&word.as_str()));
    }
    words
}

pub fn has(words: &[String], word: &str) -> bool {
    words.iter().any(|own| own == word)
}

/// Whether they name different things, as paid and reported claims do.
pub fn are_rivals(first: &[String], second: &[String]) -> bool {
    RIVALS.iter().any(|group| {
        let any = |words: &[String]| group.iter().any(|word| has(words, word));
        any(first) && any(second) && !group.iter().any(|word| has(first, word) && has(second, word))
    })
}

/// Whether a header names a count, a ratio or the like, where the input is the plain amount.
pub fn is_qualified(header: &[String], input: &[String]) -> bool {
    let with_losses = |word: &str| word == "alae" && has(header, "losses");
    QUALIFIERS.iter().any(|word| has(header, word) && !has(input, word) && !with_losses(word))
}

/// How many of the words that tell an input from its like a title has.
pub fn marks(title: &[String], input: &[String]) -> usize {
    let telling = |word: &&String| {
        QUALIFIERS.contains(&word.as_str()) || RIVALS.iter().any(|group| group.contains(&word.as_str()))
    };
    input.iter().filter(telling).filter(|word| *word != "losses" && has(title, word)).count()
}

/// How alike a header and a name are, from 0 to 1.
pub fn likeness(header: &[String], name: &[String]) -> f64 {
    const VAGUE: [&str; 13] = [
        "date", "year", "earned", "written", "per", "rate", "ratio", "percent", "ultimate", "paid", "reported",
        "current", "expected",
    ];
    let shared: Vec<&String> = header.iter().filter(|word| name.contains(word)).collect();
    let is_part = shared.len() == header.len().min(name.len());
    // Where each has words of its own, one word in common must be what the header is about.
    let by_one_word = matches!(shared[..], [word] if VAGUE.contains(&word.as_str()) || header.last() != Some(word));
    if shared.is_empty() || are_rivals(header, name) || !is_part && by_one_word {
        return 0.0;
    }
    shared.len() as f64 / header.len().max(name.len()) as f64
}
