-- Arguments: session folder, then plugin URIs. Saves a session in 6/8 with those plugins on its one
-- track, and prints the name that Ardour gives to the last one's window.
local function main()
  AudioEngine:set_backend("None (Dummy)", "", "")
  local session = assert(create_session(arg[1], "song", 48000))
  local map, start = Temporal.TempoMap.write_copy(), Temporal.timepos_t.from_ticks(0)
  map:set_tempo(Temporal.Tempo(133, 133, 4), start)
  map:set_meter(Temporal.Meter(6, 8), start)
  Temporal.TempoMap.update(map)

  local last, normal = ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal
  local track = session:new_audio_track(1, 1, nil, 1, "click", last, normal, true):front()
  -- Another thread connects the track, and must be done before its ports change or are saved.
  for _ = 1, 1200 do
    if track:output():audio(0):connected() then break end
    sleep(0.05)
  end
  local plugin
  for position = 2, #arg do
    plugin = ARDOUR.LuaAPI.new_plugin(session, arg[position], ARDOUR.PluginType.LV2, "")
    assert(track:add_processor_by_index(plugin, -1, nil, true) == 0, "cannot insert a plugin")
  end
  assert(session:save_state("", false, false, false, false, false) == 0, "cannot save")
  print("window P-" .. track:to_stateful():id():to_s() .. "-" .. plugin:to_stateful():id():to_s())
end

main()
-- Ardour cannot close a session while Lua still holds parts of it.
collectgarbage()
close_session()
