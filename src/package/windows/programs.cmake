# Windows decides by a flag in a program's file whether it gets a console. So there are two:
# aiswalk.exe for a prompt, and aiswalk-window.exe for the Start menu and for opening files.
set(programs aiswalk)
if(AISWALK_WINDOW)
  add_executable(aiswalk-window WIN32 main.c)
  aiswalk_source(aiswalk-window)
  get_target_property(libraries aiswalk LINK_LIBRARIES)
  target_link_libraries(aiswalk-window PRIVATE ${libraries})
  target_compile_definitions(aiswalk-window PRIVATE AIS_WITH_WINDOW=1 AIS_IS_WINDOW_PROGRAM)
  set_target_properties(aiswalk-window PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  install(TARGETS aiswalk-window COMPONENT app)
  list(APPEND programs aiswalk-window)
endif()

set(resource_folder ${CMAKE_CURRENT_LIST_DIR})
configure_file(${resource_folder}/aiswalk.rc.in aiswalk.rc @ONLY)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/aiswalk.rc PROPERTIES
  OBJECT_DEPENDS "${resource_folder}/aiswalk.ico;${resource_folder}/aiswalk.manifest")
foreach(program ${programs})
  target_sources(${program} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/aiswalk.rc)
  target_link_options(${program} PRIVATE LINKER:--stack,8388608) # As much as on other systems.
endforeach()
