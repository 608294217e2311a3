aiswalk_unit_test(timeline LIBRARIES test_rig)
foreach(name curves form material)
  aiswalk_system_test(${name})
endforeach()
