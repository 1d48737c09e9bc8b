use lv2_sdk::prelude::*;

// Growing it would allocate on the audio thread.
fn record(notes: &mut State<Vec<i32>>) {
    notes.get_mut().push(60);
}

fn main() {}
