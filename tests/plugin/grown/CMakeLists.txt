# The plugins as a later release might be, with a strategy, an instrument, ports and
# eight pieces added as the docs say. The longer lists shadow those of src, and the files that read
# them are compiled again, so that the linker takes these in place of the libraries' own.
set(src ${PROJECT_SOURCE_DIR}/src)
set(here ${CMAKE_CURRENT_BINARY_DIR})

function(grow list)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${src}/${list})
  file(READ ${src}/${list} text)
  foreach(line ${ARGN})
    string(FIND "${text}" "\n${line}" place)
    if(place EQUAL -1)
      string(APPEND text "${line}\n")
    endif()
  endforeach()
  file(WRITE ${here}/${list}.new "${text}")
  configure_file(${here}/${list}.new ${here}/${list} COPYONLY)
endfunction()

grow(walk/strategies.def "AIS_STRATEGY(AIS_STRATEGY_COUNTING, ais_strategy_counting)")
grow(synth/instruments.def "AIS_INSTRUMENT(AIS_INSTRUMENT_OCTAVES, ais_instrument_octaves)")
grow(plugin/ports.def "EACH_VOICE(VOICE_PORT, AIS_PARAM_SEND)" "PORT(AIS_PARAM_DAMPING)"
     "LATER_PORT(AIS_PARAM_STRATEGY, 0)" "EACH_VOICE(LATER_PORT, AIS_PARAM_INSTRUMENT)")

get_target_property(pieces aiswalk_text BUNDLED_PRESETS)
foreach(number RANGE 1 8)
  configure_file(added.ais.in ${here}/added${number}.ais @ONLY)
  list(APPEND pieces ${here}/added${number}.ais)
endforeach()
add_custom_command(OUTPUT ${here}/bundled_presets.c
  COMMAND ${CMAKE_COMMAND} "-DFILES=${pieces}" -DOUTPUT=${here}/bundled_presets.c
          -P ${src}/text/text.cmake
  DEPENDS ${pieces} ${src}/text/text.cmake VERBATIM)

add_library(grown_additions OBJECT counting.c octaves.c)
aiswalk_source(grown_additions)
add_library(grown_core OBJECT ${here}/bundled_presets.c ${src}/walk/strategy.c
            ${src}/synth/instruments.c ${src}/synth/synth.c ${src}/piece/param_table.c)
add_library(grown_shim OBJECT ${src}/plugin/ports.c ${src}/plugin/instance.c
            ${src}/plugin/port_bank.c ${src}/plugin/programs.c
            ${src}/plugin/plugin.cpp ${src}/plugin/describe.cpp ${src}/plugin/host_time.cpp)
target_link_libraries(grown_shim PRIVATE aiswalk_shim)
target_compile_definitions(grown_shim PRIVATE AIS_VERSION_PARTS=9,0,0)
foreach(target grown_core grown_shim)
  target_include_directories(${target} BEFORE PRIVATE ${here})
  aiswalk_source(${target})
  set_target_properties(${target} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endforeach()

set(lv2_path aiswalk.lv2/aiswalk.so)
set(vst3_path aiswalk.vst3/Contents/${CMAKE_SYSTEM_PROCESSOR}-linux/aiswalk.so)
set(clap_path aiswalk.clap)
foreach(format lv2 vst3 clap)
  set(target grown_${format})
  get_filename_component(folder ${here}/plugins/${${format}_path} DIRECTORY)
  get_filename_component(suffix ${${format}_path} LAST_EXT)
  add_library(${target} MODULE $<TARGET_OBJECTS:aiswalk_${format}>)
  target_link_libraries(${target} PRIVATE grown_additions grown_core grown_shim aiswalk_shim)
  target_link_options(${target} PRIVATE $<TARGET_PROPERTY:aiswalk_${format},LINK_OPTIONS>)
  set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${folder} OUTPUT_NAME aiswalk
                                             PREFIX "" SUFFIX ${suffix})
endforeach()
add_custom_command(TARGET grown_lv2 POST_BUILD WORKING_DIRECTORY ${here}/plugins/aiswalk.lv2
                   COMMAND lv2_ttl_generator ./aiswalk.so > ${here}/ttl.log 2>&1)
