//! The net cost of reinsurance, on the same basis as the losses.

use super::projected::{TOTAL_PREMIUM, require_average};
use super::projection::Projection;
use crate::ingredients::expenses::reinsurance::{self, CEDED, COVERED, COVERED_PREMIUM, OF_PREMIUM, PER_EXPOSURE};
use crate::method::prelude::*;

/// Blank without reinsurance.
pub fn provision<'s>(
    sheet: &'s Sheet,
    given: Givens<'s>,
    by_loss_ratio: bool,
    projection: &Projection<'s>,
) -> Outcome<Figure<'s>> {
    let (mut each, mut ratio) = (given.figure(&PER_EXPOSURE), given.figure(&OF_PREMIUM));
    let as_ratio = |ratio| sheet.line("reinsurance_ratio", "Net reinsurance ratio", PERCENT, ratio);
    if given.has(&CEDED) {
        let net = reinsurance::net_cost(sheet, given);
        let whole_book =
            if by_loss_ratio && !given.has(&COVERED) { given.figure(&TOTAL_PREMIUM) } else { sheet.blank() };
        ratio = as_ratio(net / sheet.show(given.figure(&COVERED_PREMIUM).or(whole_book)));
        if ratio.is_blank() {
            each = reinsurance::per_exposure(sheet, given, net, [projection.latest_start, projection.latest_exposure])?;
        }
    }
    let (wanted, other) = if by_loss_ratio { (ratio, each) } else { (each, ratio) };
    if other.is_blank() {
        return Ok(wanted);
    }
    let average =
        require_average(given, projection.average_premium, "the cost of reinsurance to the basis of the losses")?;
    if !given.has(&CEDED) {
        sheet.step(
            "Put reinsurance on the basis of the losses",
            "Its net cost is added to the losses, so both must be shares of premium, or both amounts per exposure.",
        );
        sheet.show(other);
    }
    Ok(match by_loss_ratio {
        true => as_ratio(each / average),
        false => sheet.line("reinsurance_per_exposure", "Net reinsurance cost per exposure", CENTS, ratio * average),
    })
}
