//! The host as a real-time program uses it. `lv2-test` and `check` test the rest.

mod counting;
mod events;
mod real_time;
mod relay;
