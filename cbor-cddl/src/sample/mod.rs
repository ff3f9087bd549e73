//! Valid items of a type: random ones, or the smallest.

mod maps;
mod sampler;
mod scalars;
mod text;

pub(crate) use sampler::Sampler;
