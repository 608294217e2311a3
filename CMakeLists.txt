cmake_minimum_required(VERSION 3.20)
project(aiswalk VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "A composition instrument that walks the all-interval twelve-tone rows")

option(AISWALK_APP "Build the aiswalk program" ON)
option(AISWALK_WINDOW "Build the map and its window (cairo, SDL2)" ON)
option(AISWALK_OSC "Build OSC control (liblo)" ON)
option(AISWALK_PLUGIN "Build the LV2, VST3 and CLAP plugins (DPF)" ON)
option(AISWALK_LINK "Build Ableton Link into the program, which brings it under the GPL" OFF)
option(AISWALK_TESTS "Build the tests" OFF)
option(AISWALK_WERROR "Treat warnings in the source as errors" OFF)
set(AISWALK_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(MINGW)
  enable_language(RC)
  add_compile_definitions(__USE_MINGW_ANSI_STDIO=1) # The printf of C11, and not the system's.
endif()

if(AISWALK_SANITIZE)
  add_compile_options(-fsanitize=${AISWALK_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -g)
  add_link_options(-fsanitize=${AISWALK_SANITIZE})
endif()

# Says what this build must do without. ./run repeats the lines of missing.txt.
file(WRITE ${PROJECT_BINARY_DIR}/missing.txt "")
function(aiswalk_missing)
  string(CONCAT line ${ARGV})
  message(NOTICE "${line}")
  file(APPEND ${PROJECT_BINARY_DIR}/missing.txt "${line}\n")
endfunction()

if(AISWALK_PLUGIN)
  find_path(AISWALK_DPF_DIR distrho/DistrhoPlugin.hpp PATHS /usr/share/dpf /usr/local/share/dpf
            DOC "The source of the DISTRHO Plugin Framework")
  if(NOT EXISTS ${AISWALK_DPF_DIR}/distrho/DistrhoPlugin.hpp)
    aiswalk_missing("The plugins are not built, since DPF is missing. "
                    "Install dpf-source, or put DPF's source in /usr/local/share/dpf.")
    # The cache keeps the option on, so the next configuring looks again.
    set(AISWALK_PLUGIN OFF)
    unset(AISWALK_DPF_DIR CACHE)
  endif()
endif()

# Link multicasts, so the program that the tests run never has it. tests/link builds one that does.
if(AISWALK_LINK AND AISWALK_TESTS)
  aiswalk_missing("Ableton Link is left out of a program that is built with its tests. "
                  "Configure with -DAISWALK_TESTS=OFF to have it.")
  set(AISWALK_LINK OFF)
elseif(AISWALK_LINK)
  enable_language(CXX) # Here, so that the program is linked as C++.
endif()

find_package(PkgConfig)
add_subdirectory(src)

if(AISWALK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
