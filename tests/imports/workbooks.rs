//! More workbooks of each kind.

use super::{imported, triangle};
use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};
use serde_json::json;
use std::io::{Cursor, Write};

/// A sheet from lines of cells parted by commas. `=` starts a formula with no stored result, and `@` a number's format.
fn sheet<'a>(workbook: &'a mut Workbook, name: &str, lines: &str) -> &'a mut Worksheet {
    let sheet = workbook.add_worksheet().set_name(name).unwrap().set_formula_result_default("");
    for (row, line) in (0..).zip(lines.lines()) {
        for (column, cell) in (0..).zip(line.split(',')).filter(|(_, cell)| !cell.is_empty()) {
            let (cell, format) = cell.split_once('@').unwrap_or((cell, ""));
            match cell.parse::<f64>() {
                Ok(number) => sheet.write_with_format(row, column, number, &Format::new().set_num_format(format)),
                Err(_) if cell.starts_with('=') => sheet.write(row, column, Formula::new(cell)),
                Err(_) => sheet.write(row, column, cell),
            }
            .unwrap();
        }
    }
    sheet
}

fn book(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    sheets.iter().for_each(|(name, lines)| _ = sheet(&mut workbook, name, lines));
    workbook.save_to_buffer().unwrap()
}

#[test]
fn formats_say_what_a_number_is() {
    let changes = book(&[("Rates", "Date,Change %\n44378,1.05@0%\n44927,3\n45000,2.5@0.0\"%\"")]);
    let changes = imported(&changes, "parallelogram.rate_changes", &[]).unwrap();
    assert_eq!([0, 1, 2].map(|row| changes[row]["change"].as_f64().unwrap()), [1.05, 0.03, 0.025]);
    let classes = book(&[("Classes", "Class,Exposure\n7@000,5@0.00\n1.1@0.00,6")]);
    let expected = json!([{"class": "007", "exposure": 5}, {"class": "1.10", "exposure": 6}]);
    assert_eq!(imported(&classes, "class-review.classes", &[]), Ok(expected));
}

#[test]
fn merged_titles_head_their_own_triangles() {
    let mut workbook = Workbook::new();
    let both = sheet(&mut workbook, "Data", "\n\n\n,12,24,,,12,24\n2021,1,2,,2021,3,4\n2022,1,,,2022,3");
    for (top, left, bottom, right, text) in [
        (0, 0, 0, 6, "Acme: all amounts in $000"),
        (1, 0, 1, 2, "Paid claims"),
        (1, 4, 1, 6, "Incurred claims"),
        (2, 0, 3, 0, "Accident Year"),
        (2, 1, 2, 2, "Age in months"),
        (2, 4, 3, 4, "Accident Year"),
        (2, 5, 2, 6, "Age in months"),
    ] {
        both.merge_range(top, left, bottom, right, text, &Format::new()).unwrap();
    }
    let read = imported(&workbook.save_to_buffer().unwrap(), "development-technique.reported", &[]);
    assert_eq!(read, Ok(triangle(&[12, 24], &[("2021", &[3000, 4000]), ("2022", &[3000])])));
}

#[test]
fn the_sheet_that_fits_is_taken() {
    let sheets = [
        ("Notes", "Read me"),
        ("Premium", "Year,Premium\n2021,5\n2022,6"),
        ("Reported", "AY,12,24\n2021,3,4"),
        ("Paid", "AY,12,24\n2021,1,2"),
    ];
    assert_eq!(
        imported(&book(&sheets), "development-technique.paid", &[]),
        Ok(triangle(&[12, 24], &[("2021", &[1, 2])]))
    );
    assert!(imported(&book(&sheets), "chain-ladder.losses", &[]).unwrap_err().contains("“reported”, “paid”. choose"));
    let sheets = [("Wide", &*"1,".repeat(301)), ("Small", "AY,12,24\n2021,1,2")];
    assert!(imported(&book(&sheets), "chain-ladder.losses", &[]).is_ok());
    assert!(imported(&book(&sheets), "chain-ladder.losses", &["--sheet", "Wide"]).unwrap_err().contains("too large"));
}

#[test]
fn a_formula_is_worked_out_or_named() {
    let forward = book(&[("Data", "AY,12,24\n2021,=C2/2,=SUM(B3:B3)*4\n=A2+1,5\n\n=Other!A1")]);
    let expected = triangle(&[12, 24], &[("2021", &[10, 20]), ("2022", &[5])]);
    assert_eq!(imported(&forward, "chain-ladder.losses", &[]), Ok(expected));
    for formula in ["=Other!A1", "=C2"] {
        let unknown = book(&[("Data", &format!("AY,12,24\n2021,1,{formula}\n2022,5"))]);
        assert!(imported(&unknown, "chain-ladder.losses", &[]).unwrap_err().contains("formula in c2"));
    }
}

#[test]
fn an_opendocument_sheet_keeps_its_percents_spans_and_epoch() {
    let text = |text: &str, more: &str| format!("<table:table-cell {more}><text:p>{text}</text:p></table:table-cell>");
    let number =
        |kind: &str, value: f64| format!(r#"<table:table-cell office:value-type="{kind}" office:value="{value}"/>"#);
    let rows = [
        text("Date", r#"table:number-rows-spanned="2""#) + &text("Rate &amp; law", ""),
        "<table:covered-table-cell/>".to_string() + &text("Change", ""),
        number("float", 42_916.0) + &number("percentage", 1.2),
        r#"<table:table-cell office:date-value="2023-01-01"/><table:table-cell table:formula="of:=[.B3]*5"/>"#.into(),
    ];
    let rows = rows.map(|cells| {
        format!(
            r#"<table:table-row>{cells}<table:table-cell table:number-columns-repeated="16000"/></table:table-row>"#
        )
    });
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("content.xml", zip::write::SimpleFileOptions::default()).unwrap();
    let epoch = r#"<table:null-date table:date-value="1904-01-01"/>"#;
    write!(archive, r#"<body>{epoch}<table:table table:name="A">{}</table:table></body>"#, rows.concat()).unwrap();
    let expected = json!([{"date": "2021-07-01", "change": 1.2}, {"date": "2023-01-01", "change": 0.06}]);
    assert_eq!(imported(archive.finish().unwrap().get_ref(), "parallelogram.rate_changes", &[]), Ok(expected));
}
