//! The settings of every property test.

use proptest::test_runner::{Config, RngSeed};

/// The same `cases` in every run. `ZLG_TEST_SEEDS=100` runs a hundred times as many.
pub fn seeded(cases: u32) -> Config {
    let factor = std::env::var("ZLG_TEST_SEEDS").map_or(1, |it| it.parse().unwrap());
    Config {
        cases: cases * factor,
        rng_seed: RngSeed::Fixed(7290),
        failure_persistence: None,
        ..Config::default()
    }
}
