# Compiles the pieces in presets/ into the engine. The build runs this same file as a script, with
# FILES and OUTPUT set, to write the table that text/bundled.h declares.
if(CMAKE_SCRIPT_MODE_FILE)
  set(source "// Generated from presets/ by src/text/text.cmake.\n#include \"text/bundled.h\"\n")
  set(count 0)
  foreach(file ${FILES})
    get_filename_component(name "${file}" NAME_WE)
    file(READ "${file}" bytes HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
    string(REPLACE "0x0a," "0x0a,\n" bytes "${bytes}")
    string(APPEND source "static const unsigned char text_${count}[] = {\n${bytes}0};\n")
    string(APPEND table "{\"${name}\", (const char *)text_${count}},\n")
    math(EXPR count "${count} + 1")
  endforeach()
  file(WRITE "${OUTPUT}" "${source}const ais_bundled ais_bundled_presets[] = {\n${table}};\n"
                         "const size_t ais_bundled_count = ${count};\n"
                         "_Static_assert(${count} <= AIS_BUNDLED_MAX, \"raise AIS_BUNDLED_MAX\");\n")
  return()
endif()

set(bundled_order ${PROJECT_SOURCE_DIR}/presets/order.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${bundled_order})
file(STRINGS ${bundled_order} bundled_names REGEX "^[^#]")
file(GLOB unlisted_presets CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/presets/*.ais)
set(bundled_presets "")
foreach(name ${bundled_names})
  set(file ${PROJECT_SOURCE_DIR}/presets/${name}.ais)
  if(NOT file IN_LIST unlisted_presets)
    message(FATAL_ERROR "presets/order.txt lists ${name} twice, or presets/${name}.ais is missing")
  endif()
  list(REMOVE_ITEM unlisted_presets ${file})
  list(APPEND bundled_presets ${file})
endforeach()
if(unlisted_presets)
  message(FATAL_ERROR "Add to the end of presets/order.txt the name of ${unlisted_presets}")
endif()
set_target_properties(aiswalk_text PROPERTIES BUNDLED_PRESETS "${bundled_presets}")

set(bundled_source ${CMAKE_CURRENT_BINARY_DIR}/bundled_presets.c)
add_custom_command(OUTPUT ${bundled_source}
  COMMAND ${CMAKE_COMMAND} "-DFILES=${bundled_presets}" -DOUTPUT=${bundled_source}
          -P ${CMAKE_CURRENT_LIST_FILE}
  DEPENDS ${bundled_presets} ${CMAKE_CURRENT_LIST_FILE}
  COMMENT "Bundling the presets" VERBATIM)
target_sources(aiswalk_text PRIVATE ${bundled_source})
