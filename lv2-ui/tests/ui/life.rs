//! Opening, options, interfaces, instance access, panics and closing.

use std::ptr;
use std::sync::atomic::Ordering;

use lv2_sdk::sys::*;
use lv2_sdk::{Error, field};

use crate::host::{Call, Host, feature, list, set};
use crate::{CHANGES, JOB, Mixer, URI, next, open, remote};

#[test]
fn only_its_size_reaches_a_host_that_is_still_instantiating_it() {
    let (host, ()) = open(|ui| {
        ui.remote().set(field!(Mixer.gains[0]), 1.0);
        ui.remote().resize(640, 480);
    });
    assert_eq!(host.calls(), [Call::Resize(640, 480)]);
    host.idle();
    assert_eq!(host.calls(), [set("gains_1", 1.0)]);
}

#[test]
fn instantiation_fails_cleanly() {
    let host = Host::new();
    assert_eq!(host.open(0, "urn:example:other", &[]), None);
    assert_eq!(host.open(3, URI, &[]), None);

    JOB.set(Some(Box::new(|ui| {
        ui.remote().parameter(field!(Mixer.mode)).touch(true);
        Err(Error::new("no"))
    })));
    assert_eq!(host.open(0, URI, &[]), None);
    let _ = next::<()>(|_| panic!("no"));
    assert_eq!(host.open(0, URI, &[]), None);
    assert_eq!(host.calls(), []);
}

#[test]
fn the_parent_is_a_window_and_required_features_are_required() {
    let need = feature(b"urn:example:need\0", ptr::null::<()>());
    let parent = |id| feature(LV2_UI__parent, ptr::without_provenance::<()>(id));
    let host = Host::new();
    assert_eq!(host.open(1, URI, &[parent(77)]), None);
    assert_eq!(host.open(1, URI, &[need, parent(0)]), None);
    assert_eq!(host.open(1, URI, &[need, parent(77)]), Some(77));
    assert!(host.interface::<LV2UI_Resize>(LV2_UI__resize).is_none());
    assert!(
        host.interface::<LV2UI_Show_Interface>(LV2_UI__showInterface)
            .is_none()
    );
    assert!(host.interface::<u8>(b"urn:example:unknown\0").is_none());
}

#[test]
fn it_is_hidden_shown_and_resized() {
    let (host, ()) = open(|_| ());
    let (ui, window) = host
        .interface::<LV2UI_Show_Interface>(LV2_UI__showInterface)
        .unwrap();
    let (_, size) = host.interface::<LV2UI_Resize>(LV2_UI__resize).unwrap();
    // SAFETY: the UI is open, and a null handle is what some hosts pass.
    unsafe {
        assert_eq!((window.hide.unwrap()(ui), host.idle()), (0, 1));
        assert_eq!((window.show.unwrap()(ui), host.idle()), (0, 0));
        let resize = size.ui_resize.unwrap();
        assert_eq!(resize(ui, 10, 10), 0);
        assert_eq!(
            [
                resize(ui, 0, 10),
                resize(ui, 10, -1),
                resize(size.handle, 10, 10)
            ],
            [1; 3]
        );
    }
}

#[test]
fn options_come_at_the_start_and_later() {
    let (host, plugin) = (Host::new(), next(remote));
    let option = |key, kind, value: &[u8]| LV2_Options_Option {
        context: 0,
        subject: 0,
        key: host.urid(key),
        size: value.len() as u32,
        type_: host.urid(kind),
        value: value.as_ptr().cast(),
    };
    let end = LV2_Options_Option {
        key: 0,
        ..option(LV2_UI__parent, LV2_ATOM__Int, &[])
    };
    let [rate, two, nan] = [96_000.0, 2.0, f32::NAN].map(f32::to_ne_bytes);
    let color = 0x8822_33FF_u32.to_ne_bytes();
    let first = [
        option(LV2_PARAMETERS__sampleRate, LV2_ATOM__Float, &rate),
        option(LV2_UI__backgroundColor, LV2_ATOM__Int, &color),
        option(LV2_UI__windowTitle, LV2_ATOM__String, b"Bass\0"),
        option(LV2_UI__updateRate, LV2_ATOM__Float, &nan),
        end,
    ];
    host.open(0, URI, &[feature(LV2_OPTIONS__options, &first)])
        .unwrap();
    let plugin = plugin();
    assert_eq!(plugin.get(field!(Mixer.cutoff)), 24_000.0);
    assert_eq!(
        plugin.options().background_color,
        Some([0x88, 0x22, 0x33, 0xFF])
    );
    assert_eq!(plugin.options().update_rate, None);

    let later = [option(LV2_UI__scaleFactor, LV2_ATOM__Float, &two), end];
    let (ui, options) = host
        .interface::<LV2_Options_Interface>(LV2_OPTIONS__interface)
        .unwrap();
    // SAFETY: the UI is open, and the list has its end.
    assert_eq!(unsafe { options.set.unwrap()(ui, later.as_ptr()) }, 0);
    assert_eq!(
        (plugin.options().scale_factor, CHANGES.get()),
        (Some(2.0), 1)
    );
    assert_eq!(plugin.options().window_title.as_deref(), Some("Bass"));
}

#[test]
fn a_panic_ends_the_ui_and_its_gesture() {
    let (host, plugin) = open(remote);
    plugin.parameter(field!(Mixer.mode)).touch(true);
    host.calls();
    let _ = next::<()>(|_| panic!("on purpose"));
    assert_eq!(host.idle(), 1);
    assert_eq!(host.calls(), [Call::Touch("mode".into(), false)]);

    host.tell("mode", 0, &1f32.to_ne_bytes());
    plugin.set(field!(Mixer.gains[0]), 1.0);
    assert_eq!((host.idle(), CHANGES.get(), host.calls()), (1, 0, vec![]));
}

#[test]
fn handles_that_outlive_the_ui_reach_no_host() {
    let (host, (plugin, commands)) =
        open(|ui| (remote(ui), ui.sender(field!(Mixer.commands)).unwrap()));
    plugin.parameter(field!(Mixer.mode)).touch(true);
    host.close();
    assert_eq!(
        host.calls(),
        [true, false].map(|it| Call::Touch("mode".into(), it))
    );
    plugin.set(field!(Mixer.gains[0]), 1.0);
    assert!(commands.send(1).is_err());
    assert_eq!(host.calls(), []);
}

#[test]
fn instance_access_lends_shared_fields_while_the_ui_is_open() {
    let (host, plugin) = (Host::new(), lv2_sdk::extend::descriptor::<Mixer>());
    let map = [host.map_feature()];
    // SAFETY: the arguments are as the spec has them, and the SDK lets ports stay unconnected.
    let instance = unsafe {
        let instance =
            plugin.instantiate.unwrap()(plugin, 48e3, c"/".as_ptr(), list(&map).as_ptr());
        plugin.activate.unwrap()(instance);
        plugin.run.unwrap()(instance, 1);
        instance
    };
    let data = LV2_Extension_Data_Feature {
        data_access: plugin.extension_data,
    };
    let no_data = LV2_Extension_Data_Feature { data_access: None };
    let access = |instance: LV2_Handle, data: *const LV2_Extension_Data_Feature| {
        host.close();
        let found = next(|ui| ui.access(field!(Mixer.counts)));
        let features = [
            feature(LV2_INSTANCE_ACCESS_URI, instance),
            feature(LV2_DATA_ACCESS_URI, data),
        ];
        host.open(0, URI, &features).unwrap();
        found()
    };
    assert!(access(ptr::null_mut(), &data).is_none());
    assert!(access(instance, ptr::null()).is_none());
    assert!(access(instance, &no_data).is_none());

    let counts = access(instance, &data).unwrap();
    let read = || counts.with(|it| it.each_ref().map(|count| count.load(Ordering::Relaxed)));
    assert_eq!(read(), Some([0, 1]));
    // The host answers a request with `cleanup`, which must not wait for this thread's own lease.
    let handle = next(remote);
    host.idle();
    host.closes.set(true);
    counts.with(|_| handle().set(field!(Mixer.gains[0]), 1.0));
    // SAFETY: the instance is live, and its UI has been closed.
    unsafe { plugin.cleanup.unwrap()(instance) };
    assert_eq!(read(), None);
}
