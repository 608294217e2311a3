aiswalk_unit_test(editor MODULE aiswalk_view_editor SOURCES ../support/rig.c)
aiswalk_unit_test(merging MODULE aiswalk_view_editor SOURCES ../support/rig.c)
aiswalk_unit_test(keeping MODULE aiswalk_view_editor SOURCES ../support/rig.c)

if(NOT AISWALK_WINDOW OR NOT TARGET aiswalk_format)
  return()
endif()

aiswalk_unit_test(ui MODULE aiswalk_view_ui)

add_library(desk STATIC desk.c ../support/rig.c)
target_include_directories(desk PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(desk PUBLIC _GNU_SOURCE)
pkg_check_modules(FONTCONFIG REQUIRED IMPORTED_TARGET fontconfig)
target_link_libraries(desk PUBLIC aiswalk_view aiswalk_format PkgConfig::CMOCKA
                           PRIVATE PkgConfig::FONTCONFIG)

foreach(name view painting help roll drawn_curves rows arrange stage voices files export)
  aiswalk_unit_test(${name} LIBRARIES desk)
endforeach()
foreach(name where frames guide)
  add_executable(window_${name} ${name}.c)
  target_link_libraries(window_${name} PRIVATE desk)
endforeach()

if(AISWALK_APP)
  aiswalk_system_test(map)
  aiswalk_system_test(devices_menu SERIAL FULL)
  aiswalk_system_test(app SERIAL FULL)
  aiswalk_system_test(compose SERIAL FULL)
endif()
if(AISWALK_APP AND AISWALK_PLUGIN)
  aiswalk_system_test(plugin SERIAL FULL)
endif()
