//! The results, in Markdown.

use crate::race::Outcome;

const PEERS: [&str; 5] = ["minicbor", "cbor2", "cbor4ii", "serde_cbor", "ciborium"];
const FOR_SCALE: [&str; 3] = ["postcard", "prost", "copy"];
const KEEP_FLOAT_WIDTHS: [&str; 2] = ["minicbor", "cbor4ii"];

pub fn print(outcomes: &[Outcome], has_lto: bool) {
    println!("Profile: {}\n", if has_lto { "fat LTO, one codegen unit" } else { "default release" });
    for task in ["encode", "decode"] {
        let of_task: Vec<_> = outcomes.iter().filter(|outcome| outcome.row.task == task).collect();
        print_header(&format!("{task}, ns"), &["lead"]);
        for outcome in &of_task {
            println!("{} {:.2}x |", cells(outcome, Outcome::time), lead(outcome, has_lto));
        }
        let logs: Vec<_> =
            of_task.iter().filter(|outcome| outcome.row.is_typed).map(|outcome| lead(outcome, has_lto).ln()).collect();
        let mean = (logs.iter().sum::<f64>() / logs.len() as f64).exp();
        println!("\nGeometric mean of the lead over {} typed rows: {mean:.2}x\n", logs.len());
    }
    println!("| protocol, ns | ours | peer | lead |\n| --- | --: | --: | --: |");
    for outcome in outcomes {
        if let (Some(ours), Some(peer)) = (outcome.time("ours"), outcome.time("peer")) {
            println!("| {:24} | {ours:.0} | {peer:.0} | {:.2}x |", outcome.row.name, peer / ours);
        }
    }
    println!("\n| strict, ns | plain | strict | multiple |\n| --- | --: | --: | --: |");
    for outcome in outcomes {
        if let (Some(plain), Some(strict)) = (outcome.time("ours"), outcome.time("strict")) {
            println!("| {:24} | {plain:.1} | {strict:.1} | {:.2} |", outcome.row.name, strict / plain);
        }
    }
    println!();
    print_header("bytes", &[]);
    for outcome in outcomes.iter().filter(|outcome| outcome.row.task == "encode" && outcome.row.is_typed) {
        if !outcome.row.name.ends_with("batch") {
            println!("{}", cells(outcome, Outcome::bytes_per_unit));
        }
    }
}

fn columns() -> impl Iterator<Item = &'static str> {
    ["ours"].into_iter().chain(PEERS).chain(FOR_SCALE)
}

fn print_header(corner: &str, extra: &[&'static str]) {
    let titles: Vec<_> = columns().chain(extra.iter().copied()).collect();
    println!("| {corner:24} | {} |\n| --- |{}", titles.join(" | "), " --: |".repeat(titles.len()));
}

fn cells(outcome: &Outcome, figure: fn(&Outcome, &str) -> Option<f64>) -> String {
    let show = |figure: f64| format!("{figure:.*}", if figure < 1.0 { 2 } else { usize::from(figure < 1000.0) });
    let cell = |codec: &str| figure(outcome, codec).map_or("-".to_owned(), show);
    let cells: Vec<_> = columns().map(|codec| format!("{:>1$}", cell(codec), codec.len().max(5))).collect();
    format!("| {:24} | {} |", outcome.row.name, cells.join(" | "))
}

/// The time of the fastest peer that counts, over ours.
fn lead(outcome: &Outcome, has_lto: bool) -> f64 {
    let must_shorten = has_lto && outcome.row.task == "encode" && outcome.row.has_floats;
    let counted = PEERS.into_iter().filter(|peer| !(must_shorten && KEEP_FLOAT_WIDTHS.contains(peer)));
    let fastest = counted.filter_map(|peer| outcome.time(peer)).reduce(f64::min);
    fastest.expect("a peer in each row") / outcome.time("ours").expect("our codec in each row")
}
