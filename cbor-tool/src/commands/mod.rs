//! One file for each command, and what several share.

pub mod compare;
mod formats;
pub mod generate;
pub mod sample;
mod selection;
pub mod show;
pub mod validate;
