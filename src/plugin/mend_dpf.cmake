# Copies DPF into the build folder, and mends the faults of versions 1.6 and 1.7 in that copy.
# tests/plugin has a test for each mend of a format.

set(DPF_ROOT_DIR ${CMAKE_CURRENT_BINARY_DIR}/dpf)
set(mended_sources "")

# mend(faulty mended [TIMES n] [UNLESS sound])
#
# Replaces `faulty`, which must occur n times in the open source, or once if n is not given. A DPF
# that has the text `sound` needs no mend. Any other stops the configuration, since its plugins
# could build and yet play wrong notes.
function(mend faulty mended)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "TIMES;UNLESS" "")
  if(DEFINED arg_UNPARSED_ARGUMENTS OR DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "Write mend(faulty mended [TIMES n] [UNLESS sound]).")
  endif()
  if(DEFINED arg_UNLESS)
    string(FIND "${text}" "${arg_UNLESS}" place)
    if(NOT place EQUAL -1)
      return()
    endif()
  endif()
  if(NOT DEFINED arg_TIMES)
    set(arg_TIMES 1)
  endif()
  count_in_source("${faulty}" n_found)
  if(NOT n_found EQUAL arg_TIMES)
    string(REPLACE "\n" "\n  " quoted "  ${faulty}")
    message(FATAL_ERROR
      "This DPF cannot be mended. In\n  ${AISWALK_DPF_DIR}/${source}\n"
      "a mend of src/plugin/mends/${mends}.cmake looks for this text:\n${quoted}\n"
      "Expected ${arg_TIMES}, found ${n_found}. Set AISWALK_DPF_DIR to the source of DPF 1.6 or 1.7, "
      "or configure with -DAISWALK_PLUGIN=OFF to build all but the plugins.")
  endif()
  string(REPLACE "${faulty}" "${mended}" text "${text}")
  set(text "${text}" PARENT_SCOPE)
endfunction()

function(count_in_source part result)
  string(REPLACE "${part}" "${part}." marked "${text}")
  string(LENGTH "${text}" length)
  string(LENGTH "${marked}" marked_length)
  math(EXPR count "${marked_length} - ${length}")
  set(${result} ${count} PARENT_SCOPE)
endfunction()

# A file that is opened again has the mends that it was closed with.
macro(open_file path)
  set(source ${path})
  list(FIND mended_sources ${source} place)
  if(place GREATER -1)
    file(READ ${DPF_ROOT_DIR}/${source}.mended text)
  else()
    list(APPEND mended_sources ${source})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${AISWALK_DPF_DIR}/${source})
    file(READ ${AISWALK_DPF_DIR}/${source} text)
  endif()
endmacro()

macro(open_source name)
  open_file(distrho/src/DistrhoPlugin${name}.cpp)
endmacro()

macro(close_source)
  file(WRITE ${DPF_ROOT_DIR}/${source}.mended "${text}")
endmacro()

macro(mend_state)
  # After a partial read, a byte that an earlier read left in the buffer can end a value.
  mend("if (buffer[i] == '\\0')" "if (i < read && buffer[i] == '\\0')")
  # Fractions are read in the host's locale. The preset text, which came before, holds them all.
  mend("fvalue = std::atof(value.buffer());" "fvalue = fPlugin.getParameterValue(j);")
  # Restoring first loads a bundled preset, which would be left playing if the rest is damaged.
  mend("static_cast<uint32_t>(program);
                        fPlugin.loadProgram(fCurrentProgram);" "static_cast<uint32_t>(program);")
endmacro()

if(WIN32)
  set(system_mends windows)
elseif(APPLE)
  set(system_mends macos)
endif()
foreach(mends vst3 lv2 clap ${system_mends})
  include(${CMAKE_CURRENT_LIST_DIR}/mends/${mends}.cmake)
endforeach()

# Only a file that has changed is written, so that configuring again compiles nothing again.
foreach(source ${mended_sources})
  configure_file(${DPF_ROOT_DIR}/${source}.mended ${DPF_ROOT_DIR}/${source} COPYONLY)
endforeach()
list(JOIN mended_sources | any_mended)
if(CMAKE_HOST_WIN32 OR CMAKE_HOST_APPLE)
  string(TOLOWER "${any_mended}" any_mended) # There CMake matches paths in lower case.
endif()
foreach(folder cmake dgl distrho utils)
  file(COPY ${AISWALK_DPF_DIR}/${folder} DESTINATION ${DPF_ROOT_DIR}
       REGEX "/(${any_mended})$" EXCLUDE)
endforeach()
