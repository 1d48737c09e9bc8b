-- Arguments: the folder above the project, then steps. `create` makes the project "old" with the
-- presets "saved" and "Soft" of the kit player; `open:NAME` and `rename:NAME` do as they say. Then it saves.
AudioEngine:set_backend("None (Dummy)", "", "")

local function main()
  local session
  for position = 2, #arg do
    local step, name = arg[position]:match("(%a+):?(.*)")
    if step == "create" then
      session = assert(create_session(arg[1] .. "/old", "old", 48000))
      local processor = ARDOUR.LuaAPI.new_plugin(session, "urn:test:kit-player", ARDOUR.PluginType.LV2, "")
      assert(session:master_out():add_processor_by_index(processor, -1, nil, true) == 0)
      local plugin = processor:to_insert():plugin(0)
      assert(plugin:load_preset(plugin:preset_by_label("saved")))
      assert(plugin:load_preset(plugin:preset_by_label("Soft")))
      assert(session:save_state("", false, false, false, false, false) == 0)
    elseif step == "open" then
      session = assert(load_session(arg[1] .. "/" .. name, name))
    else
      assert(session:rename(name) == 0)
    end
  end
  assert(session:save_state("", false, false, false, false, false) == 0)
end

main()
-- Ardour cannot close a session while Lua still holds parts of it.
collectgarbage()
close_session()
