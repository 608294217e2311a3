add_executable(synth_drive drive.c)
target_link_libraries(synth_drive PRIVATE aiswalk_core)

# The same driver with no run-time dispatch, as on a processor with neither AVX2 nor AVX-512.
get_target_property(synth_sources aiswalk_synth SYNTH_SOURCES)
get_target_property(synth_flags aiswalk_synth SYNTH_FLAGS)
add_executable(synth_drive_portable drive.c ${synth_sources})
aiswalk_source(synth_drive_portable)
target_compile_definitions(synth_drive_portable PRIVATE AIS_SYNTH_PORTABLE)
target_compile_options(synth_drive_portable PRIVATE ${synth_flags})
target_link_libraries(synth_drive_portable PRIVATE m)
set_target_properties(synth_drive_portable PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_executable(bench_synth_block bench_block.c)
target_link_libraries(bench_synth_block PRIVATE aiswalk_bench)

add_executable(synth_impulse impulse.c)
target_link_libraries(synth_impulse PRIVATE aiswalk_core)

aiswalk_unit_test(synth)
aiswalk_unit_test(spectrum)
aiswalk_system_test(bands)
foreach(name meters instruments clicks mix reverb)
  aiswalk_system_test(${name} FULL)
endforeach()
