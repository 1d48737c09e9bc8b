//! The data of one plugin instance, and its creation.

use std::cell::UnsafeCell;

use super::connections::Connections;
use super::run;
use crate::access::Setter;
use crate::description::Declared;
use crate::extend::{Layout, Setup};
use crate::keys::GroupKeys;
use crate::large::{touch_pages, with_stack_for};
use crate::terms::lv2;
use crate::{Error, Host, Process, Value};

/// One plugin instance. The `LV2_Handle` that the host holds points to this.
#[repr(C)]
pub(super) struct Instance<P: Process> {
    /// This field must come first, so that code which does not know `P` can find it from the
    /// handle. It is the only part that other threads access.
    pub(super) host: Host,
    pub(super) audio: UnsafeCell<Audio<P>>,
}

/// The part of an instance that only LV2's audio and instantiation threading classes may access.
/// Hosts never run two functions of those classes at once.
pub(super) struct Audio<P: Process> {
    /// The function that runs a cycle: the fastest version for this processor, or `run::silent`
    /// after a panic.
    pub(super) cycle: run::CycleFn<P>,
    pub(super) has_panicked: bool,
    pub(super) connections: Connections,
    pub(super) plugin: P,
    pub(super) link: P::Link,
    pub(super) setters: Vec<Setter>,
}

impl<P: Process> Instance<P> {
    pub(super) fn new(host: Host) -> Result<Box<Self>, Error> {
        struct SendInstance<P: Process>(Box<Instance<P>>);
        // SAFETY: the plugin is `Send`, and `Field` requires that its links can move between threads
        // together.
        unsafe impl<P: Process> Send for SendInstance<P> {}

        check_host(&host)?;
        let built = with_stack_for(size_of::<Self>(), || Self::build(host).map(SendInstance));
        let mut instance = built?.0;
        touch_pages(&mut *instance);
        Ok(instance)
    }

    fn build(mut host: Host) -> Result<Box<Self>, Error> {
        let mut setup = Setup {
            host: &mut host,
            node: 0,
            locals: Vec::new(),
            setters: Vec::new(),
            unbroken_frames: 0,
        };
        if let Some(extension) = const { P::LAYOUT.keys.extension } {
            (extension.start)(&mut setup)?;
        }
        let (plugin, link) = P::new(&GroupKeys::NEW, &mut setup)?;
        let audio = UnsafeCell::new(Audio {
            cycle: run::fastest(),
            has_panicked: false,
            connections: Connections::new(P::LAYOUT, setup.unbroken_frames),
            plugin,
            link,
            setters: setup.setters,
        });
        Ok(Box::new(Self { host, audio }))
    }
}

impl<P: Process> Audio<P> {
    pub(super) fn stop(&mut self) {
        self.has_panicked = true;
        self.cycle = run::silent;
    }
}

fn check_host(host: &Host) -> Result<(), Error> {
    let rate = host.sample_rate();
    if !(rate.is_finite() && rate > 0.0) {
        return Err(Error::new(
            "the host's sample rate is not a positive number",
        ));
    }
    match missing_feature(host.layout(), host) {
        Some(uri) => Err(Error::missing_feature(uri)),
        None => Ok(()),
    }
}

fn missing_feature(layout: &Layout, host: &Host) -> Option<&'static str> {
    // These features only describe the plugin, and hosts that honour them do not pass them to
    // `instantiate`.
    const NOT_PASSED: [&str; 3] = [lv2!("hardRTCapable"), lv2!("inPlaceBroken"), lv2!("isLive")];
    let is_missing = |uri: &&str| !host.has_feature(uri) && !NOT_PASSED.contains(uri);
    let of_a_field = layout.find_declared(|declared| match declared {
        Declared::Statement(statement) if statement.predicate == lv2!("requiredFeature") => {
            let Value::Uri(uri) = statement.value else {
                return None;
            };
            Some(uri).filter(is_missing)
        }
        _ => None,
    });
    of_a_field.or_else(|| {
        layout
            .keys
            .required_features
            .iter()
            .copied()
            .find(is_missing)
    })
}
