-- Arguments: the folder above the project, then steps. Each run ends with a save.
--   create:FILE  makes the project "song", in which the player plays the drums, and saves it until Ardour
--                has linked to FILE. The drums get the preset "mine" if there is one.
--   open:NAME, rename:NAME  do as they say.
AudioEngine:set_backend("None (Dummy)", "", "")

local function save(session)
  assert(session:save_state("", false, false, false, false, false) == 0, "cannot save")
end

local function wait_until(is_done)
  for _ = 1, 1200 do
    if is_done() then return end
    sleep(0.05)
  end
  error("waited in vain")
end

local function create(folder, linked)
  local session = assert(create_session(folder, "song", 48000))
  local midi, audio = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1), ARDOUR.ChanCount(ARDOUR.DataType("audio"), 2)
  local last, normal = ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal
  local track = session:new_midi_track(midi, audio, true, ARDOUR.PluginInfo(), nil, nil, 1, "beat", last, normal, true):front()
  local player = ARDOUR.LuaAPI.new_plugin(session, "urn:test:drum-player", ARDOUR.PluginType.LV2, "")
  local drums = ARDOUR.LuaAPI.new_plugin(session, "urn:lv2-sdk:drums", ARDOUR.PluginType.LV2, "")
  assert(track:add_processor_by_index(player, 0, nil, true) == 0)
  assert(track:add_processor_by_index(drums, 1, nil, true) == 0)
  -- Another thread connects the track, and must be done before it is saved.
  wait_until(function() return track:output():audio(1):connected() end)
  local plugin = drums:to_insert():plugin(0)
  local preset = plugin:preset_by_label("mine")
  if preset then assert(plugin:load_preset(preset)) end
  -- The plugin lists the kit's samples in its next run.
  wait_until(function()
    save(session)
    return io.open(folder .. "/externals/" .. linked) ~= nil
  end)
  return session
end

local function main()
  local session
  for position = 2, #arg do
    local step, name = arg[position]:match("(%a+):(.*)")
    if step == "create" then
      session = create(arg[1] .. "/song", name)
    elseif step == "open" then
      session = assert(load_session(arg[1] .. "/" .. name, name))
    else
      assert(session:rename(name) == 0)
    end
  end
  save(session)
end

main()
-- Ardour cannot close a session while Lua still holds parts of it.
collectgarbage()
close_session()
