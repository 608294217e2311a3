-- What test_ardour.py does in Ardour, which runs with its default settings and with no display or
-- sound card. A test's own few lines follow these. The song and what is heard go in HOME.
local RATE = 48000
local alone = PBD.GroupControlDisposition.NoGroup
local by_hand = ARDOUR.TransportRequestSource.TRS_UI
local folder = os.getenv("HOME")

AudioEngine:set_backend("None (Dummy)", "", ""):set_driver("10x Speed")

local function at(seconds)
  return Temporal.timepos_t(math.floor(seconds * RATE + 0.5))
end

local function settle()
  ARDOUR.LuaAPI.usleep(150000)
end

local function wait_until(is_done)
  for _ = 1, 30000 do
    if is_done() then return end
    ARDOUR.LuaAPI.usleep(2000)
  end
  error("Ardour did not get there")
end

local function midi_track(name, n_audio, is_strict)
  local midi = ARDOUR.DataType("midi")
  local outputs = ARDOUR.ChanCount(midi, 1)
  outputs:set(ARDOUR.DataType("audio"), n_audio)
  return Session:new_midi_track(ARDOUR.ChanCount(midi, 1), outputs, is_strict, ARDOUR.PluginInfo(), nil,
    nil, 1, name, ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, false):front()
end

local function plugin_at(place)
  return Session:route_by_name("source"):nth_plugin(place)
end

local function append(processor)
  local place = 0
  while not plugin_at(place):isnil() do place = place + 1 end
  assert(Session:route_by_name("source"):add_processor_by_index(processor, place, nil, true) == 0)
end

--- A parameter's place among the plugin's, and its port.
local function find(name)
  local plugin = plugin_at(0):to_insert():plugin(0)
  for n = 0, plugin:parameter_count() - 1 do
    local port, found = plugin:nth_parameter(n, false)
    if found[2] and plugin:parameter_label(port) == name then return n, port end
  end
  error("no parameter " .. name)
end

-- Making a song.

function add_plugin(kind, id)
  append(ARDOUR.LuaAPI.new_plugin(Session, id, ARDOUR.PluginType[kind], ""))
end

function add_listener()
  append(ARDOUR.LuaAPI.new_luaproc(Session, "Listener"))
end

function new_song(kind, is_strict)
  create_session(folder .. "/song", "s", RATE)
  midi_track("source", 2, is_strict)
  add_plugin(kind, kind == "LV2" and "urn:aiswalk:instrument" or "aiswalk")
end

function add_recording_track()
  midi_track("kept", 0, false):input():midi(0):connect(Session:route_by_name("source"):output():midi(0):name())
end

function choose_preset(title)
  local plugin = plugin_at(0):to_insert():plugin(0)
  assert(plugin:load_preset(plugin:preset_by_label(title)))
  settle()
end

function set(name, value)
  assert(ARDOUR.LuaAPI.set_processor_param(plugin_at(0), (find(name)), value))
end

function set_tempo(tempo)
  local map = Temporal.TempoMap.write_copy()
  map:set_tempo(Temporal.Tempo(tempo, tempo, 4), at(0))
  Temporal.TempoMap.update(map)
  settle()
end

function set_meter(quarters_in, beats, unit)
  local map = Temporal.TempoMap.write_copy()
  map:set_meter(Temporal.Meter(beats, unit), Temporal.timepos_t.from_ticks(math.floor(quarters_in * 1920)))
  Temporal.TempoMap.update(map)
end

--- Each point is {seconds, value}.
function automate(name, points)
  local n, port = find(name)
  local _, list = ARDOUR.LuaAPI.plugin_automation(plugin_at(0), n)
  for _, point in ipairs(points) do
    list:editor_add(at(point[1]), point[2], false)
  end
  local parameter = Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, port)
  plugin_at(0):to_automatable():automation_control(parameter, false):set_automation_state(ARDOUR.AutoState.Play)
end

function add_range(from, to)
  Session:locations():add_range(at(from), at(to))
end

function open_song()
  load_session(folder .. "/song", "s")
  settle()
end

function save_song()
  settle()
  Session:save_state("", false, false, false, false, false)
end

-- Playing it. What the listener hears in each pass goes to a file of the pass's name.

local function listen(name, pass)
  local memory = plugin_at(1):to_insert():plugin(0):to_luaproc():shmem()
  local first = memory:atomic_get_int(0)
  pass()
  local file, notes = assert(io.open(folder .. "/" .. name .. ".txt", "w")), memory:to_int(1):array()
  for i = 4 * first + 1, 4 * memory:atomic_get_int(0), 4 do
    file:write(string.format("%d %d %d %d\n", notes[i], notes[i + 1], notes[i + 2], notes[i + 3]))
  end
  file:close()
end

local function pass_by(seconds)
  wait_until(function() return Session:transport_sample() >= seconds * RATE end)
end

local function stop()
  Session:request_stop(false, false, by_hand)
  wait_until(function() return not Session:transport_rolling() end)
  settle()
end

local function locate(seconds)
  Session:request_locate(at(seconds):samples(), false, ARDOUR.LocateTransportDisposition.MustStop, by_hand)
  wait_until(function() return Session:transport_sample() == at(seconds):samples() end)
  settle()
end

function record(to)
  Session:route_by_name("kept"):rec_enable_control():set_value(1, alone)
  settle()
  Session:maybe_enable_record(false)
  Session:request_roll(by_hand)
  pass_by(to)
  stop()
end

function play(name, from, to)
  locate(from)
  listen(name, function()
    Session:request_roll(by_hand)
    pass_by(to)
    stop()
  end)
end

function loop(name, n_laps)
  local range = Session:locations():auto_loop_location()
  local middle = (range:start():samples() + range:_end():samples()) / 2
  locate(range:start():samples() / RATE)
  listen(name, function()
    Session:request_play_loop(true, true)
    Session:request_roll(by_hand)
    for _ = 1, n_laps do
      pass_by(middle / RATE)
      wait_until(function() return Session:transport_sample() < middle end)
    end
    stop()
  end)
  Session:request_play_loop(false, false)
end

--- Offline, as a WAV file of that name.
function export(name, from, to)
  local job = Session:simple_export()
  assert(job:set_preset("75969a1c-3133-4694-864b-a1fa50e43348")) -- WAV at the session's rate.
  job:set_folder(folder)
  job:set_name(name)
  job:set_range(at(from):samples(), at(to):samples())
  listen(name, function() assert(job:run_export()) end)
end
