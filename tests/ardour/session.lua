-- Usage: ardour7-lua session.lua FOLDER create|append URI PRESET|- [CONTROL VALUE]...
-- Adds a plugin to a new or a saved session, sets it up as a player would, and saves.
local folder, action, uri, preset = arg[1], arg[2], arg[3], arg[4]

local function open_session()
  if action == "create" then
    return create_session(folder, "song", 48000)
  end
  return load_session(folder, "song")
end

local function add_instrument()
  local info = ARDOUR.LuaAPI.new_plugin_info(uri, ARDOUR.PluginType.LV2)
  assert(not info:isnil(), "Ardour does not list " .. uri)
  -- The third argument is strict I/O, with which Ardour 7.3 often aborts.
  Session:new_midi_track(
    ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1), ARDOUR.ChanCount(ARDOUR.DataType("audio"), 2),
    false, info, nil, nil, 1, "synth", ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal,
    false, false)
  return Session:route_by_name("synth"):nth_plugin(0)
end

local function add_effect()
  local effect = ARDOUR.LuaAPI.new_plugin(Session, uri, ARDOUR.PluginType.LV2, "")
  assert(not effect:isnil(), "Ardour does not list " .. uri)
  assert(Session:route_by_name("synth"):add_processor_by_index(effect, -1, nil, true) == 0,
         "Ardour cannot connect " .. uri)
  return effect
end

local function set_control(processor, name, value)
  local plugin = processor:to_insert():plugin(0)
  for n = 0, plugin:parameter_count() - 1 do
    local port, found = plugin:nth_parameter(n, false)
    if found[2] and plugin:parameter_label(port) == name then
      assert(ARDOUR.LuaAPI.set_processor_param(processor, n, value), "Ardour refused " .. name)
      return
    end
  end
  error("There is no control named " .. name)
end

local function set_up(processor)
  if preset ~= "-" then
    local plugin = processor:to_insert():plugin(0)
    assert(plugin:load_preset(plugin:preset_by_label(preset)), "Ardour cannot load " .. preset)
  end
  for i = 5, #arg, 2 do
    set_control(processor, arg[i], tonumber(arg[i + 1]))
  end
end

assert(open_session(), "Ardour cannot open " .. folder)
set_up(action == "create" and add_instrument() or add_effect())
sleep(0.3) -- The engine runs a few blocks with the new values
assert(Session:save_state("", false, false, false, false, false) == 0, "Ardour cannot save")
collectgarbage() -- The session cannot close while Lua holds parts of it
close_session()
