use super::*;
use crate::practice::statement::Part;

fn cells(typed: &[(&str, &str)]) -> Cells {
    typed.iter().map(|(address, text)| (address.to_string(), text.to_string())).collect()
}

/// The sheet that `cases.txt` refers to.
fn givens() -> Cells {
    let rows = [
        ["2011", "100", "$1,870,000", "apple", "10/1/2013"],
        ["2012", "108", "+4.5%", "TRUE", "July 1, 2015"],
        ["2013", "115", "", "12 months", ""],
        ["2014", "127", "(500)", "0", ""],
        ["2015", "133", "2.5", "=1/0", ""],
    ];
    (0..25).map(|at| (address(at / 5, at % 5), rows[at / 5][at % 5].to_string())).collect()
}

fn with_formula(formula: &str) -> Scratch {
    let mut cells = givens();
    cells.insert("A9".into(), formula.into());
    Scratch::new(&cells)
}

/// Each line is a formula and its result in LibreOffice 7.4, with ranges in array mode. Where Excel is known to differ,
/// the line has Excel's result and says so.
#[test]
fn matches_libreoffice() {
    let cases: Vec<Vec<&str>> = include_str!("cases.txt").lines().map(|line| line.split(" | ").collect()).collect();
    assert!(cases.len() >= 150);
    let differs = |case: &&Vec<&str>| match (&with_formula(case[0]).cell((8, 0)).value, case[1].parse::<f64>()) {
        (Value::Number(number), Ok(expected)) => (number - expected).abs() > expected.abs() * 1e-12,
        (Value::Text(text), _) => format!("\"{text}\"") != case[1],
        (value, _) => value.show(15) != case[1],
    };
    assert_eq!(cases.iter().filter(differs).collect::<Vec<_>>(), Vec::<&Vec<&str>>::new());
}

#[test]
fn shows_constants_as_typed_and_results_to_eight_digits() {
    let sheet = Scratch::new(&givens());
    assert_eq!((sheet.show((0, 2)).as_str(), sheet.show((99, 99)).as_str()), ("$1,870,000", ""));
    assert!([(0, 2), (0, 4), (2, 3)].map(|at| sheet.value(at).answer().is_ok()) == [true, true, false]);
    for (formula, shown) in [
        ("=2/3", "0.66666667"),
        ("=C1/7", "267,142.86"),
        ("=-C1*1000.0001", "−1,870,000,187"),
        ("=$1,000*1.1", "1,100"),
        ("=1/3000", "0.00033333333"),
        ("=2^70", "1.1805916E+21"),
        ("=9.999999999E-10", "1E-09"),
        ("=B1:B5", "#SPILL!"),
        ("=A151", "#REF!"),
        ("=SUM(A1:AA2)", "#REF!"),
        ("=1+", "#ERROR!"),
    ] {
        assert_eq!(with_formula(formula).show((8, 0)), shown, "{formula}");
    }
    assert_eq!(with_formula("=ROUND(1)").why((8, 0)), Some("ROUND takes 2 arguments."));
}

#[test]
fn answers_and_results_come_from_cells() {
    let sheet = Scratch::new(&cells(&[("A10", "=B2*2"), ("B2", "=C2+1"), ("C2", "4"), ("D2", "=C2>1"), ("?", "=1")]));
    assert_eq!(Vec::from_iter(sheet.numbers()), [((1, 1), 5.0), ((1, 2), 4.0), ((9, 0), 10.0)]);
    assert_eq!(sheet.evaluate("a10/$C$2 - 1"), Ok(1.5));
    assert_eq!(sheet.evaluate("Z99").unwrap_err(), "The formula refers to an empty cell.");
    assert_eq!(sheet.evaluate("1/Z99").unwrap_err(), "The formula divides by zero.");
}

#[test]
fn a_cycle_marks_only_the_cells_that_depend_on_it() {
    let typed = [("A1", "=IFERROR(B1,0)"), ("B1", "=COUNT(A1)+E1"), ("C1", "=B1"), ("D1", "=SUM(D1:D2)"), ("E1", "=2")];
    let sheet = Scratch::new(&cells(&typed));
    let shown: Vec<String> = (0..5).map(|column| sheet.show((0, column))).collect();
    assert_eq!(shown, ["#CYCLE!", "#CYCLE!", "#CYCLE!", "#CYCLE!", "2"]);
}

fn filled(text: impl Fn(usize) -> String) -> Cells {
    (0..ROWS * COLUMNS).map(|at| (address(at / COLUMNS, at % COLUMNS), text(at))).collect()
}

#[test]
fn long_chains_and_deep_formulas_need_little_stack() {
    let work = || {
        let mut chain = filled(|at| format!("={}+1", address((at + 1) / COLUMNS, (at + 1) % COLUMNS)));
        for (last, first) in [("1", "3,900"), ("=A1", "#CYCLE!")] {
            chain.insert("Z150".into(), last.into());
            assert_eq!(Scratch::new(&chain).show((0, 0)), first);
        }
        assert_eq!(with_formula(&format!("=1{}", "+1".repeat(900))).show((8, 0)), "901");
        assert_eq!(with_formula(&format!("={}", "1=1&1+1*1^SUM(".repeat(100))).show((8, 0)), "#ERROR!");
    };
    std::thread::Builder::new().stack_size(256 * 1024).spawn(work).unwrap().join().unwrap();
}

#[test]
fn cost_is_bounded() {
    let sheet = Scratch::new(&filled(|at| if at < COLUMNS * 75 { "1" } else { "=SUM(A1:Z75)" }.into()));
    assert!((100..=BUDGET / 1950).contains(&(sheet.numbers().count() - COLUMNS * 75)));
    assert_eq!(sheet.show((149, 25)), "#LIMIT!");
}

#[test]
fn addresses_go_both_ways() {
    assert_eq!((address(6, 1).as_str(), place("B7"), place("z150")), ("B7", Some((6, 1)), Some((149, 25))));
    for text in ["", "A0", "A151", "AA1", "7", "B7 ", "É1", "A99999999999999999999999"] {
        assert_eq!(place(text), None, "{text}");
    }
}

#[test]
fn copying_moves_relative_references() {
    for (text, rows, columns, copy) in [
        ("=A1+$A1+A$1+$A$1", 2, 1, "=B3+$A3+B$1+$A$1"),
        ("=sum(b$2:b5) × 1E5+$5", 1, 0, "=sum(B$2:B6) × 1E5+$5"),
        ("=LOG10(A1)&\"A1\"\"B2\"&A1", 1, 0, "=LOG10(A2)&\"A1\"\"B2\"&A2"),
        ("=A1+B2", -1, 0, "=#REF!+B1"),
        ("=SUM(Y1:Z1)", 0, 1, "=SUM(#REF!)"),
        ("=A150", isize::MAX, isize::MIN, "=#REF!"),
        ("A1", 1, 1, "A1"),
    ] {
        assert_eq!(shifted(text, rows, columns), copy);
    }
}

#[test]
fn tables_are_laid_out_under_their_captions() {
    let table = |caption: &str| Part::Table {
        caption: caption.into(),
        headers: vec!["Year".into(), "12 months".into()],
        rows: vec![vec!["2020".into(), "$1,500".into()], vec!["2021".into(), String::new()]],
    };
    let cells = with_givens(&[Part::Paragraph("Given:".into()), table("Paid"), table("Reported")]);
    assert_eq!([&cells["A1"], &cells["B2"], &cells["A6"]], ["Paid", "12 months", "Reported"]);
    assert_eq!((cells.len(), Scratch::new(&cells).evaluate("SUM(B1:B9)")), (12, Ok(3000.0)));
}

#[test]
fn givens_in_sentences_get_cells_of_their_own() {
    let facts = ["Rates rose 4.5% on July 1, 2021.", "Policies are annual.", "In 2023, premium was $1,800 (net)."];
    let cells = with_givens(&[Part::Facts(facts.map(String::from).to_vec())]);
    assert_eq!(Vec::from_iter(cells.values()), ["4.5%", "$1,800", "July 1, 2021", facts[2], facts[0]]);
}

/// Cases spliced into one another at random, in cells that refer to one another.
#[test]
fn random_sheets_give_finite_numbers_or_explained_errors() {
    let cases: Vec<&str> = include_str!("cases.txt").lines().filter_map(|line| line.split(" | ").next()).collect();
    let scraps = ["", "", "+", "^", ",", ":", "(", ")", "\"", "$", "%", "é", "−", "1E308", "1E-320", "-9E99", "A1:E5"];
    let mut random = fastrand::Rng::with_seed(9);
    let mut numbers = 0;
    for _ in 0..1500 {
        let mut cells = givens();
        for _ in 0..6 {
            let (case, other) = (random.choice(&cases).unwrap(), random.choice(&cases).unwrap());
            let cut = random.usize(1..=case.len());
            let insert = if random.bool() { &other[1..] } else { random.choice(scraps).unwrap() };
            let text = format!("{}{insert}{}", &case[..cut], &case[(cut + random.usize(..3)).min(case.len())..]);
            let text = if random.u8(..3) == 0 { case.to_string() } else { text };
            cells.insert(address(random.usize(..8), random.usize(..8)), shifted(&text, random.isize(-1..2), 0));
        }
        let sheet = Scratch::new(&cells);
        for (row, column) in (0..64).map(|at| (at / 8, at % 8)) {
            assert_eq!(matches!(sheet.value((row, column)), Value::Error(_)), sheet.why((row, column)).is_some());
            assert!(
                sheet.value((row, column)).answer().is_err() || !sheet.show((row, column)).contains('—'),
                "{cells:?}"
            );
        }
        for ((row, column), number) in sheet.numbers().filter(|(at, _)| sheet.formula(*at).is_some()) {
            assert!(number.is_finite() && sheet.evaluate(&address(row, column)) == Ok(number), "{cells:?}");
            numbers += 1;
        }
    }
    assert!(numbers > 1000, "{numbers}");
}
