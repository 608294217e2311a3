# The synthesizer's loops are written for the compiler to vectorise. Neither maths flag changes a
# result: they only let comparisons and square roots become vector instructions.
file(GLOB synth_sources ${CMAKE_CURRENT_LIST_DIR}/*.c)
set(synth_flags -fno-trapping-math -fno-math-errno $<$<NOT:$<CONFIG:Debug>>:-O3>)
set_source_files_properties(${synth_sources} PROPERTIES COMPILE_OPTIONS "${synth_flags}")

# For the test that builds the portable code alone.
set_target_properties(aiswalk_synth PROPERTIES SYNTH_SOURCES "${synth_sources}"
                                               SYNTH_FLAGS "${synth_flags}")
