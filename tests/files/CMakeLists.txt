aiswalk_system_test(render FULL_CASES test_formats test_24_bits past_4_gib)
aiswalk_system_test(excerpts)
aiswalk_system_test(cores)
aiswalk_system_test(faults FULL_CASES a.mp3) # Not every libsndfile writes MP3.
aiswalk_system_test(score FULL_CASES has_the_notes_of_the_midi_file)

add_library(failing_malloc MODULE failing_malloc.c)
target_compile_definitions(failing_malloc PRIVATE _GNU_SOURCE)
set_target_properties(failing_malloc PROPERTIES C_VISIBILITY_PRESET default)

aiswalk_unit_test(os THREADS MODULE aiswalk_os)

if(AISWALK_APP)
  aiswalk_unit_test(export_formats MODULE aiswalk_io_export)
  add_library(no_mp3 MODULE no_mp3.c)
  target_compile_definitions(no_mp3 PRIVATE _GNU_SOURCE)
  target_link_libraries(no_mp3 PRIVATE PkgConfig::SNDFILE ${CMAKE_DL_LIBS})
  set_target_properties(no_mp3 PROPERTIES C_VISIBILITY_PRESET default)
endif()
