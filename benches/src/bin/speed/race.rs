//! Runs the contenders of a row in turns, so that a slow spell of the machine meets them all.

use std::time::Instant;

const ROUNDS: usize = 41;

pub struct Contender {
    /// A codec may enter once for each of its APIs, and its best time counts.
    pub codec: &'static str,
    pub wire_len: usize,
    pub run: Box<dyn FnMut() + Send>,
}

pub struct Row {
    pub name: String,
    pub task: &'static str,
    /// Whether it counts towards the mean.
    pub is_typed: bool,
    pub has_floats: bool,
    /// How many messages or elements one run handles.
    pub units: usize,
    pub contenders: Vec<Contender>,
}

pub struct Outcome {
    pub row: Row,
    /// For each contender, the median nanoseconds a unit.
    times: Vec<f64>,
}

impl Row {
    pub fn new(name: &str, task: &'static str, units: usize) -> Self {
        Self { name: name.to_owned(), task, is_typed: false, has_floats: false, units, contenders: Vec::new() }
    }

    pub fn enter(&mut self, codec: &'static str, wire_len: usize, run: impl FnMut() + Send + 'static) {
        self.contenders.push(Contender { codec, wire_len, run: Box::new(run) });
    }

    pub fn run(mut self) -> Outcome {
        let mut samples = vec![Vec::new(); self.contenders.len()];
        for _ in 0..ROUNDS {
            for (contender, samples) in self.contenders.iter_mut().zip(&mut samples) {
                let start = Instant::now();
                (contender.run)();
                samples.push(start.elapsed());
            }
        }
        let medians = samples.into_iter().map(|mut samples| *samples.select_nth_unstable(ROUNDS / 2).1);
        Outcome { times: medians.map(|median| median.as_secs_f64() * 1e9 / self.units as f64).collect(), row: self }
    }
}

impl Outcome {
    pub fn time(&self, codec: &str) -> Option<f64> {
        let entries = self.row.contenders.iter().zip(&self.times).filter(|(contender, _)| contender.codec == codec);
        entries.map(|(_, time)| *time).reduce(f64::min)
    }

    pub fn bytes_per_unit(&self, codec: &str) -> Option<f64> {
        let contender = self.row.contenders.iter().find(|contender| contender.codec == codec)?;
        Some(contender.wire_len as f64 / self.row.units as f64)
    }
}
