add_library(test_rig STATIC ../support/rig.c)
target_include_directories(test_rig PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(test_rig PUBLIC aiswalk_core PkgConfig::CMOCKA)

foreach(name time commands midi_in sync host only freeze thru keep_rig memory)
  aiswalk_unit_test(${name} LIBRARIES test_rig)
endforeach()
foreach(name controllers keyboard idle_clock)
  aiswalk_unit_test(${name} LIBRARIES test_rig)
endforeach()
aiswalk_unit_test(storm THREADS LIBRARIES test_rig)

# It forbids system calls, which the sanitizers make.
if(NOT AISWALK_SANITIZE)
  aiswalk_unit_test(realtime SOURCES ../support/guard.c LIBRARIES test_rig ${CMAKE_DL_LIBS})
endif()
aiswalk_unit_test(back LIBRARIES test_rig)
aiswalk_unit_test(audition LIBRARIES test_rig)
aiswalk_unit_test(sections LIBRARIES test_rig)
