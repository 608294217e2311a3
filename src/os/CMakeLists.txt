# The core library does without this layer.
if(NOT AISWALK_APP AND NOT AISWALK_WINDOW AND NOT AISWALK_PLUGIN AND NOT AISWALK_TESTS)
  return()
endif()

# The headers are the same on every system, and a subfolder implements them.
if(WIN32)
  aiswalk_module(os USES base LIBRARIES winmm ws2_32)
  file(GLOB system_sources CONFIGURE_DEPENDS windows/*.c)
  target_compile_definitions(aiswalk_os PRIVATE UNICODE _UNICODE _WIN32_WINNT=0x0A00
                                                WIN32_LEAN_AND_MEAN)
else()
  find_package(Threads REQUIRED)
  aiswalk_module(os USES base LIBRARIES Threads::Threads ${CMAKE_DL_LIBS})
  file(GLOB system_sources CONFIGURE_DEPENDS posix/*.c)
  target_compile_definitions(aiswalk_os PRIVATE _XOPEN_SOURCE=700 _DARWIN_C_SOURCE
                                                _FILE_OFFSET_BITS=64)
  set_source_files_properties(posix/cores.c posix/library.c PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
endif()
target_sources(aiswalk_os PRIVATE ${system_sources})
