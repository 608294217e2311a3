# Gives a program the clock in stopwatch.h, and the engine.
add_library(aiswalk_bench INTERFACE)
target_include_directories(aiswalk_bench INTERFACE ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(aiswalk_bench INTERFACE _GNU_SOURCE)
target_link_libraries(aiswalk_bench INTERFACE aiswalk_core)

foreach(name enumerate engine blocks)
  add_executable(bench_${name} ${name}.c)
  target_link_libraries(bench_${name} PRIVATE aiswalk_bench)
endforeach()
