//! The plugin classes of lv2core.

super::terms! {
    /// The category of a plugin, by which hosts sort their menus. Give it as a key:
    /// `#[plugin(class = Amplifier)]`.
    ///
    /// ```
    /// # use lv2_sdk::Class;
    /// assert_eq!(Class::Reverb.uri(), "http://lv2plug.in/ns/lv2core#ReverbPlugin");
    /// ```
    Class {
        Allpass = lv2:"AllpassPlugin",
        Amplifier = lv2:"AmplifierPlugin",
        Analyser = lv2:"AnalyserPlugin",
        Bandpass = lv2:"BandpassPlugin",
        Chorus = lv2:"ChorusPlugin",
        Comb = lv2:"CombPlugin",
        Compressor = lv2:"CompressorPlugin",
        Constant = lv2:"ConstantPlugin",
        Converter = lv2:"ConverterPlugin",
        Delay = lv2:"DelayPlugin",
        Distortion = lv2:"DistortionPlugin",
        Dynamics = lv2:"DynamicsPlugin",
        Eq = lv2:"EQPlugin",
        Envelope = lv2:"EnvelopePlugin",
        Expander = lv2:"ExpanderPlugin",
        Filter = lv2:"FilterPlugin",
        Flanger = lv2:"FlangerPlugin",
        Function = lv2:"FunctionPlugin",
        Gate = lv2:"GatePlugin",
        Generator = lv2:"GeneratorPlugin",
        Highpass = lv2:"HighpassPlugin",
        Instrument = lv2:"InstrumentPlugin",
        Limiter = lv2:"LimiterPlugin",
        Lowpass = lv2:"LowpassPlugin",
        Midi = lv2:"MIDIPlugin",
        Mixer = lv2:"MixerPlugin",
        Modulator = lv2:"ModulatorPlugin",
        MultiEq = lv2:"MultiEQPlugin",
        Oscillator = lv2:"OscillatorPlugin",
        ParaEq = lv2:"ParaEQPlugin",
        Phaser = lv2:"PhaserPlugin",
        Pitch = lv2:"PitchPlugin",
        Reverb = lv2:"ReverbPlugin",
        Simulator = lv2:"SimulatorPlugin",
        Spatial = lv2:"SpatialPlugin",
        Spectral = lv2:"SpectralPlugin",
        Utility = lv2:"UtilityPlugin",
        Waveshaper = lv2:"WaveshaperPlugin",
    }
}
