//! The X11 window that holds the editor.
//!
//! The command makes the window, and each player puts its editor inside. So the window keeps its
//! place across builds, and a new build does not take the keyboard from the author's text editor.

use anyhow::{Context, Result};
use x11rb::connection::Connection;
use x11rb::properties::WmSizeHints;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{
    AtomEnum, ConfigureWindowAux, ConnectionExt, CreateWindowAux, PropMode, WindowClass,
};
use x11rb::rust_connection::RustConnection;
use x11rb::wrapper::ConnectionExt as _;

const NO_DISPLAY: &str = "cannot open the X11 display, which editors need";

/// The window, as one process sees it.
pub struct Frame {
    connection: RustConnection,
    id: u32,
    /// The size that the window had when this process last looked.
    size: Option<(u16, u16)>,
}

impl Frame {
    /// Makes a window that is hidden until a player shows it, and lasts as long as the result.
    pub fn create() -> Result<Self> {
        let (connection, screen) = x11rb::connect(None).context(NO_DISPLAY)?;
        let (id, screen) = (connection.generate_id()?, &connection.setup().roots[screen]);
        let black = CreateWindowAux::new().background_pixel(screen.black_pixel);
        let class = WindowClass::INPUT_OUTPUT;
        connection.create_window(0, id, screen.root, 0, 0, 400, 300, 0, class, 0, &black)?;
        let frame = Self {
            connection,
            id,
            size: None,
        };
        let (protocols, delete) = (frame.atom("WM_PROTOCOLS")?, frame.atom("WM_DELETE_WINDOW")?);
        (frame.connection)
            .change_property32(PropMode::REPLACE, id, protocols, AtomEnum::ATOM, &[delete])?
            .check()?;
        Ok(frame)
    }

    /// Reaches the window that another process has made.
    pub fn attach(id: u32) -> Result<Self> {
        let (connection, _) = x11rb::connect(None).context(NO_DISPLAY)?;
        let mut frame = Self {
            connection,
            id,
            size: None,
        };
        frame.new_size();
        Ok(frame)
    }

    pub fn id(&self) -> u32 {
        self.id
    }

    fn atom(&self, name: &str) -> Result<u32> {
        Ok(self
            .connection
            .intern_atom(false, name.as_bytes())?
            .reply()?
            .atom)
    }

    /// Whether the user has closed the window. Only the process that made it finds out.
    pub fn is_closed(&self) -> bool {
        loop {
            match self.connection.poll_for_event() {
                // Closing is the only protocol that the window takes part in.
                Ok(Some(Event::ClientMessage(_))) | Err(_) => return true,
                Ok(Some(_)) => {}
                Ok(None) => return false,
            }
        }
    }

    /// Sets the title, and shows the window if it is hidden.
    pub fn show(&self, title: &str) -> Result<()> {
        let utf8 = self.atom("UTF8_STRING")?;
        for name in [AtomEnum::WM_NAME.into(), self.atom("_NET_WM_NAME")?] {
            (self.connection).change_property8(
                PropMode::REPLACE,
                self.id,
                name,
                utf8,
                title.as_bytes(),
            )?;
        }
        Ok(self.connection.map_window(self.id)?.check()?)
    }

    /// Sets the size, and whether the user can change it.
    pub fn resize(&self, (width, height): (u16, u16), is_resizable: bool) -> Result<()> {
        let fixed = (!is_resizable).then_some((width.into(), height.into()));
        let hints = WmSizeHints {
            min_size: fixed,
            max_size: fixed,
            ..WmSizeHints::new()
        };
        hints.set_normal_hints(&self.connection, self.id)?;
        let size = ConfigureWindowAux::new()
            .width(u32::from(width))
            .height(u32::from(height));
        Ok(self.connection.configure_window(self.id, &size)?.check()?)
    }

    /// The window's size, if it has changed since the last call.
    pub fn new_size(&mut self) -> Option<(u16, u16)> {
        let geometry = self.connection.get_geometry(self.id).ok()?.reply().ok()?;
        let size = Some((geometry.width, geometry.height));
        size.filter(|_| std::mem::replace(&mut self.size, size) != size)
    }
}
