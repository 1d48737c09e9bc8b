//! The host's side of morph ports.

use lv2_core::extend::{Buffer, uri};
use lv2_core::sys::{self, LV2_Options_Option};

use crate::Instance;
use crate::options::END;

/// `LV2_OPTIONS_PORT`.
const PORT: u8 = 3;

impl Instance {
    /// Switches a morph port to CV or back to a control, and with it those that follow it.
    ///
    /// [`write`](Self::write) and [`read`](Self::read) are then for the ports that are CV. One that
    /// becomes a control starts at its default.
    #[track_caller]
    pub fn morph(&mut self, port: &str, is_cv: bool) -> &mut Self {
        let [control, cv, urid, key] = [
            uri(sys::LV2_CORE__ControlPort),
            uri(sys::LV2_CORE__CVPort),
            uri(sys::LV2_ATOM__URID),
            uri(sys::LV2_MORPH__currentType),
        ]
        .map(|it| self.key(it).get());
        let about = |index: usize| LV2_Options_Option {
            context: PORT.into(),
            subject: index as u32,
            key,
            ..END
        };
        let (interface, wanted) = (self.options_interface(), if is_cv { cv } else { control });
        let (get, set) = interface
            .get
            .zip(interface.set)
            .expect("the interface is whole");
        let option = LV2_Options_Option {
            size: 4,
            type_: urid,
            value: (&raw const wanted).cast(),
            ..about(self.ports.find(port))
        };
        // SAFETY: the list ends with a zero key, and the buffers are made to match below.
        let status = unsafe { set(self.raw.handle, [option, END].as_ptr()) };
        assert_eq!(status, 0, "`{port}` is not a port that a host can switch");

        for (index, port) in self.ports.0.iter_mut().enumerate() {
            let mut list = [about(index), END];
            // SAFETY: the list ends with a zero key, and the answer for a morph port is a URID.
            let class = unsafe {
                (get(self.raw.handle, list.as_mut_ptr()) == 0).then(|| *list[0].value.cast::<u32>())
            };
            let buffer = class.map(|it| {
                if it == cv {
                    Buffer::Signal
                } else {
                    Buffer::Control
                }
            });
            if let Some(buffer) = buffer.filter(|&it| it != port.buffer) {
                (port.buffer, port.memory) = (buffer, vec![port.default]);
            }
        }
        // A buffer that two ports shared may no longer suit both.
        for index in 0..self.ports.0.len() {
            if self.ports.0[self.ports.0[index].owner].buffer != self.ports.0[index].buffer {
                self.ports.0[index].owner = index;
            }
        }
        self
    }
}
