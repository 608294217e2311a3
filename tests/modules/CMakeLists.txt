# The engine's parts, each with no engine around it.
foreach(name clock host_follower midi_clock seek)
  aiswalk_unit_test(${name} MODULE aiswalk_engine_transport)
endforeach()
foreach(name midi_map quantizer tap)
  aiswalk_unit_test(${name} MODULE aiswalk_engine_control)
endforeach()
aiswalk_unit_test(mailbox THREADS MODULE aiswalk_engine)
aiswalk_system_test(structure)
aiswalk_unit_test(sort MODULE aiswalk_base)
aiswalk_unit_test(file_name MODULE aiswalk_base)
aiswalk_unit_test(decoder MODULE aiswalk_base)
aiswalk_unit_test(preset_copy MODULE aiswalk_text)

# The sanitizers have page faults of their own.
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT AISWALK_SANITIZE)
  aiswalk_unit_test(resident MODULE aiswalk_base)
endif()
