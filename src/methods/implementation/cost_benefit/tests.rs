use crate::methods::testing::example;
use serde_json::json;

#[test]
fn tables_13_1_to_13_3() {
    example("cost-benefit", "Two classes")
        .equals("current.profit/total", 57_500_000.0)
        .prints("current.profit_ratio/A", "14.3%")
        .equals("rerated.profit/total", 57_500_000.0)
        .equals("shifted.profit/total", 58_125_000.0)
        .prints("shifted.profit_ratio/total", "5.2%")
        .equals("incremental_profit", 625_000.0)
        .with(json!({"implementation_cost": 1_500_000, "horizon_years": 2}))
        .equals("net_benefit", -250_000.0)
        .remarks("does not exceed");
}

#[test]
fn the_mix_moves_either_way() {
    example("cost-benefit", "The mix moves either way").equals("incremental_profit", 78_000.0);
}
