//! A plugin and its UIs, joined by rings that may lose messages.

use std::rc::Rc;

use lv2_sdk::atom::{Atom, AtomBuf, Types};
use lv2_sdk::sys::{LV2_ATOM__eventTransfer, LV2_URID__map};
use lv2_sdk::ui::Remote;
use lv2_sdk::urid::Urids;
use lv2_test::Instance;

use super::{Looper, REMOTE, URI};
use crate::host::{Call, Host, feature};

/// The frames of one cycle. There are a hundred in a second.
pub const CYCLE: usize = 480;

pub struct Rig {
    /// The hosts of the UIs, which are closed before the plugin's URID map ends.
    pub hosts: Vec<Rc<Host>>,
    pub plugin: Instance,
    /// One message in this many is lost, in each direction. 0 loses none.
    pub loss: u32,
    random: fastrand::Rng,
    /// The bytes of the last cycle's messages, each way.
    pub to_plugin: usize,
    pub to_editor: usize,
}

impl Rig {
    pub fn new() -> Self {
        Self {
            hosts: Vec::new(),
            plugin: Instance::new::<Looper>(),
            loss: 0,
            random: fastrand::Rng::with_seed(1),
            to_plugin: 0,
            to_editor: 0,
        }
    }

    pub fn open(&mut self) -> Remote<Looper> {
        let map = feature(LV2_URID__map, self.plugin.urids().as_map().as_raw());
        let host = Host::new();
        host.open(3, URI, &[map]).unwrap();
        self.hosts.push(host);
        REMOTE.take().unwrap()
    }

    /// Closes a UI, and queues its last messages for the plugin's next cycle.
    pub fn close(&mut self, index: usize) {
        let host = self.hosts.remove(index);
        host.close();
        self.forward(&host);
    }

    fn is_lost(&mut self) -> bool {
        self.loss > 0 && self.random.u32(..self.loss) == 0
    }

    fn forward(&mut self, host: &Host) {
        let types = Types::map(self.plugin.urids().as_map()).unwrap();
        for call in host.calls() {
            let Call::Write(port, _, bytes) = call else {
                panic!("{call:?}");
            };
            assert!(bytes.len() <= 1024, "jalv 1.6.8 would overrun its stack");
            self.to_plugin += bytes.len();
            if !self.is_lost() {
                let event = AtomBuf::from(Atom::from_bytes(&bytes, &types).unwrap());
                self.plugin.send(&port, 0, event);
            }
        }
    }

    /// Lets every UI write, and queues that for the plugin's next cycle.
    pub fn idle(&mut self) {
        for host in self.hosts.clone() {
            assert_eq!(host.idle(), 0);
            self.forward(&host);
        }
    }

    /// Runs the plugin alone, and returns its events.
    pub fn run_plugin(&mut self) -> Vec<AtomBuf> {
        let events = self.plugin.run(CYCLE).finish_work().received("notify");
        events.into_iter().map(|it| it.1).collect()
    }

    pub fn deliver(&mut self, events: &[AtomBuf]) {
        let uri = lv2_sdk::extend::uri(LV2_ATOM__eventTransfer);
        let protocol = self.plugin.urids().as_map().map(uri).unwrap().get();
        for event in events {
            self.to_editor += event.as_bytes().len();
            for host in self.hosts.clone() {
                if !self.is_lost() {
                    host.tell("notify", protocol, event.as_bytes());
                }
            }
        }
    }

    pub fn run(&mut self, cycles: usize) {
        for _ in 0..cycles {
            (self.to_plugin, self.to_editor) = (0, 0);
            self.idle();
            let events = self.run_plugin();
            self.deliver(&events);
        }
    }

    #[track_caller]
    pub fn run_until<T>(&mut self, mut look: impl FnMut(&mut Instance) -> Option<T>) -> T {
        let found = (0..3000).find_map(|_| {
            self.run(1);
            look(&mut self.plugin)
        });
        found.expect("it happens within 30 seconds of audio")
    }

    pub fn is_open(&self) -> bool {
        self.plugin.get("is_open") > 0.0
    }
}
