# The core library does without this layer.
if(NOT AISWALK_APP AND NOT AISWALK_PLUGIN AND NOT AISWALK_TESTS)
  return()
endif()

find_package(Threads REQUIRED)
aiswalk_module(os LIBRARIES Threads::Threads ${CMAKE_DL_LIBS})

# The headers are the same on every system, and a subfolder implements them.
file(GLOB posix_sources CONFIGURE_DEPENDS posix/*.c)
target_sources(aiswalk_os PRIVATE ${posix_sources})
target_compile_definitions(aiswalk_os PRIVATE _XOPEN_SOURCE=700 _DARWIN_C_SOURCE
                                              _FILE_OFFSET_BITS=64)
set_source_files_properties(posix/library.c PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
