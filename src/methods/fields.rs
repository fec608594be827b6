//! Inputs that several topics share, from the ingredients that own them.

pub use crate::ingredients::expenses::provision::{PROFIT, VARIABLE_EXPENSE, variable_permissible};
pub use crate::ingredients::experience::{
    BASIS, DAY_COUNT, EFFECTIVE_DATE, POLICY_TERM, RATES_IN_EFFECT, YEAR_COLUMN, annual_growth, check_effective_date,
    future_earned_date,
};
