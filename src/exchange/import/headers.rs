//! The many ways that people spell a column's name.

/// A spelling, and the words that it stands for.
const SPELLINGS: [(&str, &str); 40] = [
    ("ay", "accident year"),
    ("cy", "calendar year"),
    ("py", "policy year"),
    ("ry", "report year"),
    ("acc", "accident"),
    ("acct", "account"),
    ("cal", "calendar"),
    ("pol", "policy"),
    ("yr", "year"),
    ("years", "year"),
    ("qtr", "quarter"),
    ("mos", "months"),
    ("mo", "months"),
    ("ep", "earned premium"),
    ("wp", "written premium"),
    ("ee", "earned exposure"),
    ("prem", "premium"),
    ("premiums", "premium"),
    ("exposures", "exposure"),
    ("expos", "exposure"),
    ("exp", "exposure"),
    ("loss", "losses"),
    ("claim", "claims"),
    ("counts", "count"),
    ("cnt", "count"),
    ("rptd", "reported"),
    ("rep", "reported"),
    ("incurred", "reported"),
    ("pd", "paid"),
    ("ult", "ultimate"),
    ("eff", "effective"),
    ("dt", "date"),
    ("chg", "change"),
    ("dev", "development"),
    ("val", "valuation"),
    ("eval", "valuation"),
    ("evaluation", "valuation"),
    ("amt", "amount"),
    ("cum", "cumulative"),
    ("incr", "incremental"),
];

/// A header's words in lower case and in full, without units in brackets: `Accident Yr` and `AY` come out alike.
pub fn words(header: &str) -> Vec<String> {
    let (mut plain, mut depth, mut previous) = (String::new(), 0u8, ' ');
    for letter in header.chars() {
        depth = if "([".contains(letter) { depth.saturating_add(1) } else { depth };
        // EarnedPremium is two words.
        plain.extend((previous.is_lowercase() && letter.is_uppercase()).then_some(' '));
        plain.push(if depth == 0 && (letter.is_alphanumeric() || letter == '.' && previous.is_ascii_digit()) {
            letter
        } else {
            ' '
        });
        (depth, previous) = (if ")]".contains(letter) { depth.saturating_sub(1) } else { depth }, letter);
    }
    let spelled_out = |word: &str| {
        SPELLINGS.iter().find(|spelling| spelling.0 == word).map_or(word.to_string(), |spelling| spelling.1.into())
    };
    plain
        .to_lowercase()
        .split_whitespace()
        .map(spelled_out)
        .collect::<Vec<_>>()
        .join(" ")
        .split_whitespace()
        .map(String::from)
        .collect()
}

pub fn mentions(text: &str, any_of: &[&str]) -> bool {
    words(&text.replace(['(', '['], " ")).iter().any(|word| any_of.contains(&word.as_str()))
}

/// Parts a line of headers that has only single spaces, if it falls into so many columns.
pub fn part(line: &str, columns: usize) -> Option<Vec<String>> {
    const ENDINGS: [&str; 13] = [
        "year", "date", "premium", "exposure", "losses", "claims", "count", "change", "age", "amount", "factor",
        "ratio", "weight",
    ];
    let each: Vec<String> = line.split(' ').map(String::from).collect();
    let ends = |word: &String| words(word).last().is_some_and(|last| ENDINGS.contains(&last.as_str()));
    let phrases: Vec<String> = each.split_inclusive(ends).map(|phrase| phrase.join(" ")).collect();
    [each, phrases].into_iter().find(|parts| parts.len() == columns && columns > 1)
}
