//! What can be planted in a book of claims, and what there is to say about each.

use super::writer::Finding;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Condition {
    Steady,
    Stronger,
    Weaker,
    Faster,
    Slower,
    MoreClaims,
    FewerClaims,
    Attorneys,
    Reform,
    Growth,
    Mix,
    LargeOpen,
    LargePaid,
}

const AVOID_CASE: &str = "Use paid development, or restate case outstanding by Berquist-Sherman and develop that";
const CASE_REASON: &str = "Payments hold no case estimates, and restating puts every diagonal at one adequacy";
const AVOID_PAID: &str = "Use reported development, or restate paid claims by Berquist-Sherman and develop that";
const PAID_REASON: &str = "Reported claims have not moved, and restating puts every diagonal at one speed";
const RESPOND: &str = "Use development, or revise the expected claim ratio before using Bornhuetter-Ferguson";
const RESPOND_REASON: &str = "The patterns still hold, but the expected claim ratio no longer fits the recent years";
const SET_APART: &str = "Develop the year without the claim and add it back, or use reported Bornhuetter-Ferguson";
const SET_APART_REASON: &str = "The claim must be counted once, and not multiplied by a development factor";

impl Condition {
    pub fn finding(self) -> Finding {
        match self {
            Self::Steady => Finding(
                "Nothing has changed beyond inflation and chance",
                "Down each column the ratios are level, and average amounts move only with inflation.",
                "Use any of the techniques, such as Bornhuetter-Ferguson or development, without adjustment",
                "Both the patterns and the expected claim ratio still hold, so the estimates agree",
            ),
            Self::Stronger => Finding(
                "Case outstanding has been strengthened",
                "On the latest diagonal case outstanding is high, while payments and closings keep their pace.",
                AVOID_CASE,
                CASE_REASON,
            ),
            Self::Weaker => Finding(
                "Case outstanding has been weakened",
                "On the latest diagonal case outstanding is low, while payments and closings keep their pace.",
                AVOID_CASE,
                CASE_REASON,
            ),
            Self::Faster => Finding(
                "Claims of all ages are being settled faster",
                "On the latest diagonal more is closed and paid, while reported claims keep their pattern.",
                AVOID_PAID,
                PAID_REASON,
            ),
            Self::Slower => Finding(
                "Claims of all ages are being settled more slowly",
                "On the latest diagonal less is closed and paid, while reported claims keep their pattern.",
                AVOID_PAID,
                PAID_REASON,
            ),
            Self::MoreClaims => Finding(
                "The claim ratio has risen, as claims are more frequent",
                "The latest two years have more claims for their size, with paid and reported up alike.",
                RESPOND,
                RESPOND_REASON,
            ),
            Self::FewerClaims => Finding(
                "The claim ratio has fallen, as claims are less frequent",
                "The latest two years have fewer claims for their size, with paid and reported down alike.",
                RESPOND,
                RESPOND_REASON,
            ),
            Self::Attorneys => Finding(
                "Higher awards have raised the cost of recent years' claims",
                "The latest two years have a higher severity at every age, and the usual frequency.",
                RESPOND,
                RESPOND_REASON,
            ),
            Self::Reform => Finding(
                "Tort reform has cut the cost of recent years' claims",
                "The latest two years have a lower severity at every age, and the usual frequency.",
                RESPOND,
                RESPOND_REASON,
            ),
            Self::Growth => Finding(
                "Growth has made the average accident date later",
                "The latest year is far larger and was earned late, so its claims are younger at 12 months.",
                "Develop by accident quarter, or use expected claims for the latest year",
                "Annual factors come from years that were more mature at 12 months, so they are too low",
            ),
            Self::Mix => Finding(
                "The mix is shifting toward the slower line",
                "The slower line's share grows each year, and less is reported and paid at each age as it does.",
                "Analyze the two lines apart, or failing that use expected claims",
                "Combined factors come from years with less of the slower line, so they are too low",
            ),
            Self::LargeOpen => Finding(
                "The latest year has one large claim, still open",
                "Case outstanding jumps in the latest year alone. The rest of the diagonal is as usual.",
                SET_APART,
                SET_APART_REASON,
            ),
            Self::LargePaid => Finding(
                "The latest year has one large claim, already paid",
                "Paid and reported claims jump in the latest year alone, with no change in closings or average case.",
                SET_APART,
                SET_APART_REASON,
            ),
        }
    }

    /// Why the techniques go wrong as they do.
    pub fn effect(self) -> &'static str {
        match self {
            Self::Steady => "No assumption is broken, so each technique is off only by chance.",
            Self::Stronger | Self::Weaker => {
                "The change moves the reported diagonal, and the factors that end on it. Development multiplies it, \
                Bornhuetter-Ferguson and Cape Cod take in less of it, and paid and expected claims never see it."
            }
            Self::Faster | Self::Slower => {
                "The change moves the paid diagonal, and the factors that end on it. Paid development multiplies it, \
                paid Bornhuetter-Ferguson takes in less of it, and reported and expected claims never see it."
            }
            Self::MoreClaims | Self::FewerClaims | Self::Attorneys | Self::Reform => {
                "The patterns hold, so development responds in full. Expected claims does not respond, and \
                Bornhuetter-Ferguson and Cape Cod respond only in part."
            }
            Self::Growth | Self::Mix => {
                "The latest year is less developed than the years behind the factors, so whatever uses those factors \
                falls short. The claim ratio has not changed, so expected claims holds."
            }
            Self::LargeOpen | Self::LargePaid => {
                "Where the claim is in the data, development multiplies it and Bornhuetter-Ferguson counts it once. \
                Expected claims misses it, and so do paid techniques while it is unpaid."
            }
        }
    }
}
