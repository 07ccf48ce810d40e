//! Plans the prefilter, from a guess at how often each byte comes in a text. A poor guess costs speed
//! alone.

mod anchors;
mod buckets;
mod columns;
mod gate;
mod odds;
mod qgrams;
mod ranges;
mod run;
mod shapes;
mod teddy;
mod whole;

pub(super) use whole::plan;
