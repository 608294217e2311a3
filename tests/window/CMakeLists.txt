aiswalk_unit_test(editor MODULE aiswalk_view_editor SOURCES ../support/rig.c)
aiswalk_unit_test(keeping MODULE aiswalk_view_editor SOURCES ../support/rig.c)

if(NOT AISWALK_WINDOW OR NOT TARGET aiswalk_format)
  return()
endif()

aiswalk_unit_test(ui MODULE aiswalk_view_ui)

add_library(desk STATIC desk.c ../support/rig.c)
target_include_directories(desk PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(desk PUBLIC _GNU_SOURCE)
target_link_libraries(desk PUBLIC aiswalk_view aiswalk_format PkgConfig::CMOCKA)

pkg_check_modules(FONTCONFIG REQUIRED IMPORTED_TARGET fontconfig)
aiswalk_unit_test(view LIBRARIES desk PkgConfig::FONTCONFIG)
aiswalk_unit_test(roll LIBRARIES desk PkgConfig::FONTCONFIG)
foreach(name where frames)
  add_executable(window_${name} ${name}.c)
  target_link_libraries(window_${name} PRIVATE desk)
endforeach()

if(AISWALK_APP)
  aiswalk_system_test(map)
  aiswalk_system_test(app SERIAL FULL)
endif()
if(AISWALK_APP AND AISWALK_PLUGIN)
  aiswalk_system_test(plugin SERIAL FULL)
endif()
