//! The two ports that both fields have.

use lv2_core::{Enabled, Latency};
use lv2_macros::Ports;

// They make no group, since GStreamer takes the controls of a group for audio channels.
#[derive(Debug, Ports)]
#[ports(crate = lv2_core, no_prefix, __flat)]
pub struct BypassPorts {
    /// Fades between the processed signal and the input. The latency stays the same.
    #[port]
    pub enabled: Enabled,
    /// How much the plugin delays the signal, for the host to make up.
    #[port]
    pub latency: Latency,
}

/// Makes a wrapper of [`BypassPorts`] a field, whose two ports `field!` can name.
macro_rules! field_with_ports {
    ([$($generics:tt)*] $wrapper:ty) => {
        lv2_core::extend::wrapper_field!([$($generics)*] $wrapper);

        const _: () = {
            use lv2_core::extend::Group;

            impl<$($generics)*> Group for $wrapper {
                type __Members = <BypassPorts as Group>::__Members;
                const __MEMBERS: &'static Self::__Members = BypassPorts::__MEMBERS;
                const __IDENTITY: &'static str = BypassPorts::__IDENTITY;
            }
        };
    };
}

pub(crate) use field_with_ports;
