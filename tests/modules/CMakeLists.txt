# The engine's parts, each with no engine around it.
foreach(name clock host_follower midi_clock seek)
  aiswalk_unit_test(${name} MODULE aiswalk_engine_transport)
endforeach()
foreach(name midi_map quantizer tap)
  aiswalk_unit_test(${name} MODULE aiswalk_engine_control)
endforeach()
aiswalk_unit_test(mailbox THREADS MODULE aiswalk_engine)
aiswalk_system_test(structure)
