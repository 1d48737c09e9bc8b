//! A UI for `Greeter`. This file is also built as the UI of the crate of `plugins.rs`.

use lv2_sdk::string_port::{STRING_TRANSFER, StringIn, StringOut};
use lv2_sdk::ui::{Receiver, Sender, Status, Ui, UiHost, View, Widget, export_ui};
use lv2_sdk::{Error, field};

use crate::plugins::Greeter;

/// Sends each greeting back as the name, in capitals. It also turns a morph port up.
#[derive(Ui)]
#[ui(plugin = Greeter, protocols = [STRING_TRANSFER])]
struct Shout {
    greetings: Receiver<StringOut>,
    name: Sender<StringIn>,
}

impl View for Shout {
    fn new(host: &UiHost<Greeter>) -> Result<Self, Error> {
        let level = field!(Greeter.level);
        host.remote().set(level, host.remote().get(level) + 1.0);
        let name = host.sender(field!(Greeter.name))?;
        assert!(name.send("a\0b").is_err());
        Ok(Self {
            greetings: host.receiver(field!(Greeter.greeting))?,
            name,
        })
    }

    fn widget(&self) -> Result<Widget, Error> {
        Ok(Widget::NONE)
    }

    fn idle(&mut self, _: &UiHost<Greeter>) -> Result<Status, Error> {
        self.greetings.for_each(|greeting| {
            let text = greeting.map_or_else(|error| error.to_string(), str::to_uppercase);
            self.name.send(&text).unwrap();
        });
        Ok(Status::Open)
    }
}

export_ui!(Shout);
