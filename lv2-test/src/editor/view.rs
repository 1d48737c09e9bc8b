//! The UI that a test instantiates. It hands the editor to the test, which draws the frames as a
//! window's thread would.

use std::cell::Cell;
use std::marker::PhantomData;

use lv2_core::Error;
use lv2_egui::__private::Offscreen;
use lv2_egui::Editor;
use lv2_ui::{Ui, UiHost, UiKeys, View, Widget};
use lv2_ui_host::{HostedUi, UiSettings};

thread_local! {
    static OPENED: Cell<Option<Result<Offscreen, Error>>> = const { Cell::new(None) };
}

struct Windowless<E>(PhantomData<E>);

impl<E: Editor> Ui for Windowless<E> {
    type Plugin = E::Plugin;
    const KEYS: UiKeys = E::KEYS;
}

impl<E: Editor> View for Windowless<E> {
    fn new(host: &UiHost<E::Plugin>) -> Result<Self, Error> {
        OPENED.set(Some(Offscreen::open::<E>(host)));
        Ok(Self(PhantomData))
    }

    fn widget(&self) -> Result<Widget, Error> {
        Ok(Widget::NONE)
    }
}

pub(super) fn open<E: Editor>(settings: &UiSettings) -> Result<(HostedUi, Offscreen), Error> {
    let descriptor = lv2_ui::__private::descriptor::<Windowless<E>>(c"urn:lv2-sdk:test#editor");
    // SAFETY: the descriptor is the SDK's own, and its code is in this program.
    let ui = unsafe { HostedUi::open(descriptor, settings) }?;
    Ok((ui, OPENED.take().ok_or("the editor was not built")??))
}
