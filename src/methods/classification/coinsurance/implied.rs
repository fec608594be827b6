//! A term of the policy, worked back from how one claim was settled.

use super::{DEDUCTIBLE, REQUIREMENT};
use crate::method::prelude::*;
use crate::methods::classification::insurance_to_value::{FACE, VALUE};

pub static FIELDS: [&Field; 3] = [&LOSS, &PAYMENT, &PENALTY];

static LOSS: Field = Field::money("claim_loss", "Loss")
    .above(0.0)
    .optional()
    .help("Give any two of these three.")
    .says("There was a loss of {}, from which any deductible came first.");
pub static PAYMENT: Field =
    Field::money("claim_payment", "Insurer's payment").above(0.0).optional().says("The insurer paid {} on a claim.");
pub static PENALTY: Field = Field::money("claim_penalty", "Coinsurance penalty")
    .above(0.0)
    .optional()
    .says("The coinsurance penalty on that claim was {}.");

pub fn solve<'s>(sheet: &'s Sheet, given: Givens<'s>) -> Outcome {
    let [whole, payment, penalty] = FIELDS.map(|field| given.figure(field));
    let [value, face, requirement] = [&VALUE, &FACE, &REQUIREMENT].map(|field| given.figure(field));
    if let [first, _, ..] = FIELDS.iter().rev().filter(|field| !given.has(field)).collect::<Vec<_>>()[..] {
        return given.refuse(first, "Two of the loss, the payment and the penalty are needed.");
    }
    sheet.step("Find the apportionment ratio", "The payment and the penalty add up to what would have been paid without the clause. The share of the loss that was paid is the ratio.");
    let net = (whole - given.figure(&DEDUCTIBLE)).or(whole).or(payment + penalty);
    let net = sheet.line("claim_net_loss", "Loss after any deductible", MONEY, net).marked();
    let paid = payment.or(net.min(face).or(net) - penalty);
    let ratio = sheet.line("apportionment", "Apportionment ratio", FACTOR, paid / net).marked();
    let field = if payment.is_blank() { &PENALTY } else { &PAYMENT };
    let message =
        "The payment must be part of the loss. A claim that is paid in full shows only that the requirement was met.";
    given.require(ratio.value() > 0.0 && ratio.value() < 1.0, field, message)?;

    sheet.step(
        "Work back to the policy",
        "The ratio is the amount of insurance over the insurance required, which is the requirement times the value.",
    );
    let found = sheet.list(&[
        sheet.line("implied_requirement", REQUIREMENT.label, PERCENT, face / ratio / value),
        sheet.line("implied_face", FACE.label, MONEY, ratio * requirement * value),
        sheet.line("implied_value", VALUE.label, MONEY, face / ratio / requirement),
    ]);
    // Only a loss and a payment below the amount of insurance, or a known amount, rule out that it was the cap.
    let limit = face.or(found.at(1));
    let reached = if whole.is_blank() || payment.is_blank() && face.is_blank() { net } else { paid };
    let message = "This claim reaches the amount of insurance, so these figures do not settle the ratio.";
    given.require(reached.value() < limit.value(), field, message)?;
    sheet.answers(found);
    Ok(())
}
