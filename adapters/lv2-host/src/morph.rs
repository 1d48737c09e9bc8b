//! The host's side of morph ports.

use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Options_Option};

use crate::options::END;
use crate::{Instance, Kind, TYPES, urid};

/// `LV2_OPTIONS_PORT`.
const PORT: u8 = 3;

impl Instance {
    /// Switches a morph port to CV or to a control, and with it the ports that follow its type. It
    /// returns `None` if the plugin refuses.
    ///
    /// A port that becomes a control starts at its default. Call
    /// [`reset_signals`](Self::reset_signals) before the next cycle.
    pub fn morph(&mut self, index: usize, is_cv: bool) -> Option<()> {
        let [control, cv, key] = [
            uri(sys::LV2_CORE__ControlPort),
            uri(sys::LV2_CORE__CVPort),
            uri(sys::LV2_MORPH__currentType),
        ]
        .map(|it| urid(it).get());
        let about = |index: usize| LV2_Options_Option {
            context: PORT.into(),
            subject: index as u32,
            key,
            ..END
        };
        let interface = self.options_interface()?;
        let (get, set) = interface.get.zip(interface.set)?;
        let wanted = if is_cv { cv } else { control };
        let option = LV2_Options_Option {
            size: 4,
            type_: TYPES.urid.get(),
            value: (&raw const wanted).cast(),
            ..about(index)
        };
        // SAFETY: the list ends with a zero key, and the buffers are made to match below.
        (unsafe { set(self.raw.handle, [option, END].as_ptr()) } == 0).then_some(())?;

        (self.ports.frames, self.ports.must_connect) = (0, true);
        let ports = &mut self.ports.all;
        for (other, port) in ports.iter_mut().enumerate() {
            let mut list = [about(other), END];
            // SAFETY: the list ends with a zero key, and an answer points to a value of its size.
            let answer = unsafe {
                (get(self.raw.handle, list.as_mut_ptr()) == 0 && list[0].size == 4)
                    .then(|| list[0].value.cast::<u32>().as_ref().copied())
            };
            let kind = match if other == index {
                Some(wanted)
            } else {
                answer.flatten()
            } {
                Some(class) if class == cv => Kind::Signal,
                Some(class) if class == control => Kind::Control,
                _ => continue,
            };
            if kind != port.info.kind {
                (port.info.kind, port.floats) = (kind, vec![port.info.default]);
            }
        }
        // A buffer that two ports shared may no longer suit both.
        for index in 0..ports.len() {
            if ports[ports[index].owner].info.kind != ports[index].info.kind {
                ports[index].owner = index;
            }
        }
        Some(())
    }
}
