//! Bühlmann, or least squares, credibility. Werner & Modlin, chapter 12.

mod practice;
#[cfg(test)]
mod tests;

use super::weighting::{self, OBSERVED, Z};
use crate::ingredients::book::cells::Variable;
use crate::ingredients::credibility;
use crate::method::prelude::*;

pub static METHOD: Method = Method {
    id: "buhlmann-credibility",
    title: "Bühlmann credibility",
    source: "Werner & Modlin, chapter 12",
    summary: "Least squares credibility, N ÷ (N + K), with EVPV and VHM given or estimated from several risks.",
    guide: Guide {
        use_when: "You know, or can estimate, how much risks differ from one another and how much each varies by chance.",
        assumes: "Each risk's true mean stays put over time, and the complement is the prior mean.",
        fails_when: "There are few risks or periods, so that the two variances are poorly estimated.",
    },
    form: &[
        Section::new("Parameters", &[&PARAMETERS, &FULL_STANDARD]),
        Section::new(
            "Risk",
            &[&EVPV.when(|raw| !raw.has(&K)), &VHM.when(|raw| !raw.has(&K)), &K, &OBSERVATIONS, &OBSERVED, &PRIOR_MEAN],
        )
        .when(|raw| raw.is(&PARAMETERS, "given")),
        Section::new("Experience", &[&EXPERIENCE]).when(|raw| raw.is(&PARAMETERS, "estimated")),
    ],
    solve,
    examples: include_str!("examples.json"),
    assumes: "Use Bühlmann credibility.",
    generate: practice::generate,
    mistakes: &[practice::MISTAKES, weighting::MISTAKES],
};

const EVPV_LABEL: &str = "Expected process variance (EVPV)";
const VHM_LABEL: &str = "Variance of hypothetical means (VHM)";

static PARAMETERS: Field = Field::choice(
    "parameters",
    "EVPV and VHM are",
    &[
        Choice("given", "Given", ""),
        Choice(
            "estimated",
            "Estimated from data",
            "Estimate EVPV and VHM without bias, and take the mean of all the data as the prior mean.",
        ),
    ],
);
static FULL_STANDARD: Field = Field::count("full_standard", "Classical standard")
    .above(0.0)
    .optional()
    .rare()
    .help("The volume for full credibility, to draw the classical curve beside this one.")
    .says("For comparison, the classical standard for full credibility is {}.");
static EVPV: Field =
    Field::number("evpv", EVPV_LABEL, NUMBER).at_least(0.0).says("The expected value of the process variance is {}.");
static VHM: Field =
    Field::number("vhm", VHM_LABEL, NUMBER).at_least(0.0).says("The variance of the hypothetical means is {}.");
static K: Field = credibility::K.renamed(credibility::K.key, "Or K itself").optional().rare().when(|_| true);
static OBSERVATIONS: Field =
    Field::count("observations", "Observations (N)").above(0.0).says("There are {} observations.");
static PRIOR_MEAN: Field =
    Field::money("prior_mean", "Prior mean").unit(CENTS).optional().says("The prior mean is {}.");
static RISK: Field = Field::text("risk", "Risk").identifies();
static PERIOD: Field = Field::text("period", "Period").identifies();
static EXPOSURE: Field =
    Field::count("exposure", "Exposure").above(0.0).optional().help("An empty cell counts as one.");
static LOSS_COST: Field = Field::money("loss_cost", "Loss cost").unit(CENTS);
static EXPERIENCE: Field =
    Field::table("experience", "Experience", &[&RISK, &PERIOD, &EXPOSURE, &LOSS_COST]).rows(3, 600);

fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    if given.is(&PARAMETERS, "estimated") {
        return from_data(sheet, given);
    }
    let volume = given.figure(&OBSERVATIONS);
    let k = if given.has(&K) {
        sheet.step("Find the Bühlmann credibility", "K is the volume that earns half credibility.");
        sheet.show(given.figure(&K))
    } else {
        find_k(sheet, given.figure(&EVPV), given.figure(&VHM))
    };
    let z = sheet.line("credibility", "Credibility", Z, (volume / (volume + k)).or(sheet.constant(0.0))).marked();
    let standard = given.number(&FULL_STANDARD).unwrap_or(0.0);
    weighting::chart(sheet, "Observations", standard, k.value(), (volume.value(), z.value()));
    weighting::blend(sheet, z, given.figure(&OBSERVED), given.figure(&PRIOR_MEAN), CENTS);
    sheet.answer(z);
    Ok(())
}

/// Begins the step that finds Z. K is blank where the risks do not differ, which leaves no credibility.
pub(super) fn find_k<'s>(sheet: &'s Sheet, evpv: Figure<'s>, vhm: Figure<'s>) -> Figure<'s> {
    sheet.step(
        "Find the Bühlmann credibility",
        "K compares the noise within a risk to the real differences between risks. It is the volume that earns half credibility.",
    );
    if vhm.value() > 0.0 {
        return sheet.line("k", "K", NUMBER.places(3), evpv / vhm).marked();
    }
    sheet.note(
        "VHM is not above zero: nothing shows that the risks differ, so their own experience gets no credibility.",
    );
    sheet.blank()
}

/// The Bühlmann-Straub estimators, which are Bühlmann's own where every exposure is one.
fn from_data<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let rows = given.rows(&EXPERIENCE);
    let risks = Variable::of(sheet, "Risk", rows.texts(&RISK));
    let count = risks.levels.len();
    given.require(count > 1, &EXPERIENCE, "Experience needs at least two risks to measure how risks differ.")?;
    given.require(
        rows.len() > count,
        &EXPERIENCE,
        "Experience needs two periods of some risk to measure its noise.",
    )?;
    let exposure = rows.column(&EXPOSURE).or(sheet.constant(1.0).repeat(rows.len()));
    let cost = rows.column(&LOSS_COST);

    sheet.step(
        "Measure the variation within and between risks",
        "A risk's scatter about its own mean is noise. The scatter among those means is real difference plus some of that noise, which is taken out.",
    );
    let table = sheet.table("Risk", &risks.levels);
    let volume = table.column("volume", "Exposure", NUMBER, risks.sums(exposure));
    let mean = table.column("mean", "Mean loss cost", CENTS, risks.averages(cost, exposure));
    let (total, overall) = (table.total(volume), table.footer(mean, "Total", mean.weighted_average(volume)));
    let squares = exposure * (cost - risks.spread(mean)).pow(2.0);
    let within = table.total(table.column("within", "Squares within the risk", NUMBER, risks.sums(squares)));
    let between =
        table.total(table.column("between", "Squares between risks", NUMBER, volume * (mean - overall).pow(2.0)));
    let evpv = sheet.line("process_variance", EVPV_LABEL, NUMBER, within / (rows.len() - count) as f64).marked();
    let scale =
        sheet.line("scale", "Exposure behind the differences", NUMBER, total - volume.sum_product(volume) / total);
    let vhm =
        sheet.line("variance_of_means", VHM_LABEL, NUMBER, (between - (count - 1) as f64 * evpv) / scale).marked();

    if vhm.value() <= 0.0 {
        given.warn(&EXPERIENCE, "The estimated VHM is not above zero: these data show no difference between risks, so each gets the overall mean.");
    }

    let k = find_k(sheet, evpv, vhm);
    let table = sheet.table("Risk", &risks.levels);
    let z = (table.show(volume) / (volume + k)).or(sheet.constant(0.0).repeat(count));
    let z = table.column("credibility", "Credibility", Z, z).marked();
    let estimate = z * table.show(mean) + (1.0 - z) * overall;
    sheet.answers(table.column("estimate", "Credibility-weighted estimate", CENTS, estimate));
    let standard = given.number(&FULL_STANDARD).unwrap_or(0.0);
    weighting::chart(sheet, "Exposure", standard, k.value(), (volume.at(0).value(), z.at(0).value()));
    Ok(())
}
