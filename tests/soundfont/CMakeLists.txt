if(NOT AISWALK_APP)
  return()
endif()

aiswalk_system_test(soundfont FULL_CASES the_plugins_know_nothing)

# It forbids system calls, which the sanitizers make.
if(NOT AISWALK_SANITIZE)
  aiswalk_unit_test(player SOURCES ../support/guard.c LIBRARIES test_rig aiswalk_io_soundfont)
endif()
