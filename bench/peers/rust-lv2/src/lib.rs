use lv2::prelude::*;

#[derive(PortCollection)]
struct GainPorts {
    decibels: InputPort<Control>,
    dry: InputPort<Audio>,
    wet: OutputPort<Audio>,
}

#[uri("urn:lv2-sdk:bench:gain")]
struct Gain;

impl Plugin for Gain {
    type Ports = GainPorts;
    type InitFeatures = ();
    type AudioFeatures = ();

    fn new(_: &PluginInfo, _: &mut ()) -> Option<Self> {
        Some(Self)
    }

    fn run(&mut self, ports: &mut GainPorts, _: &mut (), _: u32) {
        let factor = 10f32.powf(*ports.decibels * 0.05);
        for (wet, dry) in ports.wet.iter_mut().zip(ports.dry.iter()) {
            *wet = dry * factor;
        }
    }
}

lv2_descriptors!(Gain);
