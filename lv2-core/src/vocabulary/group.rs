//! The group classes of port-groups and parameters.

use super::Designation;

super::terms! {
    /// The kind of a group of ports: `#[port(group = FivePointOne)] inputs: [AudioIn; 6]`.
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
    /// The channels that the group's ports get, in order. Empty if the class prescribes none.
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
