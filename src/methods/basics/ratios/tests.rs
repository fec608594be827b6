use crate::methods::testing::example;
use serde_json::json;

#[test]
fn the_ratios_of_chapters_1_and_6() {
    example("insurance-ratios", "Loss and marketing")
        .equals("frequency", 0.05)
        .equals("severity", 3_000.0)
        .equals("pure_premium", 150.0)
        .equals("loss_ratio", 0.75)
        .equals("retention_ratio", 0.85)
        .equals("close_ratio", 0.2);
    example("insurance-ratios", "One accident year").prints("loss_ratio", "58.6%").equals("severity", 2_500.0);
}

#[test]
fn the_combined_ratio_on_both_bases() {
    let book = || example("insurance-ratios", "A combined ratio");
    book().equals("combined_ratio", 0.6 + 0.09 + 0.16 + 0.1).equals("lae_ratio", 0.15);
    book().with(json!({"general_expense_base": "written"})).equals("combined_ratio", 0.6 + 0.09 + 0.24);
    book().with(json!({"written_premium": null})).refuses("written_premium", "is needed");
}

#[test]
fn from_a_loss_ratio_and_an_lae_ratio() {
    example("insurance-ratios", "From a loss ratio and an LAE ratio")
        .equals("combined_ratio", 0.968)
        .equals("operating_expense_ratio", 0.348);
}
