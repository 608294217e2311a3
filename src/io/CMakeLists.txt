if(NOT AISWALK_APP AND NOT AISWALK_PLUGIN)
  return()
endif()

# File formats that need no other library, so that the plugin can link them.
aiswalk_module(io/format USES base os row network engine text)
aiswalk_module(io/notation USES base row score piece)
add_library(aiswalk_format INTERFACE)
target_link_libraries(aiswalk_format INTERFACE aiswalk_io_format aiswalk_io_notation aiswalk_core)

if(NOT AISWALK_APP AND NOT AISWALK_WINDOW)
  return()
endif()

pkg_check_modules(SNDFILE REQUIRED IMPORTED_TARGET GLOBAL sndfile>=1.0.29)
if(SNDFILE_VERSION VERSION_LESS 1.1)
  aiswalk_missing("MP3 files cannot be written, since libsndfile is ${SNDFILE_VERSION}. "
                  "They need 1.1 or later.")
endif()

# Programs link libsndfile. A plugin loads it when asked: see plugin/sndfile_loader.c.
aiswalk_module(io/codec USES base os io/format
               LIBRARIES $<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:PkgConfig::SNDFILE>)
target_include_directories(aiswalk_io_codec SYSTEM PUBLIC ${SNDFILE_INCLUDE_DIRS})
aiswalk_module(io/soundfont USES base os synth io/format)
aiswalk_module(io/export USES base os row piece engine io/format io/notation io/codec io/soundfont)

if(NOT AISWALK_APP)
  return()
endif()

pkg_check_modules(PORTAUDIO REQUIRED IMPORTED_TARGET GLOBAL portaudio-2.0)

# PortMidi 217 has no pkg-config file.
find_path(PORTMIDI_INCLUDE_DIR portmidi.h REQUIRED)
find_library(PORTMIDI_LIBRARY portmidi REQUIRED)

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  pkg_check_modules(ALSA REQUIRED IMPORTED_TARGET GLOBAL alsa)
  set(device_libraries PkgConfig::ALSA)
else()
  set(left_out /midi_alsa)
endif()

if(AISWALK_OSC)
  pkg_check_modules(LIBLO REQUIRED IMPORTED_TARGET GLOBAL liblo)
  # Its headers know Windows by a name that strict C does not define.
  target_compile_definitions(PkgConfig::LIBLO INTERFACE $<$<PLATFORM_ID:Windows>:WIN32>)
  list(APPEND device_libraries PkgConfig::LIBLO)
else()
  list(APPEND left_out /osc)
endif()
list(TRANSFORM left_out APPEND "[^/]*$")
list(JOIN left_out | left_out)

aiswalk_module(io/device USES base os piece engine text EXCLUDE "${left_out}"
               LIBRARIES PkgConfig::PORTAUDIO ${PORTMIDI_LIBRARY} ${device_libraries})
target_include_directories(aiswalk_io_device SYSTEM PUBLIC ${PORTMIDI_INCLUDE_DIR})
target_compile_definitions(aiswalk_io_device PRIVATE AIS_WITH_ALSA=$<PLATFORM_ID:Linux>)
# ALSA's headers need POSIX's types.
set_source_files_properties(device/midi_alsa.c PROPERTIES COMPILE_DEFINITIONS _DEFAULT_SOURCE)
include(link/link.cmake)
aiswalk_module(io/sound USES base os engine text io/format io/codec io/device)

add_library(aiswalk_io INTERFACE)
target_link_libraries(aiswalk_io INTERFACE aiswalk_io_export aiswalk_io_sound aiswalk_io_device aiswalk_core)
