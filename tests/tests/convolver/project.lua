-- Arguments: the folder above the project, then steps, after which the project is saved.
--   create:NAME  makes a project with a metronome on its master bus
--   insert:URI   adds a plugin after it
--   preset:NAME  loads a preset into that plugin, since Lua has no other way to set a property
--   open:NAME, rename:NAME
AudioEngine:set_backend("None (Dummy)", "", "")

local function main()
  local session, track, plugin
  local function insert(uri)
    local processor = ARDOUR.LuaAPI.new_plugin(session, uri, ARDOUR.PluginType.LV2, "")
    assert(track:add_processor_by_index(processor, -1, nil, true) == 0, "cannot insert " .. uri)
    plugin = processor:to_insert():plugin(0)
  end
  for position = 2, #arg do
    local step, name = arg[position]:match("(%a+):(.*)")
    if step == "create" then
      session = assert(create_session(arg[1] .. "/" .. name, name, 48000))
      track = session:master_out()
      insert("urn:lv2-sdk:metro")
    elseif step == "insert" then
      insert(name)
    elseif step == "preset" then
      assert(plugin:load_preset(plugin:preset_by_label(name)), "no preset " .. name)
    elseif step == "open" then
      session = assert(load_session(arg[1] .. "/" .. name, name))
    else
      assert(session:rename(name) == 0, "cannot rename")
    end
  end
  assert(session:save_state("", false, false, false, false, false) == 0, "cannot save")
end

main()
-- Ardour cannot close a session while Lua still holds parts of it.
collectgarbage()
close_session()
