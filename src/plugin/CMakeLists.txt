set(bundles ${PROJECT_BINARY_DIR}/plugins)
if(NOT AISWALK_PLUGIN)
  # Those of an earlier build would be installed or tested as if they were up to date.
  file(REMOVE_RECURSE ${bundles})
  return()
endif()

enable_language(CXX)
set(CMAKE_CXX_STANDARD 11)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
if(APPLE)
  # It names the window's Objective-C classes, which all the plugins in a host share.
  add_compile_definitions(DGL_NAMESPACE=AiswalkDGL)
endif()
include(mend_dpf.cmake)
include(${DPF_ROOT_DIR}/cmake/DPF-plugin.cmake)
set(AISWALK_DPF_HEADERS ${DPF_ROOT_DIR}/distrho/src CACHE INTERNAL "For the test hosts")

add_library(aiswalk_instance STATIC host_keys.c instance.c port_bank.c ports.c programs.c
                                    saved_state.c)
aiswalk_source(aiswalk_instance)
if(AISWALK_WINDOW)
  set(window_modules view disk)
endif()
aiswalk_module(plugin TARGET aiswalk_instance USES base os piece engine text ${window_modules})

add_library(aiswalk_shim STATIC plugin.cpp describe.cpp host_time.cpp)
aiswalk_source(aiswalk_shim)
target_include_directories(aiswalk_shim SYSTEM PUBLIC ${DPF_ROOT_DIR}/distrho ${DPF_ROOT_DIR}/dgl)
target_include_directories(aiswalk_shim PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
string(REPLACE . , version_parts ${PROJECT_VERSION})
target_compile_definitions(aiswalk_shim PUBLIC AIS_WITH_WINDOW=$<BOOL:${AISWALK_WINDOW}>
                           PRIVATE AIS_VERSION_PARTS=${version_parts})
target_link_libraries(aiswalk_shim PUBLIC aiswalk_instance ${CMAKE_DL_LIBS})

# DPF's assertions would otherwise hold the path of the checkout.
add_compile_options(-fmacro-prefix-map=${PROJECT_BINARY_DIR}/= -fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)
target_compile_options(aiswalk_shim PRIVATE -fmacro-prefix-map=${PROJECT_BINARY_DIR}/=)

if(AISWALK_WINDOW)
  # DPF 1.6 takes no argument here. Later versions take up to three, and CMake allows extra ones.
  dpf__add_dgl_cairo(FALSE FALSE FALSE)
  target_compile_definitions(dgl-cairo PUBLIC DGL_FILE_BROWSER_DISABLED)
  target_sources(aiswalk_shim PRIVATE window.cpp)
  # An object, since an archive would come before the module that needs it.
  add_library(aiswalk_sndfile_loader OBJECT sndfile_loader.c)
  aiswalk_source(aiswalk_sndfile_loader)
  target_include_directories(aiswalk_sndfile_loader SYSTEM PRIVATE ${SNDFILE_INCLUDE_DIRS})
  if(WIN32) # It has no libsndfile of its own to load.
    target_link_libraries(aiswalk_io_codec INTERFACE PkgConfig::SNDFILE)
    target_link_libraries(dgl-cairo PUBLIC PkgConfig::CAIRO)
  else()
    target_sources(aiswalk_shim INTERFACE $<TARGET_OBJECTS:aiswalk_sndfile_loader>)
  endif()
  target_link_libraries(aiswalk_shim PUBLIC dgl-cairo dgl-cairo-definitions dgl-system-libs)
endif()

include(bundles.cmake)
foreach(format ${formats})
  set(target aiswalk_${format})
  get_filename_component(folder ${bundles}/${${format}_path} DIRECTORY)
  get_filename_component(suffix ${${format}_path} LAST_EXT)
  add_library(${target} MODULE)
  dpf__add_plugin_main(${target} ${format})
  dpf__add_ui_main(${target} ${format} ${AISWALK_WINDOW})
  dpf__set_module_export_list(${target} ${format})
  target_link_libraries(${target} PRIVATE aiswalk_shim)
  target_link_options(${target} PRIVATE ${link_options})
  set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${folder} OUTPUT_NAME aiswalk
                                             PREFIX "" SUFFIX "${suffix}")
  set(kind DIRECTORY)
  if(folder STREQUAL bundles)
    set(kind FILES)
  endif()
  install(${kind} ${bundles}/aiswalk.${format} DESTINATION ${${format}_destination} COMPONENT plugins)
endforeach()

if(lv2 IN_LIST formats)
  dpf__add_lv2_ttl_generator()
  add_dependencies(aiswalk_lv2 lv2_ttl_generator)
  add_custom_command(TARGET aiswalk_lv2 POST_BUILD WORKING_DIRECTORY ${bundles}/aiswalk.lv2
                     COMMAND lv2_ttl_generator ./$<TARGET_FILE_NAME:aiswalk_lv2>
                             > ${CMAKE_CURRENT_BINARY_DIR}/ttl.log 2>&1)
endif()
