# The program and the plugins themselves, under whichever sanitizers the build has. The address and
# threads stages of tests/check build sanitized_programs, and run the tests labelled sanitized.
if(NOT AISWALK_APP OR NOT AISWALK_OSC OR NOT AISWALK_WINDOW)
  return()
endif()

add_library(stand_ins MODULE loopback_midi.c shallow_dlopen.c)
target_compile_definitions(stand_ins PRIVATE _GNU_SOURCE)
target_link_libraries(stand_ins PRIVATE ${CMAKE_DL_LIBS})
find_path(PORTMIDI_INCLUDE_DIR portmidi.h REQUIRED)
target_include_directories(stand_ins SYSTEM PRIVATE ${PORTMIDI_INCLUDE_DIR})
set_target_properties(stand_ins PROPERTIES C_VISIBILITY_PRESET default)

add_executable(planted_faults planted_faults.c)
target_link_libraries(planted_faults PRIVATE Threads::Threads)

add_custom_target(sanitized_programs)
add_dependencies(sanitized_programs aiswalk stand_ins planted_faults)

# A host that is not built fails its test.
if(AISWALK_PLUGIN)
  enable_language(CXX)
  pkg_check_modules(LILV IMPORTED_TARGET lilv-0)
  set(hosts clap_threads.cpp vst3_threads.cpp)
  if(LILV_FOUND)
    list(APPEND hosts lv2_threads.c)
  endif()
  foreach(source ${hosts})
    string(REGEX MATCH "^[^_]+" format ${source})
    set(target ${format}_threads)
    add_executable(${target} two_threads.c ${source})
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
    target_include_directories(${target} SYSTEM PRIVATE ${AISWALK_DPF_HEADERS})
    target_compile_definitions(${target} PRIVATE _GNU_SOURCE)
    target_link_libraries(${target} PRIVATE Threads::Threads ${CMAKE_DL_LIBS} m
                          $<$<STREQUAL:${format},lv2>:PkgConfig::LILV>)
    add_dependencies(sanitized_programs ${target} aiswalk_${format})
  endforeach()
  target_sources(vst3_threads PRIVATE ../plugin/vst3_window.cpp)
endif()

if(AISWALK_SANITIZE)
  foreach(name reports program plugins)
    aiswalk_pytest(sanitized.${name} sanitized OFF ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
  endforeach()
endif()
