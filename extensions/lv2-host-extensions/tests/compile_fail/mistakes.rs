use lv2_sdk::host_terms::{ardour, moddevices};
use lv2_sdk::{midnam::MidiNames, prelude::*};

mod case_1 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:1", statements = [moddevices::brand("Twelve chars")])]
    struct Wrong {}
}

mod case_2 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:2", statements = [moddevices::label("ÄÄÄÄÄÄÄÄÄÄÄÄÄ")])]
    struct Wrong {}
}

mod case_3 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:3", statements = [moddevices::TEMPO_SYNC])]
    struct Wrong {}
}

mod case_4 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:4")]
    struct Wrong {
        #[port(statements = [moddevices::brand("Acme")])]
        field: Control<f32>,
    }
}

mod case_5 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:5")]
    struct Wrong {
        #[port(unit = Db, statements = [moddevices::TEMPO_SYNC])]
        field: [Control<f32>; 2],
    }
}

mod case_6 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:6")]
    struct Wrong {
        #[port(statements = [moddevices::MOMENTARY_ON])]
        field: Control<i32>,
    }
}

mod case_7 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:7")]
    struct Wrong {
        #[port(statements = [moddevices::CV_PORT])]
        field: CvOut,
    }
}

mod case_8 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:8")]
    struct Wrong {
        #[port(range = 0.0..=1.0, statements = [moddevices::CV_PORT])]
        field: Control<f32>,
    }
}

mod case_9 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:9")]
    struct Wrong {
        #[port(range = 0.0..=1.0, statements = [moddevices::default(2.0)])]
        field: Control<f32>,
    }
}

mod case_10 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:10")]
    struct Wrong {
        #[port(statements = [ardour::INLINE_MIXER_CONTROL])]
        field: ControlOut<f32>,
    }
}

mod case_11 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:11")]
    struct Wrong {
        #[port(statements = [ardour::INLINE_MIXER_CONTROL])]
        field: AudioIn,
    }
}

mod case_12 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:12")]
    struct Wrong {
        #[property(statements = [ardour::INLINE_MIXER_CONTROL])]
        field: Property<f32>,
    }
}

mod case_13 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:13")]
    struct Wrong {
        #[host(notes = [(37, "Rim")], notes_from = (36, &["Kick", "Stick"]))]
        field: MidiNames,
    }
}

mod case_14 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:14")]
    struct Wrong {
        #[host(notes_from = (127, &["Last", "Beyond"]))]
        field: MidiNames,
    }
}

mod case_15 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:15")]
    struct Wrong {
        #[host(controllers = [(1, "A name that goes on and on, for more bytes than any name may have")])]
        field: MidiNames,
    }
}

mod case_16 {
    use super::*;

    #[derive(Plugin)]
    #[plugin(uri = "urn:test:16", programs)]
    struct Wrong {}
}

fn main() {}
