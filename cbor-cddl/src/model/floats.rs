//! Sets of floats.

use cbor_runtime::f16;

/// The floats of a closed range that one width can hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Floats {
    pub width: u8,
    /// Whether the schema names this width and no other.
    pub is_one_width: bool,
    pub first: f64,
    pub last: f64,
    pub has_nan: bool,
}

impl Floats {
    pub const ALL: Self =
        Self { width: 64, is_one_width: false, first: f64::NEG_INFINITY, last: f64::INFINITY, has_nan: true };

    pub fn within(self, first: f64, last: f64) -> Self {
        Self { first: self.first.max(first), last: self.last.min(last), has_nan: false, ..self }
    }

    pub fn contains(&self, float: f64) -> bool {
        if float.is_nan() {
            return self.has_nan;
        }
        self.first <= float && float <= self.last && self.rounded(float) == float
    }

    /// The nearest float of this width.
    pub fn rounded(&self, float: f64) -> f64 {
        match self.width {
            16 => f16::from_f64(float).to_f64(),
            32 => f64::from(float as f32),
            _ => float,
        }
    }

    /// Members that differ in kind: plain ones first, then the ends, one that needs the whole width, and NaN.
    pub fn landmarks(&self) -> impl Iterator<Item = f64> {
        let (first, last) = (self.first, self.last);
        let near = [0.5, -1.5, first / 2.0 + last / 2.0, first + 1.0, last - 1.0, first, last, 0.1, first + 0.1];
        near.into_iter().chain([f64::NAN]).map(|float| self.rounded(float)).filter(|&float| self.contains(float))
    }
}
