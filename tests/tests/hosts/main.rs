//! Audio, saved projects and the transport in applications that musicians use.

mod ardour;
mod ardour_editor;
mod audacity;
mod gstreamer;
mod home;
mod juce;
mod parameters;
mod pipewire;
mod probes;
mod qtractor;
mod replay;
mod take;
