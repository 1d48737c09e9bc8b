//! [KXStudio's terms](https://github.com/KXStudio/LV2-Extensions), which Carla reads. The
//! [parent module](super) has an example.

use lv2_core::Statement;
use lv2_core::extend::{Buffer, Subject};

use super::port_property;

/// For a control port: the host should not automate it. The key `not_automatic` says the same in LV2's
/// own terms, so this is only for plugins that stated it before they were ported.
pub const NON_AUTOMATABLE: Statement =
    port_property("http://kxstudio.sf.net/ns/lv2ext/props#NonAutomatable").only_on(
        &Subject::port("`NON_AUTOMATABLE` is for a control port; use the key `not_automatic`")
            .buffer(Buffer::Control),
    );
