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
                         "const size_t ais_bundled_count = ${count};\n")
  return()
endif()

file(GLOB bundled_presets CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/presets/*.ais)
list(PREPEND bundled_presets ${PROJECT_SOURCE_DIR}/presets/demo.ais)
list(REMOVE_DUPLICATES bundled_presets)
set(bundled_source ${CMAKE_CURRENT_BINARY_DIR}/bundled_presets.c)
add_custom_command(OUTPUT ${bundled_source}
  COMMAND ${CMAKE_COMMAND} "-DFILES=${bundled_presets}" -DOUTPUT=${bundled_source}
          -P ${CMAKE_CURRENT_LIST_FILE}
  DEPENDS ${bundled_presets} ${CMAKE_CURRENT_LIST_FILE}
  COMMENT "Bundling the presets" VERBATIM)
target_sources(aiswalk_text PRIVATE ${bundled_source})
