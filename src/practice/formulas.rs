//! A method's key formulas, taken from the worksheets of its examples.

use crate::method::Method;
use crate::scenario::examples;
use crate::worksheet::Worksheet;
use crate::worksheet::print::Piece;

const MOST_FORMULAS: usize = 8;

/// The marked lines and the answers, each kind once, with its label.
pub fn of(method: &Method) -> Vec<(String, Vec<Piece>)> {
    let mut formulas: Vec<(String, Vec<Piece>)> = Vec::new();
    for work in
        examples(method).iter().filter(|example| !example.is_slow()).take(4).filter_map(|example| example.solve().ok())
    {
        let mut found: Vec<(String, Vec<Piece>)> = Vec::new();
        // From the end, since a first row is often a special case.
        for figure in
            (0..work.figures.len()).rev().filter(|figure| work.figures[*figure].marked || work.answers.contains(figure))
        {
            let label = &work.heading(figure).label;
            if work.figures[figure].key != "total" && found.iter().chain(&formulas).all(|known| known.0 != *label) {
                found.extend(general(&work, figure).map(|formula| (label.clone(), formula)));
            }
        }
        formulas.extend(found.into_iter().take(MOST_FORMULAS - formulas.len()).rev());
    }
    formulas
}

/// The formula without this example's years and levels; `None` if it makes no sense without them.
fn general(work: &Worksheet, figure: usize) -> Option<Vec<Piece>> {
    fn strip(pieces: Vec<Piece>, names: &mut Vec<(usize, String)>) -> Vec<Piece> {
        let piece = |piece| match piece {
            Piece::Figure(figure, name) => {
                names.push((figure, name.split(" [").next().unwrap_or_default().into()));
                Piece::Text(names[names.len() - 1].1.clone())
            }
            Piece::Grouped(inner) => Piece::Grouped(strip(inner, names)),
            Piece::Fraction(top, bottom) => Piece::Fraction(strip(top, names), strip(bottom, names)),
            Piece::Exponent(inner) => Piece::Exponent(strip(inner, names)),
            text => text,
        };
        pieces.into_iter().map(piece).collect()
    }
    let (words, mut names) = (work.in_words(figure), Vec::new());
    let is_alias = matches!(words[..], [Piece::Figure(..)]);
    let formula = strip(words, &mut names);
    let own = work.heading(figure).label.to_lowercase();
    let confusable = names.iter().any(|(source, name)| {
        name.to_lowercase() == own || names.iter().any(|other| other.0 != *source && other.1 == *name)
    });
    (!is_alias && !confusable && !work.sources(figure).is_empty() && names.len() <= 9).then_some(formula)
}

#[cfg(test)]
mod tests {
    use crate::worksheet::print::flatten;

    #[test]
    fn the_parallelograms_formulas_come_from_its_worksheet() {
        let formulas = super::of(crate::scenario::method_named("parallelogram").unwrap());
        assert!(formulas.iter().any(|(label, formula)| label == "On-level factor"
            && flatten(formula) == "current rate level ÷ average rate level"));
    }
}
