//! The designations of lv2core, port-groups, parameters and time.

super::terms! {
    /// Tells the host what a port is for, such as the left channel or the tempo, so that the host
    /// can connect or drive it accordingly.
    ///
    /// ```
    /// # use lv2_sdk::prelude::*;
    /// #[derive(Ports)]
    /// struct Clock {
    ///     #[port(range = 20.0..=300.0, default = 120.0, designation = BeatsPerMinute)]
    ///     tempo: Control<f32>,
    /// }
    /// ```
    Designation {
        Control = lv2:"control",
        Enabled = lv2:"enabled",
        FreeWheeling = lv2:"freeWheeling",
        Latency = lv2:"latency",
        Left = pg:"left",
        Right = pg:"right",
        Center = pg:"center",
        Side = pg:"side",
        CenterLeft = pg:"centerLeft",
        CenterRight = pg:"centerRight",
        SideLeft = pg:"sideLeft",
        SideRight = pg:"sideRight",
        RearLeft = pg:"rearLeft",
        RearRight = pg:"rearRight",
        RearCenter = pg:"rearCenter",
        LowFrequencyEffects = pg:"lowFrequencyEffects",
        Acn0 = pg:"ACN0",
        Acn1 = pg:"ACN1",
        Acn2 = pg:"ACN2",
        Acn3 = pg:"ACN3",
        Acn4 = pg:"ACN4",
        Acn5 = pg:"ACN5",
        Acn6 = pg:"ACN6",
        Acn7 = pg:"ACN7",
        Acn8 = pg:"ACN8",
        Acn9 = pg:"ACN9",
        Acn10 = pg:"ACN10",
        Acn11 = pg:"ACN11",
        Acn12 = pg:"ACN12",
        Acn13 = pg:"ACN13",
        Acn14 = pg:"ACN14",
        Acn15 = pg:"ACN15",
        Amplitude = param:"amplitude",
        Attack = param:"attack",
        Bypass = param:"bypass",
        CutoffFrequency = param:"cutoffFrequency",
        Decay = param:"decay",
        Delay = param:"delay",
        DryLevel = param:"dryLevel",
        Frequency = param:"frequency",
        Gain = param:"gain",
        Hold = param:"hold",
        PulseWidth = param:"pulseWidth",
        Ratio = param:"ratio",
        Release = param:"release",
        Resonance = param:"resonance",
        SampleRate = param:"sampleRate",
        Sustain = param:"sustain",
        Threshold = param:"threshold",
        Waveform = param:"waveform",
        WetDryRatio = param:"wetDryRatio",
        WetLevel = param:"wetLevel",
        Bar = time:"bar",
        BarBeat = time:"barBeat",
        Beat = time:"beat",
        BeatUnit = time:"beatUnit",
        BeatsPerBar = time:"beatsPerBar",
        BeatsPerMinute = time:"beatsPerMinute",
        Frame = time:"frame",
        FramesPerSecond = time:"framesPerSecond",
        Speed = time:"speed",
    }
}
