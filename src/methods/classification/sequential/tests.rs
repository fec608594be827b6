use crate::methods::testing::example;

#[test]
fn the_answer_depends_on_the_order() {
    let urban = (136_750.0 / 275.0) / (53_400.0 / 200.0);
    example("sequential-analysis", "Territory")
        .equals("Territory.to_base/Urban", urban)
        .equals("Gender.to_base/Male", (137_500.0 / (170.0 * urban + 90.0)) / (52_650.0 / (105.0 * urban + 110.0)))
        .equals("reversed.Gender.to_base/Male", (137_500.0 / 260.0) / (52_650.0 / 215.0));
}

#[test]
fn from_pure_premiums_by_cell() {
    example("sequential-analysis", "From pure premiums by cell").equals("Territory.to_base/South", 1.80434782609);
}
