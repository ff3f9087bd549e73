//! Shows what ten times the hostile input costs: each attack on each entry point, at two sizes.

use std::hint::black_box;
use std::time::Instant;

use support::hostile::{ATTACKS, ENTRY_POINTS};

const SMALL: usize = 100_000;
const ROUNDS: usize = 5;

/// The least seconds of some runs, and the peak of allocated bytes.
fn cost(run: fn(&[u8]) -> bool, input: &[u8]) -> (f64, f64) {
    let time = |_| {
        let start = Instant::now();
        black_box(run(black_box(input)));
        start.elapsed().as_secs_f64()
    };
    let peak = allocation_counter::measure(|| _ = run(input)).bytes_max;
    ((0..ROUNDS).map(time).fold(f64::MAX, f64::min), peak as f64)
}

fn main() {
    println!(
        "| attack | slowest entry point | ms | time at 10x | hungriest entry point | bytes a byte | memory at 10x |"
    );
    println!("| --- | --- | --: | --: | --- | --: | --: |");
    for (attack, build) in ATTACKS {
        let (small, large) = (build(SMALL), build(10 * SMALL));
        let costs: Vec<_> =
            ENTRY_POINTS.iter().map(|&(name, run)| (name, cost(run, &small), cost(run, &large))).collect();
        let (slowest, (time_small, _), (time, _)) = costs.iter().max_by(|a, b| a.2.0.total_cmp(&b.2.0)).unwrap();
        let (hungriest, (_, peak_small), (_, peak)) = costs.iter().max_by(|a, b| a.2.1.total_cmp(&b.2.1)).unwrap();
        println!(
            "| {attack} | {slowest} | {:.1} | {:.1}x | {hungriest} | {:.1} | {:.1}x |",
            time * 1e3,
            time / time_small,
            peak / large.len() as f64,
            peak / peak_small
        );
    }
}
