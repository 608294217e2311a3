# The mended DPF around a plugin that gives back what it is given.
add_library(echo_plugin OBJECT echo.cpp)
aiswalk_source(echo_plugin)
target_link_libraries(echo_plugin PRIVATE aiswalk_shim)

set(vst3_path aiswalk.vst3/Contents/${CMAKE_SYSTEM_PROCESSOR}-linux/aiswalk.so)
set(clap_path aiswalk.clap)
foreach(format vst3 clap)
  set(target echo_${format})
  get_filename_component(folder ${CMAKE_CURRENT_BINARY_DIR}/plugins/${${format}_path} DIRECTORY)
  get_filename_component(suffix ${${format}_path} LAST_EXT)
  add_library(${target} MODULE $<TARGET_OBJECTS:aiswalk_${format}>)
  target_link_libraries(${target} PRIVATE echo_plugin aiswalk_shim)
  target_link_options(${target} PRIVATE $<TARGET_PROPERTY:aiswalk_${format},LINK_OPTIONS>)
  set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${folder} OUTPUT_NAME aiswalk
                                             PREFIX "" SUFFIX ${suffix})
endforeach()
