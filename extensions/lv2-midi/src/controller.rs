use crate::values::bounded;

bounded! {
    /// A MIDI controller (CC) number, from 0 to 127.
    ///
    /// The standard controllers have constants, which also work as patterns in a `match`. The
    /// [crate's example](crate) shows one.
    Controller(u8, 0..=127);
}

macro_rules! controllers {
    ($($name:ident = $number:literal,)*) => {
        impl Controller {$(
            #[doc = concat!("The standard MIDI controller with the number ", stringify!($number), ".")]
            pub const $name: Self = Self($number);
        )*}
    };
}

controllers! {
    BANK = 0,
    MODULATION = 1,
    BREATH = 2,
    FOOT = 4,
    PORTAMENTO_TIME = 5,
    DATA_ENTRY = 6,
    VOLUME = 7,
    BALANCE = 8,
    PAN = 10,
    EXPRESSION = 11,
    EFFECT_1 = 12,
    EFFECT_2 = 13,
    BANK_LSB = 32,
    DATA_ENTRY_LSB = 38,
    SUSTAIN = 64,
    PORTAMENTO = 65,
    SOSTENUTO = 66,
    SOFT_PEDAL = 67,
    LEGATO = 68,
    HOLD_2 = 69,
    SOUND_VARIATION = 70,
    TIMBRE = 71,
    RELEASE_TIME = 72,
    ATTACK_TIME = 73,
    BRIGHTNESS = 74,
    PORTAMENTO_CONTROL = 84,
    REVERB_DEPTH = 91,
    TREMOLO_DEPTH = 92,
    CHORUS_DEPTH = 93,
    DETUNE_DEPTH = 94,
    PHASER_DEPTH = 95,
    DATA_INCREMENT = 96,
    DATA_DECREMENT = 97,
    NRPN_LSB = 98,
    NRPN_MSB = 99,
    RPN_LSB = 100,
    RPN_MSB = 101,
    ALL_SOUND_OFF = 120,
    RESET_CONTROLLERS = 121,
    LOCAL_CONTROL = 122,
    ALL_NOTES_OFF = 123,
    OMNI_OFF = 124,
    OMNI_ON = 125,
    MONO = 126,
    POLY = 127,
}

impl Controller {
    /// Returns whether a message for this controller ends every note on its channel. That is true
    /// of [`ALL_NOTES_OFF`](Self::ALL_NOTES_OFF) and of the mode changes after it, 124 to 127.
    #[inline]
    pub const fn releases_notes(self) -> bool {
        self.0 >= Self::ALL_NOTES_OFF.0
    }
}
