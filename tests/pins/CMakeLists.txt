aiswalk_system_test(released)

if(AISWALK_PLUGIN)
  aiswalk_system_test(automation FULL)
  aiswalk_system_test(plugin_state FULL)
endif()
