//! What the Turtle says, as read by a parser that we did not write.

mod element_names;
mod graph;
mod groups;
mod inherited;
mod package;
mod plugin;
mod ports;
mod presets;
mod round_trip;
mod shared_ports;
