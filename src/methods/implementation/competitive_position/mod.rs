//! A company's premiums against its competitors'. Werner & Modlin, chapter 13.

mod practice;
#[cfg(test)]
mod tests;

use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "competitive-position",
    title: "Competitive position",
    source: "Werner & Modlin, chapter 13",
    summary: "Percent and dollar position, win rate and rank against competitors, by segment and overall.",
    guide: Guide {
        use_when: "You can price the same risks under competitors' rates, and want to see where a change would leave you.",
        assumes: "The risks compared stand for the market, and the coverage is alike.",
        fails_when: "Competitors use tiers or schedule credits that you cannot see, or only relativities are compared across unlike algorithms.",
    },
    form: &[Section::new("Market", &[&COMPETITORS, &SEGMENTS, &DIRECTION])],
    assumes: "A risk is a win if the company's premium is below the competitor's.",
    solve,
    examples: include_str!("examples.json"),
    generate: practice::generate,
    mistakes: &[practice::MISTAKES],
};

static NAME: Field = Field::text("name", "Competitor").identifies();
static COMPETITORS: Field =
    Field::table("competitors", "Competitors", &[&NAME]).help("List the main competitor first.").rows(1, 20);
static SEGMENT: Field = Field::text("segment", "Segment").identifies();
static RISKS: Field = Field::number("risks", "Risks", COUNT).above(0.0).default(1.0);
static OWN: Field = Field::number("premium", "Company", MONEY).above(0.0);
static QUOTE: Field = OWN.renamed("competitor_premium", "Competitor's premium");
static QUOTES: Field = Field::keyed("competitor_premiums", |raw| raw.texts(&COMPETITORS, &NAME), &QUOTE);
static SEGMENTS: Field = Field::table("segments", "Premium per risk", &[&SEGMENT, &RISKS, &OWN, &QUOTES]).rows(1, 500);
static DIRECTION: Field = Field::choice(
    "direction",
    "Measure",
    &[
        Choice(
            "competitor-over-company",
            "Competitor against company",
            "Position is the competitor's premium relative to the company's.",
        ),
        Choice(
            "company-over-competitor",
            "Company against competitor",
            "Position is the company's premium relative to the competitor's.",
        ),
    ],
)
.rare();

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let (segments, names) = (given.rows(&SEGMENTS), given.rows(&COMPETITORS).keys());
    let (keys, risks, own) = (segments.keys(), segments.column(&RISKS), segments.column(&OWN));
    let quotes: Vec<Column> =
        names.iter().map(|name| sheet.each(keys.len(), |row| segments[row].keyed_figure(&QUOTES, name))).collect();
    let reversed = given.is(&DIRECTION, "company-over-competitor");
    sheet.step(
        "Compare premiums for the same risks",
        match reversed {
            true => "A negative position means that the company is cheaper. A small overall gap can hide wide ones by segment.",
            false => "A positive position means that the company is cheaper. A small overall gap can hide wide ones by segment.",
        },
    );
    let mut plot =
        Plot::by_category("Premium per risk", "Segment", &keys, MONEY).each("Risks", Mark::Volume, &risks.values());
    plot = plot.each("Company", Mark::Line, &own.values());
    for (name, &quote) in names.iter().zip(&quotes) {
        plot = plot.each(name, Mark::Line, &quote.values());
        sheet.part(name, name, || {
            let table = sheet.table("Segment", &keys);
            let total = table.total(table.show(risks));
            let [ours, theirs] = [table.show(own), table.show_as(name, quote)]
                .map(|column| (column, table.footer(column, "Average", column.sum_product(risks) / total).marked()));
            let (top, base) = if reversed { (ours, theirs) } else { (theirs, ours) };
            let dollars = table.column("dollar_position", "Dollar position", CENTS, top.0 - base.0);
            let percent = table.column("percent_position", "Percent position", CHANGE, top.0 / base.0 - 1.0);
            let wins = sheet.each(keys.len(), |row| {
                if own.at(row).value() < quote.at(row).value() { risks.at(row) } else { sheet.constant(0.0) }
            });
            let wins = table.total(table.column("wins", "Risks won", COUNT, wins));
            let percent = table.footer(percent, "Average", top.1 / base.1 - 1.0);
            let dollars = table.footer(dollars, "Average", top.1 - base.1);
            let win_rate = sheet.line("win_rate", "Win rate", PERCENT, wins / total);
            if names.first() == Some(name) {
                sheet.answers(sheet.list(&[percent, dollars, win_rate]));
            }
        });
    }
    sheet.note(
        "A tie is not a win. The overall position compares average premiums; it is not an average of the percentages.",
    );
    sheet.chart(plot);
    if names.len() > 1 {
        sheet.step(
            "Rank the company",
            "A shopper sees several quotes at once. Rank 1 is the cheapest, and a tie shares the better rank.",
        );
        let table = sheet.table("Segment", &keys);
        table.show(risks);
        let rank = sheet.each(keys.len(), |row| {
            let cheaper = quotes.iter().filter(|quote| quote.at(row).value() < own.at(row).value()).count();
            sheet.fitted(1.0 + cheaper as f64, "one plus the number of cheaper competitors")
        });
        let rank = table.column("rank", "Rank", COUNT, rank);
        let average = sheet.figure("rank", "average", "Rank", NUMBER, rank.weighted_average(risks));
        sheet.answer(table.under(rank, "Average", average));
    }
    Ok(())
}
