-- Arguments: the session's folder and a plugin's URI. Puts the plugin on a track, and removes it.
AudioEngine:set_backend("None (Dummy)", "", "")
local session = assert(create_session(arg[1], "session", 48000))
local order, mode = ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal
local track = session:new_audio_track(1, 1, nil, 1, "track", order, mode, true):front()
local insert = ARDOUR.LuaAPI.new_plugin(session, arg[2], ARDOUR.PluginType.LV2, "")
assert(track:add_processor_by_index(insert, -1, nil, true) == 0)

-- The plugin's first control is 1 once its worker has replied.
local waits = 0
while ARDOUR.LuaAPI.get_processor_param(insert, 0) ~= 1 do
    waits = waits + 1
    assert(waits < 600, "the worker never replied")
    ARDOUR.LuaAPI.usleep(100000)
end

track:remove_processor(insert, nil, true)
insert, track, session = nil, nil, nil
collectgarbage()
close_session()
print("the host lives")
