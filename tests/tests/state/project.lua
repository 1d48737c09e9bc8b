-- Arguments: session folder, then plugin URIs. Saves a session with those plugins on one MIDI
-- track, each with its preset "saved", since Lua has no other way to set a property.
local function main()
  AudioEngine:set_backend("None (Dummy)", "", "")
  local session = assert(create_session(arg[1], "song", 48000))
  local midi, audio = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1), ARDOUR.ChanCount(ARDOUR.DataType("audio"), 2)
  local last, normal = ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal
  local no_instrument = ARDOUR.PluginInfo()
  local track = session:new_midi_track(midi, audio, false, no_instrument, nil, nil, 1, "loop", last, normal, true):front()
  -- Another thread connects the track, and must be done before its ports change or are saved.
  for _ = 1, 1200 do
    if track:output():audio(1):connected() then break end
    sleep(0.05)
  end
  for position = 2, #arg do
    local uri = arg[position]
    local processor = ARDOUR.LuaAPI.new_plugin(session, uri, ARDOUR.PluginType.LV2, "")
    assert(not processor:isnil(), "cannot load " .. uri)
    assert(track:add_processor_by_index(processor, -1, nil, true) == 0, "cannot insert " .. uri)
    local plugin = processor:to_insert():plugin(0)
    assert(plugin:load_preset(plugin:preset_by_label("saved")), "no preset for " .. uri)
  end
  assert(session:save_state("", false, false, false, false, false) == 0, "cannot save")
end

main()
-- Ardour cannot close a session while Lua still holds parts of it.
collectgarbage()
close_session()
