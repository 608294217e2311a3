aiswalk_unit_test(unsaved LIBRARIES test_rig)

if(AISWALK_APP)
  aiswalk_unit_test(recorder THREADS LIBRARIES test_rig aiswalk_io)
  aiswalk_system_test(keeping SERIAL)
endif()
