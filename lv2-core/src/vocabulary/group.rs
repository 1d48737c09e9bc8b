//! The group classes of port-groups and parameters.

use super::Designation;

super::terms! {
    /// Tells the host what kind of group some ports form, such as a 5.1 bus or the controls of a
    /// filter.
    ///
    /// ```
    /// # use lv2_sdk::prelude::*;
    /// #[derive(Ports)]
    /// struct Surround {
    ///     #[port(group = FivePointOne)]
    ///     inputs: [AudioIn; 6],
    /// }
    ///
    /// assert_eq!(lv2_sdk::GroupClass::FivePointOne.channels().len(), 6);
    /// ```
    GroupClass {
        Plain = pg:"Group",
        Discrete = pg:"DiscreteGroup",
        Ambisonic = pg:"AmbisonicGroup",
        Mono = pg:"MonoGroup",
        Stereo = pg:"StereoGroup",
        MidSide = pg:"MidSideGroup",
        ThreePointZero = pg:"ThreePointZeroGroup",
        FourPointZero = pg:"FourPointZeroGroup",
        FivePointZero = pg:"FivePointZeroGroup",
        FivePointOne = pg:"FivePointOneGroup",
        SixPointOne = pg:"SixPointOneGroup",
        SevenPointOne = pg:"SevenPointOneGroup",
        SevenPointOneWide = pg:"SevenPointOneWideGroup",
        AmbisonicBH1P0 = pg:"AmbisonicBH1P0Group",
        AmbisonicBH1P1 = pg:"AmbisonicBH1P1Group",
        AmbisonicBH2P0 = pg:"AmbisonicBH2P0Group",
        AmbisonicBH2P1 = pg:"AmbisonicBH2P1Group",
        AmbisonicBH2P2 = pg:"AmbisonicBH2P2Group",
        AmbisonicBH3P0 = pg:"AmbisonicBH3P0Group",
        AmbisonicBH3P1 = pg:"AmbisonicBH3P1Group",
        AmbisonicBH3P2 = pg:"AmbisonicBH3P2Group",
        AmbisonicBH3P3 = pg:"AmbisonicBH3P3Group",
        Controls = param:"ControlGroup",
        CompressorControls = param:"CompressorControls",
        EnvelopeControls = param:"EnvelopeControls",
        FilterControls = param:"FilterControls",
        OscillatorControls = param:"OscillatorControls",
    }
}

impl GroupClass {
    /// The channel designations that the audio ports in a group of this class get, in port order.
    /// The list is empty if the class prescribes no channels.
    pub const fn channels(self) -> &'static [Designation] {
        use Designation::*;
        match self {
            Self::Mono => &[Center],
            Self::Stereo => &[Left, Right],
            Self::MidSide => &[Center, Side],
            Self::ThreePointZero => &[Left, Right, RearCenter],
            Self::FourPointZero => &[Left, Center, Right, RearCenter],
            Self::FivePointZero => &[Left, Center, Right, RearLeft, RearRight],
            Self::FivePointOne => &[
                Left,
                Center,
                Right,
                RearLeft,
                RearRight,
                LowFrequencyEffects,
            ],
            Self::SixPointOne => &[
                Left,
                Center,
                Right,
                SideLeft,
                SideRight,
                RearCenter,
                LowFrequencyEffects,
            ],
            Self::SevenPointOne => &[
                Left,
                Center,
                Right,
                SideLeft,
                SideRight,
                RearLeft,
                RearRight,
                LowFrequencyEffects,
            ],
            Self::SevenPointOneWide => &[
                Left,
                CenterLeft,
                Center,
                CenterRight,
                Right,
                RearLeft,
                RearRight,
                LowFrequencyEffects,
            ],
            Self::AmbisonicBH1P0 => &[Acn0, Acn1, Acn3],
            Self::AmbisonicBH1P1 => &[Acn0, Acn1, Acn2, Acn3],
            Self::AmbisonicBH2P0 => &[Acn0, Acn1, Acn3, Acn4, Acn8],
            Self::AmbisonicBH2P1 => &[Acn0, Acn1, Acn2, Acn3, Acn4, Acn8],
            Self::AmbisonicBH2P2 => &[Acn0, Acn1, Acn2, Acn3, Acn4, Acn5, Acn6, Acn7, Acn8],
            Self::AmbisonicBH3P0 => &[Acn0, Acn1, Acn3, Acn4, Acn8, Acn9, Acn15],
            Self::AmbisonicBH3P1 => &[Acn0, Acn1, Acn2, Acn3, Acn4, Acn8, Acn9, Acn15],
            Self::AmbisonicBH3P2 => &[
                Acn0, Acn1, Acn2, Acn3, Acn4, Acn5, Acn6, Acn7, Acn8, Acn9, Acn15,
            ],
            Self::AmbisonicBH3P3 => &[
                Acn0, Acn1, Acn2, Acn3, Acn4, Acn5, Acn6, Acn7, Acn8, Acn9, Acn10, Acn11, Acn12,
                Acn13, Acn14, Acn15,
            ],
            _ => &[],
        }
    }
}
