<?xml version="1.0" encoding="UTF-8"?>
<!-- Settings with which Ardour starts its dummy engine and asks nothing. -->
<Ardour>
  <Config>
    <Option name="discover-plugins-on-start" value="0"/>
    <Option name="hide-dummy-backend" value="0"/>
    <Option name="try-autostart-engine" value="1"/>
  </Config>
  <Extra>
    <AudioMIDISetup>
      <EngineStates>
        <State backend="None (Dummy)" driver="Normal Speed" device="Silence" active="1" lru="1"
          sample-rate="48000" buffer-size="4096" n-periods="0" use-buffered-io="0"
          input-device="" input-channels="0" input-latency="0" lm-input=""
          output-device="" output-channels="0" output-latency="0" lm-output=""
          midi-option="No MIDI I/O">
          <MIDIDevices/>
        </State>
      </EngineStates>
    </AudioMIDISetup>
  </Extra>
</Ardour>
