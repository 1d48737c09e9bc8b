ardour { ["type"] = "dsp", name = "Player", license = "MIT", author = "lv2-sdk", description = "Plays four pads" }

function dsp_ioconfig()
  return { { midi_in = 1, midi_out = 1, audio_in = 0, audio_out = 0 } }
end

-- The kick, rim, snare and clap follow each other, 12000 frames apart from frame 1000.
function dsp_run(_, _, frames)
  for pad = 0, 3 do
    local frame = 1000 + 12000 * pad - Session:transport_sample()
    if Session:transport_rolling() and frame >= 0 and frame < frames then
      midiout[1] = { time = frame + 1, data = { 0x99, 36 + pad, 127 } }
    end
  end
end
