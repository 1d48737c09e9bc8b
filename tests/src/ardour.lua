-- Arguments: session folder, sample rate, plugin URI, then a value for each control in port order.
-- Saves the snapshots "dry" and "wet": one recording, without the plugin and with it.
local folder, rate, uri = arg[1], tonumber(arg[2]), arg[3]
local by_user = ARDOUR.TransportRequestSource.TRS_UI
local alone = PBD.GroupControlDisposition.NoGroup

local function wait_until(what, condition)
  for _ = 1, 1200 do
    if condition() then return end
    sleep(0.05)
  end
  error("timed out waiting for " .. what)
end

local function record(session, track)
  local armed = track:rec_enable_control()
  armed:set_value(1, alone)
  wait_until("the track to be armed", function() return armed:get_value() == 1 end)
  session:maybe_enable_record(false)
  session:request_roll(by_user)
  wait_until("a second of sound", function() return session:transport_sample() > rate end)
  session:request_stop(false, false, by_user)
  wait_until("the take", function()
    return track:playlist():n_regions() > 0 and session:current_end_sample() > 0
  end)
  armed:set_value(0, alone)
  wait_until("the track to be disarmed", function() return armed:get_value() == 0 end)
end

local function save(session, snapshot)
  assert(session:save_state(snapshot, false, false, false, false, false) == 0, "cannot save")
end

local function main()
  AudioEngine:set_backend("None (Dummy)", "", "")
  AudioEngine:set_device_name("Sine Wave")
  local session = assert(create_session(folder, "session", rate))
  local last, normal = ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal
  local track = session:new_audio_track(1, 1, nil, 1, "tone", last, normal, true):front()
  record(session, track)
  save(session, "dry")

  local plugin = ARDOUR.LuaAPI.new_plugin(session, uri, ARDOUR.PluginType.LV2, "")
  assert(not plugin:isnil(), "cannot load " .. uri)
  assert(track:add_processor_by_index(plugin, -1, nil, true) == 0, "cannot insert " .. uri)
  for position = 4, #arg do
    local value = tonumber(arg[position])
    assert(ARDOUR.LuaAPI.set_processor_param(plugin, position - 4, value), "cannot set a control")
  end
  save(session, "wet")
end

main()
-- Ardour cannot close a session while Lua still holds parts of it.
collectgarbage()
close_session()
print("both snapshots are saved")
