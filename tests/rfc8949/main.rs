//! What needs no schema: values, validity, standard tags, notation, JSON and streams.

mod json;
mod notation;
mod streams;
mod tags;
mod validity;
mod value;
