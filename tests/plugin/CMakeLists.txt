if(NOT AISWALK_PLUGIN)
  return()
endif()

enable_language(CXX)
set(hosts clap_host.cpp vst3_host.cpp)

# The quick tests do without lilv. Those that load the LV2 host fail where it is missing.
pkg_check_modules(LILV IMPORTED_TARGET lilv-0)
if(LILV_FOUND)
  list(APPEND hosts lv2_host.c)
endif()

foreach(source ${hosts})
  get_filename_component(name ${source} NAME_WE)
  add_library(${name} MODULE ${source})
  target_include_directories(${name} SYSTEM PRIVATE ${AISWALK_DPF_HEADERS})
  target_compile_definitions(${name} PRIVATE _GNU_SOURCE)
  set_target_properties(${name} PROPERTIES C_VISIBILITY_PRESET default)
endforeach()
if(LILV_FOUND)
  target_link_libraries(lv2_host PRIVATE PkgConfig::LILV m)
endif()

add_subdirectory(grown)

aiswalk_unit_test(ports FULL LIBRARIES aiswalk_instance)
aiswalk_system_test(grown FULL)
aiswalk_system_test(hosts FULL)
aiswalk_system_test(mends FULL)
aiswalk_system_test(curves FULL)
aiswalk_system_test(ardour SERIAL FULL)
