//! More text files of each kind.

use super::{imported, triangle};
use serde_json::{Value, json};

const CHANGES: &str = "parallelogram.rate_changes";
const YEARS: &str = "bornhuetter-ferguson.years";
const CLASSES: &str = "class-review.classes";
const REPORTED: &str = "development-technique.reported";
const PAID: &str = "development-technique.paid";

/// Each text, with any options after a `|` on a last line, gives the value.
#[track_caller]
fn all_give(into: &str, expected: Value, texts: &[&str]) {
    let wrong = texts.iter().filter_map(|text| {
        let (file, options) = text.split_once("\n| ").unwrap_or((text, ""));
        let read = imported(file.as_bytes(), into, &options.split_whitespace().collect::<Vec<_>>());
        (read.as_ref() != Ok(&expected))
            .then(|| format!("{text}\n{}", read.map_or_else(|why| why, |value| value.to_string())))
    });
    let wrong: Vec<String> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[track_caller]
fn asks(into: &str, text: &str, words: &str) {
    let read = imported(text.as_bytes(), into, &[]);
    assert!(read.as_ref().is_err_and(|message| message.contains(words)), "{read:?}");
}

fn small(scale: i32) -> Value {
    let scaled = |values: &[i32]| values.iter().map(|value| value * scale).collect::<Vec<_>>();
    triangle(
        &[12, 24, 36],
        &[("2021", &scaled(&[100, 150, 160])), ("2022", &scaled(&[110, 170])), ("2023", &scaled(&[120]))],
    )
}

#[test]
fn rate_changes() {
    let expected = json!([{"date": "2021-07-01", "change": 0.08}, {"date": "2023-01-15", "change": -0.04}]);
    all_give(
        CHANGES,
        expected,
        &[
            "Effective,Change\n2021-07-01,8\n2023-01-15,(4%)",
            "Effective,Change (%)\n2021-07-01,8\n2023-01-15,-4",
            "Effective,Change\n,%\n2021-07-01,8\n2023-01-15,-4",
            "Date;Rate change factor\n01.07.2021;1,080\n15.01.2023;0,960",
            "Date\tRate change\n7/1/2021\t1.080\n1/15/2023\t0.960",
            "Date,Change\n2021-07-01,8%\n2023-01-15,-0.04\n| --percents fraction",
            "Rate history as of,12/31/2023\nPrepared by,J. Doe\n\nEffective,Rate\nDate,Change\n(1),(2)\n7/1/2021,8%\n1/15/2023,-4%",
            "Company:,Acme\nEff Date,Chg\n20210701,0.08\n20230115,-0.04\nTotal,0.0368",
            "Question 2\nYear,Earned Premium\n2021,500\n2022,600\n\nDate,Change\n2021-07-01,8%\n2023-01-15,-4%\n\nPolicy term,annual\nTrend,3%\nTarget date,2025-01-01",
            "Year,Earned Premium,,Date,Change\n2021,500,,2021-07-01,8%\n2022,600,,2023-01-15,-4%\n2023,700",
            "Date,Change\n2021-07-01,8%\n2023-01-15,-4%\n0.03,Annual trend",
            "State,Date,Change\nOH,2021-07-01,8%\nPA,2021-07-01,1%\nOH,2023-01-15,-4%\n| --where state=oh",
            "When,Old,New\n2021-07-01,1%,8%\n2023-01-15,1%,-4%\n| --column date=When --column change=New --column applies_to=",
        ],
    );
    asks(CHANGES, "Date,Change\n2021-07-01,8%\n2023-01-15,-0.04", "percent or a fraction");
}

#[test]
fn years_of_premium_and_claims() {
    let expected = json!([
        {"year": 2021, "earned_premium": 50_000, "paid_claims": 24_000, "reported_claims": 29_500},
        {"year": 2022, "earned_premium": 54_000, "paid_claims": 17_000, "reported_claims": 26_200},
    ]);
    all_give(
        YEARS,
        expected,
        &[
            "AY,EP,Incurred Losses,Paid Losses\n2021,50000,29500,24000\n2022,54000,26200,17000",
            "ACCYEAR,EARNEDPREM,CUMPAIDLOSS,INCURLOSS\n2021,50000,24000,29500\n2022,54000,17000,26200",
            "AY,Premium,Losses Paid to Date,Incurred to date,Reported Claim Counts\n2021,50000,24000,29500,7\n2022,54000,17000,26200,6",
            ",,Claims,\nYear,Earned Premium,Paid,Reported\n2021,50000,24000,29500\n2022,54000,17000,26200",
            "Year,Earned Premium,Paid,Reported\n1,2,3,4\n2021,50000,24000,29500\n2022,54000,17000,26200",
            "Year,Earned Premium,Paid,Reported\n-1,-2,-3,-4\n2021,50000,24000,29500\n2022,54000,17000,26200\nAvg,52000,20500,27850",
            "Amounts in thousands\n\nYear,Earned Premium,Paid,Reported\n2021,50,24,29.5\n2022,54,17,26.2\n2021-2022 Total,104,41,55.7",
            "Year,Earned Premium ($M),Paid (000s),Reported ($)\n2021,0.05,24,29500\n2022,0.054,17,26200\n,0.104,41,55700",
            "Exhibit 2 ($000)\nYear,Earned Premium,Paid,Reported ($)\n2021,50,24,29500\n2022,54,17,26200",
            "Year,Earned Premium,Paid,Reported\n,$000s,,\n2021,50,24000,29500\n2022,54,17000,26200",
            "Year,Earned Premium,Paid,Reported\n2021,50,24,29.5\n2022,54,17,26.2\nNote: amounts are in thousands of dollars",
            "Exhibit 2 ($000)\nYear,Earned Premium,Paid,Reported\n2021,50000,24000,29500\n2022,54000,17000,26200\n| --thousands keep",
            "Year,Earned Premium,,Paid,Reported\n2021,50000,,24000,29500\n\n2022,54000,,17000,26200\n\nExpected claim ratio,65%",
            "Cohort,Earned Premium,Paid,Reported\nAY 2021,50000,24000,29500\nAY 2022,54000,17000,26200",
            "Year,Earned Premium,Paid,Reported\n2021,50000,24000,29500\nPage 2\nYear,Earned Premium,Paid,Reported\n2022,54000,17000,26200",
        ],
    );
    all_give(
        YEARS,
        json!([{"year": 2021, "earned_premium": 50_000, "paid_claims": 24_000, "reported_claims": 29_500, "case_to_date": 5_500}]),
        &[
            "(1),(2),(3),(4),(5)=(4)-(3)\nAccident,Earned,Paid,Reported,Case\nYear,Premium,Claims,Claims,Reserves\n2021,50000,24000,29500,5500",
        ],
    );
    asks(YEARS, "Line,Year,Earned Premium\nAuto,2021,5\nHome,2021,6", "keep one value of line: “auto”, “home”");
}

#[test]
fn classes_keep_their_names() {
    let classes = |names: [&str; 3]| {
        let row = |(name, size): (&str, i32)| json!({"class": name, "exposure": 100 * size, "losses": 4000 * size});
        names.into_iter().zip(1..).map(row).collect::<Value>()
    };
    all_give(
        CLASSES,
        classes(["007", "1E3", "NA"]),
        &[
            "Class,Exposure,Losses\n007,100,4000\n1E3,200,8000\nNA,300,12000\nTotal,600,24000",
            "Code,Exposure,Losses\n=\"007\",100,4000\n1E3,200,8000\nNA,300,12000\nAll classes,600,24000\nAverage,200,8000",
        ],
    );
    all_give(
        CLASSES,
        classes(["1.10", "1-2-03", "-"]),
        &["Class;Exposure;Losses\n1.10;100,0;4.000\n1-2-03;200,0;8.000\n-;300,0;12.000"],
    );
    all_give(
        CLASSES,
        classes(["Good", "Average", "Poor"]),
        &[
            "Class,Exposure,Losses\nGood,100,4000\nAverage,200,8000\nPoor,300,12000",
            "Tier,Exposures,Incurred Losses,Loss ratio\nTotal,600,24000,61%\nGood,100,4000,50%\nAverage,200,8000,60%\nPoor,300,12000,70%",
        ],
    );
    all_give(
        CLASSES,
        classes(["Total", "#2 Minor", "Average"]),
        &["Class,Exposure,Losses\nTotal,100,4000\n#2 Minor,200,8000\nAverage,300,12000"],
    );
}

#[test]
fn groups_that_were_merged() {
    let row =
        |state, class, exposure| json!({"state": state, "class": class, "exposure": exposure, "losses": 10 * exposure});
    all_give(
        "harwayne.experience",
        json!([row("N", "A", 1), row("N", "B", 2), row("S", "A", 4), row("S", "B", 8)]),
        &[
            "Region,Class,Exposure,Losses\nN,A,1,10\n,B,2,20\nS,A,4,40\n,B,8,80",
            "State,Class,Exposure,Losses\nN,A,1,10\nN,B,2,20\nN,Subtotal,3,30\nS,A,4,40\nS,B,8,80\nS,Subtotal,12,120\nGrand Total,,15,150",
        ],
    );
    let expected = json!([{"year": 2021, "written_premium": 56, "written_exposure": 11, "earned_premium": 50, "earned_exposure": 10}]);
    all_give(
        "expense-provisions.expense_history",
        expected,
        &[",Premium,,Exposure,\nYear,Written,Earned,Written,Earned\n2021,56,50,11,10"],
    );
}

#[test]
fn wide_triangles() {
    all_give(
        REPORTED,
        small(1),
        &[
            "AY,Age 12,Age 24,Age 36\n2021,100,150,160\n2022,110,170,0\n2023,120,0,0\n2024,0,0,0",
            "AY,dev_1,dev_2,dev_3\n2021,100,150,160\n2022,110,170\n2023,120\nAverage,110,160,160\nSelected,1.5,1.1,1.0",
            "AY,36m,24m,12m\n2023,,,120\n2022,,170,110\n2021,160,150,100",
            "Accident Year 12 mos 24 mos 36 mos\n2021 100 150 160\n2022 110 170\n2023 120",
            "Origin Lag 1 Lag 2 Lag 3\n2021 100 150 160\n2022 110 170 -\n2023 120 - -",
            "      dev\norigin   1   2   3\n  2021 100 150 160\n  2022 110 170  NA\n  2023 120  NA  NA",
            "      X12 X24 X36\n2021 100 150 160\n2022 110 170  NA\n2023 120  NA  NA",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"2021\",100,150,160\n\"2022\",110,170,NA\n\"2023\",120,NA,NA",
            "\"\",\"origin\",\"X1\",\"X2\",\"X3\"\n1,2021,100,150,160\n2,2022,110,170,NA\n3,2023,120,NA,NA",
            "1,2,3\n2021,100,150,160\n2022,110,170,\n2023,120,,",
            "Accident,Age in months,,\nYear,12,24,36\n2021,100,150,160\n2022,110,170\n2023,120\nTail factor,1.02",
            "Evaluated as of,12/31/2023\nAY,Earned Premium,12,24,36\n2021,900,100,150,160\n2022,900,110,170\n2023,900,120",
            "AY,31/12/2021,31/12/2022,31/12/2023\n2021,100,150,160\n2022,0,110,170\n2023,0,0,120",
            "AY,Dec-21,Dec-22,Dec-23\n2021,100,150,160\n2022,-,110,170\n2023,-,-,120",
            "2021,100,150,160\n2022,,110,170\n2023,,,120",
            "Age,2021,2022,2023\n12,100,110,120\n24,150,170\n36,160",
            "Incremental reported claims\nAY,12,24,36\n2021,100,50,10\n2022,110,60,0\n2023,120,0,0",
            "Paid\nAY,12,24,36\n2021,1,2,3\n2022,1,2\n2023,1\nIncurred\nAY,12,24,36\n2021,100,150,160\n2022,110,170\n2023,120",
            "Reported claim counts\nAY,12,24,36\n2021,1,2,3\n2022,1,2\n\nReported losses\nAY,12,24,36\n2021,100,150,160\n2022,110,170\n2023,120",
            ",12,24,36\n2021,1,2,3\n2022,1,2\n\n,12,24,36\n2021,100,150,160\n2022,110,170\n2023,120\n| --pick 2",
            "AY,12,24,36,,AY,12-24,24-36\n2021,100,150,160,,2021,1.5,1.067\n2022,110,170,,,2022,1.545\n2023,120",
            "Line,AY,12,24,36\nA,2021,1,2,3\nB,2021,100,150,160\nB,2022,110,170\nB,2023,120\n| --where Line=B",
        ],
    );
    all_give(
        REPORTED,
        small(1000),
        &[
            "Reported claims in thousands\nAY,12,24,36\n2021,100,150,160\n2022,110,170\n2023,120",
            "Reported claims as of 12/31/2023\n(000s omitted)\n\nAY,12,24,36\n2021,100,150,160\n2022,110,170\n2023,120",
            "AY ($000),12,24,36\n2021,100,150,160\n2022,110,170\n2023,120",
        ],
    );
    asks(
        REPORTED,
        "Auto\nAY,12,24\n2021,1,2\n2022,1\n\nHome\nAY,12,24\n2021,3,4\n2022,3",
        "2: home – ay, 12, 24 (a7:c9)",
    );
    asks(REPORTED, "AY,12,24,36\n2021,100,70,60\n2022,100,70\n2023,100", "cumulative or incremental");
    let zeros = triangle(&[12, 24, 36], &[("2021", &[0, 5, 6]), ("2022", &[0, 4]), ("2023", &[0])]);
    all_give(PAID, zeros, &["AY,12,24,36\n2021,0,5,6\n2022,0,4,0\n2023,0,0,0"]);
    let falling = triangle(&[12, 24, 36], &[("2021", &[100, 88, 80]), ("2022", &[100, 85])]);
    all_give(PAID, falling, &["AY,12,24,36\n2021,100,88,80\n2022,100,85"]);
}

#[test]
fn long_triangles() {
    all_give(
        PAID,
        small(1),
        &[
            "AY,Lag,Reported,Paid\n2021,1,9,100\n2021,2,9,150\n2021,3,9,160\n2022,1,9,110\n2022,2,9,170\n2023,1,9,120",
            "AY,Age,Paid Count,Case,Cumulative Paid\n2021,12,1,9,100\n,24,1,9,150\n,36,1,9,160\n2022,12,1,9,110\n,24,1,9,170\n2023,12,1,9,120",
            "origin,valuation,values\n1/1/2021,12/31/2021,100\n1/1/2021,12/31/2022,150\n1/1/2021,12/31/2023,160\n1/1/2022,12/31/2022,110\n1/1/2022,12/31/2023,170\n1/1/2023,12/31/2023,120",
            "AY,As of,Paid\n2021,202112,100\n2021,202212,150\n2021,202312,160\n2022,202212,110\n2022,202312,170\n2023,202312,120",
            "AY,Valuation,Paid\n2021,44561,100\n2021,44926,150\n2021,45291,160\n2022,44926,110\n2022,45291,170\n2023,45291,120",
            "2021,12,100\n2021,24,150\n2021,36,160\n2022,12,110\n2022,24,170\n2023,12,120",
            "Co,LOB,AY,Lag,Paid\n1,x,2021,1,100\n1,x,2021,2,150\n1,x,2021,3,160\n1,x,2022,1,110\n1,x,2022,2,170\n1,x,2023,1,120\n1,y,2021,1,5\n2,x,2021,1,5\n| --where Co=1 --where LOB=x",
        ],
    );
    asks(PAID, "Segment,AY,Age,Paid\nBI,2021,12,1\nPD,2021,12,2", "segment: “bi”, “pd”");
    let gaps = triangle(
        &[12, 24, 36, 48],
        &[("2020", &[5, 8, 8, 9]), ("2021", &[0, 4, 4]), ("2022", &[6, 6]), ("2023", &[7])],
    );
    all_give(PAID, gaps, &["AY,Lag,Incremental Paid\n2020,0,5\n2020,1,3\n2020,3,1\n2021,1,4\n2022,0,6\n2023,0,7"]);
}

#[test]
fn periods_shorter_than_a_year() {
    let two = |ages: [u32; 2], origins: [&str; 2]| triangle(&ages, &[(origins[0], &[4, 9]), (origins[1], &[5])]);
    all_give(
        PAID,
        two([3, 6], ["2023Q1", "2023Q2"]),
        &[
            "Origin,Valuation,Paid\n2023Q1,2023Q1,4\n2023Q1,2023Q2,9\n2023Q2,2023Q2,5",
            "Origin,Valuation,Paid\n2023Q1,2023-03,4\n2023Q1,2023-06,9\n2023Q2,2023-06,5",
            "Accident quarter,1,2\n2023Q1,4,9\n2023Q2,5",
        ],
    );
    all_give(
        PAID,
        two([6, 12], ["2003-07", "2004-01"]),
        &["Accident Half-Year,Calendar Half-Year,Paid Claims\n2003-07,2003-07,4\n2003-07,2004-01,9\n2004-01,2004-01,5"],
    );
    all_give(
        PAID,
        two([1, 2], ["Nov 2022", "Dec 2022"]),
        &["Accident month,Valuation,Paid\nNov 2022,2022-11-30,4\nNov 2022,2022-12-31,9\nDec 2022,2022-12-31,5"],
    );
    all_give(
        PAID,
        two([12, 24], ["2021-07-01", "2022-07-01"]),
        &["Origin,Valuation,Paid\n7/1/2021,6/30/2022,4\n7/1/2021,6/30/2023,9\n7/1/2022,6/30/2023,5"],
    );
    all_give(
        PAID,
        two([3, 15], ["2021", "2022"]),
        &["AY,Valuation,Paid\n2021,2021-03,4\n2021,2022-03,9\n2022,2022-03,5"],
    );
}
