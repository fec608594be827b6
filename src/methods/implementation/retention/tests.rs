use crate::methods::testing::example;
use serde_json::json;

#[test]
fn chapter_13_examples() {
    example("close-retention-growth", "One month")
        .equals("close_ratio", 0.24)
        .equals("retention_ratio", 0.8)
        .equals("growth", 0.01);
}

#[test]
fn other_denominators_and_derived_losses() {
    let inputs =
        json!({"applicants": 20_000, "company_nonrenewals": 5_000, "lost_policies": null, "cancellations": 7_200});
    example("close-retention-growth", "One month")
        .with(inputs)
        .equals("close_ratio_by_applicant", 0.3)
        .equals("retention_of_offers", 0.96)
        .equals("growth", -0.01)
        .with(json!({"renewed": 26_000}))
        .refuses("renewed", "cannot exceed");
}

#[test]
fn renewals_from_all_policies_written() {
    example("close-retention-growth", "Renewals from all policies written").equals("retention_ratio", 0.85);
}
