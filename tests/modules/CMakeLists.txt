# The engine's parts, each with no engine around it.
foreach(name clock host_follower midi_clock seek midi_map quantizer tap)
  aiswalk_unit_test(${name})
endforeach()
aiswalk_unit_test(mailbox THREADS)
