-- Arguments: session folder, plugin URI. Saves a session that changes tempo and meter, with the
-- plugin on its one track, and prints the sample on which Ardour puts each beat.
local folder, uri = arg[1], arg[2]

local function quarters(count) return Temporal.timepos_t.from_ticks(count * 1920) end

local function main()
  AudioEngine:set_backend("None (Dummy)", "", "")
  local session = assert(create_session(folder, "song", 48000))
  local map = Temporal.TempoMap.write_copy()
  map:set_tempo(Temporal.Tempo(133, 133, 4), quarters(0))
  map:set_meter(Temporal.Meter(6, 8), quarters(0))
  map:set_meter(Temporal.Meter(4, 4), quarters(6))
  map:set_tempo(Temporal.Tempo(97, 97, 4), quarters(10))
  map:set_meter(Temporal.Meter(3, 4), quarters(18))
  map:set_tempo(Temporal.Tempo(171, 171, 4), quarters(21))
  map:set_meter(Temporal.Meter(2, 2), quarters(24))
  map:set_tempo(Temporal.Tempo(143, 143, 4), quarters(28))
  map:set_meter(Temporal.Meter(6, 8), quarters(32))
  Temporal.TempoMap.update(map)
  -- The quarter notes at which each stretch starts and ends, and the ticks in its beat.
  for _, meter in ipairs { { 0, 6, 960 }, { 6, 24, 1920 }, { 24, 32, 3840 }, { 32, 38, 960 } } do
    for tick = meter[1] * 1920, meter[2] * 1920 - 1, meter[3] do
      local beat = Temporal.Beats(tick // 1920, tick % 1920)
      print("beat " .. Temporal.TempoMap.read():sample_at_beats(beat))
    end
  end

  local last, normal = ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal
  local track = session:new_audio_track(1, 1, nil, 1, "click", last, normal, true):front()
  local plugin = ARDOUR.LuaAPI.new_plugin(session, uri, ARDOUR.PluginType.LV2, "")
  assert(not plugin:isnil(), "cannot load " .. uri)
  assert(track:add_processor_by_index(plugin, -1, nil, true) == 0, "cannot insert " .. uri)
  -- Ardour connects tracks on another thread, and a session that is saved sooner is silent.
  local output, input = track:output():audio(0), session:master_out():input():audio(0)
  assert(output:connect(input:name()) == 0 or output:connected(), "cannot connect the track")
  assert(session:save_state("", false, false, false, false, false) == 0, "cannot save")
end

main()
-- Ardour cannot close a session while Lua still holds parts of it.
collectgarbage()
close_session()
