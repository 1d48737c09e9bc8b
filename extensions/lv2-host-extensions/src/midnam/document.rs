//! Writes the XML of a MIDI name document.

use super::name::{Names, listed};

pub(super) fn write(manufacturer: &str, model: &str, names: &Names) -> String {
    let channels = |line: fn(u8) -> String| (1..=16).map(line).collect::<String>();
    let assignments =
        channels(|it| format!("<ChannelNameSetAssign Channel=\"{it}\" NameSet=\"Names\"/>\n"));
    let available =
        channels(|it| format!("<AvailableChannel Channel=\"{it}\" Available=\"true\"/>\n"));
    let list = |element: &str, names| {
        let line = |(number, name)| {
            format!(
                "<{element} Number=\"{number}\" Name=\"{}\"/>\n",
                escape(name)
            )
        };
        listed(names).map(line).collect::<String>()
    };
    let (notes, controllers) = (
        list("Note", &names.notes),
        list("Control Type=\"7bit\"", &names.controllers),
    );
    let (manufacturer, model) = (escape(manufacturer), escape(model));
    // Qtractor looks for the note names under `UsesNotesNameList`, which other hosts skip.
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<MIDINameDocument>
<Author/>
<MasterDeviceNames>
<Manufacturer>{manufacturer}</Manufacturer>
<Model>{model}</Model>
<CustomDeviceMode Name="Default">
<ChannelNameSetAssignments>
{assignments}</ChannelNameSetAssignments>
</CustomDeviceMode>
<ChannelNameSet Name="Names">
<AvailableForChannels>
{available}</AvailableForChannels>
<UsesNoteNameList Name="Notes"/>
<UsesNotesNameList Name="Notes"/>
<UsesControlNameList Name="Controls"/>
</ChannelNameSet>
<NoteNameList Name="Notes">
{notes}</NoteNameList>
<ControlNameList Name="Controls">
{controllers}</ControlNameList>
</MasterDeviceNames>
</MIDINameDocument>
"#
    )
}

/// Escapes markup. A character that XML cannot hold, or that would break the line, becomes a space.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        match letter {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => escaped.push(' '),
            _ => escaped.push(letter),
        }
    }
    escaped
}
