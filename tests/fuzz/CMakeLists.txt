# With fuzzer-no-link among the sanitizers these are libFuzzer programs, and each test is a short
# run from a fixed seed. In any other build they only replay their seeds.
add_custom_target(fuzzers)

add_library(fuzz_support STATIC fuzz.c listener.c)
target_compile_definitions(fuzz_support PUBLIC _GNU_SOURCE)
target_link_libraries(fuzz_support PUBLIC aiswalk_core)

add_executable(fuzz_dictionary dictionary.c)
target_link_libraries(fuzz_dictionary PRIVATE aiswalk_core)
add_custom_command(TARGET fuzz_dictionary POST_BUILD
                   COMMAND ${CMAKE_COMMAND} -E env ASAN_OPTIONS=detect_leaks=0
                           $<TARGET_FILE:fuzz_dictionary> > words.dict)
add_dependencies(fuzzers fuzz_dictionary)

# aiswalk_fuzzer(NAME RUNS count [SEEDS pattern...] [SOURCES file...] [LIBRARIES target...])
# Builds fuzz_NAME.c, which starts from the files in seeds/NAME and those that match SEEDS.
function(aiswalk_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "RUNS" "SEEDS;SOURCES;LIBRARIES")
  set(target fuzz_${name})
  add_executable(${target} ${target}.c ${arg_SOURCES})
  target_link_libraries(${target} PRIVATE fuzz_support ${arg_LIBRARIES})
  add_dependencies(fuzzers ${target})
  file(GLOB seeds CONFIGURE_DEPENDS seeds/${name}/* ${arg_SEEDS})

  if(AISWALK_SANITIZE MATCHES fuzzer)
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
    list(JOIN seeds , seed_list)
    file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/${name}.seeds ${seed_list})
    add_test(NAME fuzz.${name} COMMAND ${target} -seed=1 -runs=${arg_RUNS} -dict=words.dict
                                       -seed_inputs=@${name}.seeds -verbosity=0)
  else()
    target_sources(${target} PRIVATE replay.c)
    add_test(NAME fuzz.${name} COMMAND ${target} ${seeds})
  endif()
  set_tests_properties(fuzz.${name} PROPERTIES LABELS fuzz TIMEOUT 300)
endfunction()

set(presets ${PROJECT_SOURCE_DIR}/presets/*.ais)
aiswalk_fuzzer(rows RUNS 20000)
aiswalk_fuzzer(presets RUNS 3000 SEEDS ${presets})
aiswalk_fuzzer(commands RUNS 2000)
aiswalk_fuzzer(curves RUNS 3000)
aiswalk_fuzzer(filters RUNS 5000)
aiswalk_fuzzer(tables RUNS 1000 SEEDS seeds/rows/*)
aiswalk_fuzzer(memory RUNS 1500)
aiswalk_fuzzer(midi RUNS 1000)
aiswalk_fuzzer(takes RUNS 1000 SEEDS ${PROJECT_SOURCE_DIR}/tests/presets/stored/*.take)
aiswalk_fuzzer(state RUNS 1000 SOURCES ${PROJECT_SOURCE_DIR}/src/plugin/instance.c
               ${PROJECT_SOURCE_DIR}/src/plugin/host_keys.c ${PROJECT_SOURCE_DIR}/src/plugin/port_bank.c
               ${PROJECT_SOURCE_DIR}/src/plugin/programs.c ${PROJECT_SOURCE_DIR}/src/plugin/saved_state.c
               ${PROJECT_SOURCE_DIR}/src/plugin/ports.c LIBRARIES aiswalk_os)
if(AISWALK_APP)
  aiswalk_fuzzer(rig RUNS 2000 LIBRARIES aiswalk_app_rig)
  aiswalk_fuzzer(sets RUNS 1000 SOURCES ${PROJECT_SOURCE_DIR}/src/app/piece/set_list.c
                 LIBRARIES aiswalk_io_format)
  target_compile_definitions(fuzz_sets PRIVATE ais_file_get_info=scratch_file_get_info)
endif()
if(AISWALK_APP AND AISWALK_OSC)
  aiswalk_fuzzer(osc RUNS 20000 LIBRARIES aiswalk_io)
endif()
