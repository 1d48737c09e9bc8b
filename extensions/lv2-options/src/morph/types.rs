//! Handles the option `morph:currentType`, with which a host sets and queries the type of a port.

use std::sync::Mutex;

use lv2_core::__private::lock;
use lv2_core::extend::{Direction, Entry, Setup, uri};
use lv2_core::sys::{self, LV2_Options_Option};
use lv2_core::{Error, Host};
use lv2_urid::Map;

use super::description::{CONTROL, CURRENT_TYPE, CV, MORPH};
use crate::interface::{BAD_KEY, BAD_SUBJECT, BAD_VALUE, PortOptions};

/// `LV2_OPTIONS_PORT`: the context of an option that applies to one port.
const PORT: i64 = 3;

/// The current type of every morph port of an instance. The audio thread never uses it, so it may
/// lock.
struct PortTypes {
    key: u32,
    urid: u32,
    /// The URIDs of `lv2:ControlPort` and `lv2:CVPort`. The host's `get` receives a pointer to one.
    classes: [u32; 2],
    ports: Mutex<Vec<Port>>,
}

struct Port {
    entry: Entry,
    /// The ports that decide this port's type, or `None` if the host chooses its type directly.
    followed: Option<Vec<Entry>>,
    is_cv: bool,
}

/// Registers the port of the field that is being built, so that the host can get and set its type.
pub(super) fn register(setup: &mut Setup, followed: Option<Vec<Entry>>) -> Result<(), Error> {
    // Without a URID map, the host has no way to name a type, so the port stays a control.
    if Map::of(setup.host()).is_err() {
        return Ok(());
    }
    let types = setup.shared(|setup| {
        let map = Map::of(setup.host())?;
        let number = |uri| map.map(uri).map(|urid| urid.get());
        Ok(PortTypes {
            key: number(CURRENT_TYPE)?,
            urid: number(uri(sys::LV2_ATOM__URID))?,
            classes: [number(CONTROL)?, number(CV)?],
            ports: Mutex::default(),
        })
    })?;
    setup.shared(|_| Ok(PortOptions { get, set }))?;
    lock(&types.ports).push(Port {
        entry: setup.entry(),
        followed,
        is_cv: false,
    });
    Ok(())
}

/// Returns the ports that decide the type of the `AutoMorphOut` that is being built. `symbols` is
/// the value of its `follows` key, if it has one.
pub(super) fn followed(setup: &Setup, symbols: Option<&[&str]>) -> Vec<Entry> {
    let ports = setup.host().layout().ports();
    if let Some(symbols) = symbols {
        return ports
            .filter(|it| symbols.contains(&&*it.symbol()))
            .collect();
    }
    let inputs = ports.filter(|entry| {
        entry
            .port()
            .is_some_and(|it| it.is_a(MORPH) && it.direction() == Direction::Input)
    });
    let (near, far): (Vec<_>, _) = inputs.partition(|it| it.group() == setup.entry().group());
    if near.is_empty() { far } else { near }
}

impl PortTypes {
    fn of<'a>(host: &'a Host, option: &LV2_Options_Option) -> Option<&'a Self> {
        host.shared().filter(|_| i64::from(option.context) == PORT)
    }

    /// Returns the index in `ports` of the port that the option is about, or the error status to
    /// give the host.
    fn find(&self, ports: &[Port], option: &LV2_Options_Option) -> Result<usize, u32> {
        let is_subject = |port: &Port| port.entry.index() == Some(option.subject);
        let place = ports.iter().position(is_subject).ok_or(BAD_SUBJECT)?;
        (option.key == self.key).then_some(place).ok_or(BAD_KEY)
    }
}

/// Fills in `option` with a port's current type, and returns the status for the host. Returns
/// `None` if the option is not about a port, or the instance has no morph ports.
fn get(host: &Host, option: &mut LV2_Options_Option) -> Option<u32> {
    let types = PortTypes::of(host, option)?;
    let ports = lock(&types.ports);
    let answered = types.find(&ports, option).map(|place| {
        (option.type_, option.size) = (types.urid, size_of::<u32>() as u32);
        option.value = (&raw const types.classes[usize::from(ports[place].is_cv)]).cast();
    });
    Some(answered.err().unwrap_or(0))
}

/// Sets the type of a port, updates the ports that follow it, and returns the status for the host.
/// Returns `None` if the option is not about a port, or the instance has no morph ports.
///
/// # Safety
/// `option` must come from the host's current call of `set`, so that its value is valid.
unsafe fn set(host: &Host, option: &LV2_Options_Option) -> Option<u32> {
    let types = PortTypes::of(host, option)?;
    let mut ports = lock(&types.ports);
    let place = match types.find(&ports, option) {
        Ok(place) if ports[place].followed.is_none() => place,
        Ok(_) => return Some(BAD_SUBJECT),
        Err(status) => return Some(status),
    };
    let is_urid = option.type_ == types.urid && option.size == 4 && !option.value.is_null();
    // SAFETY: the value has as many bytes as the option says.
    let class = is_urid.then(|| unsafe { option.value.cast::<u32>().read_unaligned() });
    if !class.is_some_and(|class| types.classes.contains(&class)) {
        return Some(BAD_VALUE);
    }
    ports[place].is_cv = class == Some(types.classes[1]);

    let switched = ports.iter().filter(|it| it.is_cv && it.followed.is_none());
    let switched: Vec<_> = switched.map(|port| port.entry).collect();
    for port in ports.iter_mut() {
        if let Some(followed) = &port.followed {
            port.is_cv = followed.iter().any(|entry| switched.contains(entry));
        }
        // SAFETY: the host chose the type of one port, and the specification makes it query the
        // types of the ports that follow.
        unsafe { host.morph(port.entry, port.is_cv) };
    }
    Some(0)
}
