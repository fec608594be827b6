use super::*;
use crate::exchange::files;
use crate::input::grid::Grid;
use crate::input::{Field, Inputs};
use crate::worksheet::unit::MONEY;
use serde_json::json;

static CHANGES: Field = Field::table(
    "changes",
    "Changes",
    &[
        &Field::year("year", "Year"),
        &Field::date("date", "Date"),
        &Field::change("change", "Change"),
        &Field::number("earned_premium", "Earned premium", MONEY),
    ],
);
static LOSSES: Field = Field::triangle("losses", "Reported losses", MONEY);

fn table(bytes: &[u8], choices: &Choices) -> Result<Value, Refusal> {
    Ok(as_it_stands(&files::read(bytes, "windows-1252")?, choices).result?.1.into())
}

fn refused(bytes: &[u8]) -> Refusal {
    table(bytes, &Choices::default()).unwrap_err()
}

fn answering(matter: Matter, option: usize) -> Choices {
    let mut choices = Choices::default();
    choices.set(matter, option);
    choices
}

fn imported(field: &'static Field, bytes: &[u8]) -> Result<Value, String> {
    let source = files::read(bytes, "windows-1252")?;
    import(&source, &Grid::declared(field), &Choices::default()).result.map_err(|refusal| refusal.message)
}

#[test]
fn every_way_of_saving_a_table_gives_the_same_rows() {
    let expected = json!([
        {"year": 2013, "date": "2013-10-15", "change": 0.045, "earned_premium": 1_870_000.5},
        {"year": 2014, "date": "2014-04-01", "change": -0.025, "earned_premium": 0},
    ]);
    let clean = "Year,Date,Change,Earned premium\n2013,2013-10-15,0.045,1870000.5\n2014,2014-04-01,-0.025,0\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let files: [Vec<u8>; 11] = [
        clean.into(),
        format!("\u{feff}{}", clean.replace('\n', "\r")).into(),
        utf16(&format!("\u{feff}{}", clean.replace(',', "\t")), u16::to_le_bytes),
        utf16(clean, u16::to_be_bytes),
        b"Yr;Date;Change;EP\r\n2013;15.10.2013;4,5 %;1.870.000,50 \x80\r\n2014;01.04.2014;-2,5 %;\x96\r\n".into(),
        "EARNED_PREMIUM,Rate Chg,Eff. Date,AY\n\"$1,870,000.50\",+4.5%,10/15/2013,2013\n$ -,(2.5%),4/1/2014,2014\n".into(),
        "Acme Mutual,,,\nAs of:,12/31/2014,,\n,,,\nYear,Date,Change (%),Earned premium\n2013,41562,4.5,1870000.5*\n\n2014,41730,-2.5,0\nTotal,,,1870000.5\n* Audited, in part\n".into(),
        "sep=|\nYear|Date|Change|Earned premium\n2013|15-Oct-13|4.5%|1870000.5\n2014|2014-04-01 00:00:00|-2.5%|0".into(),
        "Exhibit 1\nAccident Year Effective Date Rate Change Earned Premium\n2013 Oct 15, 2013 4.5% $ 1,870,000.50\n2014 Apr 1, 2014 (2.5%) -\nSource: company data\n".into(),
        "Accident Yr   Date         Change   Earned premium\n2013          10/15/2013   4.5%     1,870,000.50\n2014          4/1/2014     -2.5%    0\n".into(),
        "2013\t10/15/2013\t4.5%\t1870000.5\n2014\t4/1/2014\t-2.5%\t0\n\t\t\t1870000.5\n".into(),
    ];
    for file in files {
        assert_eq!(imported(&CHANGES, &file), Ok(expected.clone()), "{}", String::from_utf8_lossy(&file));
    }
}

#[test]
fn every_shape_of_triangle_gives_the_same_one() {
    let rows = json!([{"origin": "2020", "values": [1000, 1500, 1600]}, {"origin": "2021", "values": [2000, 2600]}, {"origin": "2022", "values": [3000]}]);
    for file in [
        "AY,12,24,36\n2020,1000,1500,1600\n2021,2000,2600,\n2022,3000,,\n",
        "Reported losses\n,12 months,24 months,36 months\n2020,1000,1500,1600\n2021,2000,2600,-\n2022,3000,-,-\nTotal,6000,4100,1600\n",
        "AY,12.0,2.4e+01,３６\n2020,１０００,1500,1600\n2021,2000,2600,\n2022,3000,,\n",
        "Accident Year 12 24 36\n2020 1,000 1,500 1,600\n2021 2,000 2,600\n2022 3,000\n",
        "2020\t1000\t1500\t1600\n2021\t2000\t2600\n2022\t3000\n",
        "Year,2020,2021,2022\n2020,1000,1500,1600\n2021,,2000,2600\n2022,,,3000\n",
        "AY,0,1,2\n2020,1000,500,100\n2021,2000,600\n2022,3000\n",
        "Calendar Year,Paid Claims,Reported Claims,Accident Year\n2022,1,3000,2022\n2020,1,1000,2020\n2021,1,1500,2020\n2022,1,1600,2020\n2021,1,2000,2021\n2022,1,2600,2021\n",
        "origin;valuation date;incremental losses\n2020;31.12.2020;1000\n2020;31.12.2021;500\n2020;31.12.2022;100\n2021;31.12.2021;2000\n2021;31.12.2022;600\n2022;31.12.2022;3000\n",
    ] {
        assert_eq!(imported(&LOSSES, file.as_bytes()), Ok(json!({"ages": [12, 24, 36], "rows": rows})), "{file}");
    }
}

#[test]
fn a_row_that_starts_like_a_footnote_is_still_data() {
    assert_eq!(
        table(b"Policy,Premium,Fee\n#1,100,5\n#2,200,5\n# 2 rows\n", &Choices::default()).unwrap(),
        json!([["#1", 100, 5], ["#2", 200, 5]])
    );
}

#[test]
fn what_is_ambiguous_is_asked() {
    let dates = b"Date,Change\n03/04/2021,5%\n";
    assert_eq!(refused(dates).matter, Some(Matter::DateOrder));
    assert_eq!(table(dates, &answering(Matter::DateOrder, 1)).unwrap()[0][0], "2021-04-03");
    let refusal = refused(b"Year;Premium\n2020;1.234\n");
    assert!(refusal.matter == Some(Matter::Decimal) && refusal.message.contains("“1.234” in data row 1"));
    assert!(refused(b"a;b\n1,5;2.5\n").message.contains("mixes"));
    assert!(imported(&LOSSES, b"AY,Age,Losses\n2020,12,1\n2020,12,2\n").unwrap_err().contains("two amounts"));
}

#[test]
fn a_workbook_with_several_tables_asks_which() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write(0, 0, "Read me first").unwrap();
    let date = rust_xlsxwriter::Format::new().set_num_format("m/d/yy");
    for name in ["Auto", "Home"] {
        let sheet = workbook.add_worksheet().set_name(name).unwrap();
        sheet
            .write_row(2, 1, ["When", "Factor"])
            .unwrap()
            .write_with_format(3, 1, 44_259, &date)
            .unwrap()
            .write(3, 2, 1.234)
            .unwrap();
    }
    let file = workbook.save_to_buffer().unwrap();
    assert_eq!(refused(&file).message, "Several sheets hold tables: “Auto”, “Home”. Choose one.");
    assert_eq!(table(&file, &answering(Matter::Sheet, 2)), Ok(json!([["2021-03-04", 1.234]])));
}

#[test]
fn each_question_can_be_answered_from_its_own_options() {
    let text = "Reported ($000)\nLine,AY,Age,Losses\nAuto,2021,12,1\nHome,2021,12,2\n\nAY,12,24\n2021,7,8\n";
    let (source, grid) = (Source::Text { text: text.into(), legacy: false }, Grid::declared(&LOSSES));
    let mut choices = Choices::default();
    for (matter, option, was) in [
        (Matter::Table, "Reported ($000) – Line, AY, Age, Losses (A2:D4)", None),
        (Matter::Rows(0), "Home", None),
        (Matter::Scale, "Keep as written", Some(0)),
    ] {
        let questions = import(&source, &grid, &choices).questions;
        let question = questions.iter().find(|question| question.matter == matter).unwrap();
        assert_eq!(question.chosen, was);
        choices.answer(question, question.options.iter().position(|label| label == option).unwrap());
    }
    assert_eq!(import(&source, &grid, &choices).result.unwrap()["rows"], json!([{"origin": "2021", "values": [2]}]));
}

#[test]
fn a_triangle_pasted_by_valuation_goes_through_the_importer() {
    let (grid, inputs) = (Grid::declared(&LOSSES), Inputs::new());
    let rows = json!([{"origin": "2022", "values": [5, 8]}, {"origin": "2023", "values": [6]}]);
    for (place, text) in [
        ((0, 0), "\t2022\t2023\n2022\t5\t8\n2023\t\t6\n"),
        ((0, 1), "2022\t2023\n5\t8\n\t6\n"),
        ((1, 0), "2022\t5\t8\n2023\t\t6\n"),
    ] {
        let Paste::Import(source) = paste(&grid, &inputs, place, text.into()) else {
            panic!("{text} went straight in")
        };
        assert_eq!(import(&source, &grid, &Choices::default()).result, Ok(json!({"ages": [12, 24], "rows": rows})));
    }
    for (place, text) in [((0, 0), "\t12\t24\n2022\t5\t8\n"), ((1, 1), "2010\t2150\n2020\t\n")] {
        assert!(matches!(paste(&grid, &inputs, place, text.into()), Paste::Block(_)), "{text}");
    }
}

#[test]
fn a_copied_block_is_the_rectangle_that_was_copied() {
    assert_eq!(block("1\r\n\r\n3\r\n", 9).unwrap(), [["1"], [""], ["3"]]);
    assert_eq!(block("1\t2\t3\n4\t\t\n5", 2).unwrap(), [["1", "2", "3"], ["4", "", ""]]);
}

#[test]
fn files_past_the_limits_are_refused() {
    assert!(refused("1,2\n".repeat(200_001).as_bytes()).message.contains("too large"));
    assert!(refused(format!("{0}\n{0}\n", "1\t".repeat(301)).as_bytes()).message.contains("too large"));
    assert!(
        imported(&CHANGES, "2020,1\n".repeat(2_001).as_bytes()).unwrap_err().contains("the limit for Changes is 2000")
    );
}

#[test]
fn no_text_makes_the_importer_panic() {
    let mut rng = fastrand::Rng::with_seed(4);
    let pieces = [
        "\n", "\n", "\n", ",", ",", ";", "\t", " ", "  ", "\"", "1", "12", "2020", "2021", "1.234", "3/4/21", "-", "%",
        "$", "AY", "Age", "Total", "é", "(", ":", "sep=", "*", "(1)", "($000)", "0", "2021-03", "\n\n", ",,", "X1",
        "Paid", "1e300",
    ];
    for _ in 0..20_000 {
        let text: String = (0..rng.u8(..30)).map(|_| rng.choice(pieces).unwrap()).collect();
        let outcome =
            std::panic::catch_unwind(|| [&CHANGES, &LOSSES].map(|field| imported(field, text.as_bytes()).is_ok()));
        assert!(outcome.is_ok(), "{text:?}");
    }
}
