pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# Debian's Python modules belong to the system's interpreter, whichever comes first on PATH.
find_program(AISWALK_PYTHON python3 HINTS /usr/bin REQUIRED)

find_package(Threads REQUIRED)
add_custom_target(unit_tests)
add_custom_target(thread_tests)

# A test is in the quick tier, which ./run test runs, unless it is marked FULL. That is for one that
# is slow, or needs the plugins or a package from packages-all.txt.

# aiswalk_unit_test(NAME [FULL] [THREADS] [MODULE target] [SOURCES more.c...] [LIBRARIES target...])
# Builds test_NAME.c as a cmocka program, which also runs under the address and undefined-behaviour
# sanitizers. THREADS is for a test that starts threads: it runs under ThreadSanitizer too. With
# MODULE it links only that module and what it uses, in place of the whole core.
function(aiswalk_unit_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "FULL;THREADS" "MODULE" "SOURCES;LIBRARIES")
  if(NOT arg_MODULE)
    set(arg_MODULE aiswalk_core)
  endif()
  get_filename_component(area ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  set(target test_${area}_${name})
  add_executable(${target} test_${name}.c ${arg_SOURCES})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${target} PRIVATE _GNU_SOURCE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${target} PRIVATE ${arg_LIBRARIES} ${arg_MODULE} PkgConfig::CMOCKA)
  add_dependencies(unit_tests ${target})
  add_test(NAME ${area}.${name} COMMAND ${target})
  set_tests_properties(${area}.${name} PROPERTIES LABELS unit TIMEOUT 300
                       FAIL_REGULAR_EXPRESSION "\\[  SKIPPED \\]"
                       ENVIRONMENT XDG_CONFIG_HOME=${CMAKE_CURRENT_BINARY_DIR}/${target}.config)
  if(arg_FULL)
    set_property(TEST ${area}.${name} APPEND PROPERTY LABELS full)
  endif()
  if(arg_THREADS)
    target_link_libraries(${target} PRIVATE Threads::Threads)
    add_dependencies(thread_tests ${target})
    set_property(TEST ${area}.${name} APPEND PROPERTY LABELS threads)
  endif()
endfunction()

# A case that skips itself fails the test.
function(aiswalk_pytest test labels is_serial)
  add_test(NAME ${test} COMMAND ${AISWALK_PYTHON} -B -m pytest -q ${ARGN})
  set_tests_properties(${test} PROPERTIES
    LABELS "${labels}" TIMEOUT 900 RUN_SERIAL ${is_serial}
    FAIL_REGULAR_EXPRESSION "[0-9]+ (skipped|xfailed)[^\n]* in [0-9.]+s"
    ENVIRONMENT AISWALK_BUILD=${PROJECT_BINARY_DIR})
endfunction()

# aiswalk_system_test(NAME [SERIAL] [FULL | FULL_CASES word...])
# Runs test_NAME.py with pytest against the built programs. SERIAL is for tests that are paced by
# a real clock and need the machine to themselves. With FULL_CASES, the cases whose names hold one
# of the words become a second test, NAME.full, and the others stay quick.
function(aiswalk_system_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "SERIAL;FULL" "" "FULL_CASES")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "aiswalk_system_test does not take ${arg_UNPARSED_ARGUMENTS}")
  endif()
  get_filename_component(area ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  set(test ${area}.${name})
  set(file ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
  if(arg_FULL)
    aiswalk_pytest(${test} "system;full" ${arg_SERIAL} ${file})
  elseif(arg_FULL_CASES)
    list(JOIN arg_FULL_CASES " or " cases)
    aiswalk_pytest(${test} system ${arg_SERIAL} ${file} -k "not (${cases})")
    aiswalk_pytest(${test}.full "system;full" ${arg_SERIAL} ${file} -k "${cases}")
  else()
    aiswalk_pytest(${test} system ${arg_SERIAL} ${file})
  endif()
endfunction()

file(GLOB areas CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(area ${areas})
  get_filename_component(folder ${area} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
