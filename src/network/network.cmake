# The tables that are computed during the build: first the catalogue, then the networks.

# Generators run on the building machine, so they are compiled for it directly: always optimised,
# and with none of the flags of the product, such as its sanitizers.
if(CMAKE_CROSSCOMPILING)
  find_program(AISWALK_HOST_CC NAMES cc gcc clang NO_CMAKE_FIND_ROOT_PATH REQUIRED
               DOC "A C compiler for programs that run during the build")
else()
  set(AISWALK_HOST_CC ${CMAKE_C_COMPILER})
  if(CMAKE_OSX_SYSROOT) # The compiler inside Xcode finds no header without it.
    list(APPEND AISWALK_HOST_CC -isysroot ${CMAKE_OSX_SYSROOT})
  endif()
endif()

set(AISWALK_GENERATED ${CMAKE_CURRENT_BINARY_DIR}/generated)
set(AISWALK_TABLES_FROM "" CACHE PATH "A build of this same source, whose tables are used again")
mark_as_advanced(AISWALK_TABLES_FROM)

function(aiswalk_add_table target file)
  set_source_files_properties(${file} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
  target_sources(${target} PRIVATE ${file})
endfunction()

# aiswalk_generate(NAME name SOURCES file.c... [TARGET target])
# Builds a program from SOURCES (relative to src) and emit.c, runs it with the path of
# ${AISWALK_GENERATED}/name.c, and compiles that file into TARGET, by default aiswalk_network.
function(aiswalk_generate)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "NAME;TARGET" "SOURCES")
  if(NOT arg_TARGET)
    set(arg_TARGET aiswalk_network)
  endif()
  if(AISWALK_TABLES_FROM)
    aiswalk_add_table(${arg_TARGET} ${AISWALK_TABLES_FROM}/src/generated/${arg_NAME}.c)
    return()
  endif()
  set(folder ${AISWALK_GENERATED}/${arg_NAME})
  set(output ${folder}.c)
  file(MAKE_DIRECTORY ${folder})

  list(APPEND arg_SOURCES network/generate/emit.c)
  list(REMOVE_DUPLICATES arg_SOURCES)
  set(objects "")
  foreach(source ${arg_SOURCES})
    get_filename_component(source ${source} ABSOLUTE BASE_DIR ${PROJECT_SOURCE_DIR}/src)
    get_filename_component(stem ${source} NAME_WE)
    get_filename_component(parent ${source} DIRECTORY)
    get_filename_component(parent ${parent} NAME)
    set(object ${folder}/${parent}_${stem}.o)
    add_custom_command(OUTPUT ${object} DEPENDS ${source} DEPFILE ${object}.d VERBATIM
      COMMAND ${CMAKE_C_COMPILER_LAUNCHER} ${AISWALK_HOST_CC} -std=c11 -O2 -ffp-contract=off
              -I${PROJECT_SOURCE_DIR}/src -I${PROJECT_SOURCE_DIR}/include
              -MD -MF ${object}.d -MQ ${object} -c ${source} -o ${object}
      COMMENT "Building ${stem}.c for the ${arg_NAME} generator")
    list(APPEND objects ${object})
  endforeach()
  add_custom_command(OUTPUT ${output} DEPENDS ${objects} VERBATIM
    COMMAND ${AISWALK_HOST_CC} ${objects} -lm -o ${folder}/generate
    COMMAND ${folder}/generate ${output}
    COMMENT "Computing the ${arg_NAME} tables")
  aiswalk_add_table(${arg_TARGET} ${output})
endfunction()

aiswalk_generate(NAME catalog TARGET aiswalk_row
                 SOURCES network/generate/catalog_tables.c row/row.c row/enumerate.c)

# What a generator links in order to read the catalogue, or the networks as well.
set(AISWALK_CATALOG_SOURCES ${AISWALK_GENERATED}/catalog.c
    row/row.c row/enumerate.c row/catalog.c row/distance.c network/space.c)
set(AISWALK_NETWORK_SOURCES ${AISWALK_CATALOG_SOURCES} ${AISWALK_GENERATED}/network.c
    network/graph.c network/network.c)

aiswalk_generate(NAME network SOURCES ${AISWALK_CATALOG_SOURCES}
  network/generate/network_tables.c network/generate/tour.c base/error.c base/utf8.c
  network/graph.c network/graph_new.c network/partition.c network/leiden.c)

# Holds the generators' own source to the same warnings and lint as the rest.
aiswalk_module(network/generate USES base row network)
if(NOT AISWALK_TESTS)
  set_target_properties(aiswalk_network_generate PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/layout.cmake)
