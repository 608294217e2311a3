ardour { ["type"] = "dsp", name = "Listener", description = "Notes each note-on that passes." }

-- Its shared memory holds a count, and then a frame, status, key and velocity for each note.
local NOTES_MAX = 10000
local frames_run = 0
local outputs

function dsp_ioconfig()
  return { { midi_in = 1, midi_out = 1, audio_in = -1, audio_out = -1 } }
end

function dsp_init()
  self:shmem():allocate(1 + 4 * NOTES_MAX)
  self:shmem():clear()
end

function dsp_configure(_, outs)
  outputs = outs
end

function dsp_runmap(buffers, in_map, out_map, n_frames, offset)
  ARDOUR.DSP.process_map(buffers, outputs, in_map, out_map, n_frames, offset)
  local count, notes = self:shmem():atomic_get_int(0), self:shmem():to_int(1):array()
  for _, event in ipairs(buffers:get_midi(0):table()) do
    local bytes = event:buffer():array()
    if bytes[1] >> 4 == 9 and bytes[3] > 0 and count < NOTES_MAX then
      for i, value in ipairs { frames_run + event:time(), bytes[1], bytes[2], bytes[3] } do
        notes[4 * count + i] = value
      end
      count = count + 1
    end
  end
  self:shmem():atomic_set_int(0, count)
  frames_run = frames_run + n_frames
end
