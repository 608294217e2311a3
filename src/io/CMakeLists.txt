if(NOT AISWALK_APP AND NOT AISWALK_PLUGIN)
  return()
endif()

# File formats that need only libc and POSIX, so that the plugin can link them.
file(GLOB format_sources CONFIGURE_DEPENDS format/*.c notation/*.c)
add_library(aiswalk_format STATIC ${format_sources})
aiswalk_source(aiswalk_format)
target_compile_definitions(aiswalk_format PRIVATE _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)
target_link_libraries(aiswalk_format PUBLIC aiswalk_core)

if(NOT AISWALK_APP)
  return()
endif()

find_package(Threads REQUIRED)
pkg_check_modules(SNDFILE REQUIRED IMPORTED_TARGET GLOBAL sndfile>=1.0.29)
if(SNDFILE_VERSION VERSION_LESS 1.1)
  aiswalk_missing("MP3 files cannot be written, since libsndfile is ${SNDFILE_VERSION}. "
                  "They need 1.1 or later.")
endif()
pkg_check_modules(PORTAUDIO REQUIRED IMPORTED_TARGET GLOBAL portaudio-2.0)

# PortMidi 217 has no pkg-config file.
find_path(PORTMIDI_INCLUDE_DIR portmidi.h REQUIRED)
find_library(PORTMIDI_LIBRARY portmidi REQUIRED)

# Sound files, the recorder and the devices.
file(GLOB io_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} sound/*.c device/*.c)
if(NOT AISWALK_OSC)
  list(FILTER io_sources EXCLUDE REGEX "^device/osc")
endif()

add_library(aiswalk_io STATIC ${io_sources})
aiswalk_source(aiswalk_io)
target_compile_definitions(aiswalk_io PRIVATE _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)
target_include_directories(aiswalk_io SYSTEM PUBLIC ${PORTMIDI_INCLUDE_DIR})
target_link_libraries(aiswalk_io PUBLIC aiswalk_format Threads::Threads PkgConfig::SNDFILE
                                        PkgConfig::PORTAUDIO ${PORTMIDI_LIBRARY})

if(AISWALK_OSC)
  pkg_check_modules(LIBLO REQUIRED IMPORTED_TARGET GLOBAL liblo)
  target_link_libraries(aiswalk_io PUBLIC PkgConfig::LIBLO)
endif()

set_source_files_properties(device/audio_driver.c PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
target_link_libraries(aiswalk_io PUBLIC ${CMAKE_DL_LIBS})
