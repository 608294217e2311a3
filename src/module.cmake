# Gives a target of ours the include paths and the warnings that all source is held to.
function(aiswalk_source target)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/include
                                              ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(${target} PRIVATE AIS_VERSION="${PROJECT_VERSION}")
  target_compile_options(${target} PRIVATE
    $<$<COMPILE_LANGUAGE:C,CXX>:-Wall -Wextra -Wconversion -Wshadow -ffp-contract=off
                                -fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=>
    $<$<COMPILE_LANGUAGE:C>:-Wpedantic -Wstrict-prototypes -Wmissing-prototypes>
    # An enumerator is an int in C, yet clang 19 holds it to C++'s rule against mixing with floats.
    $<$<COMPILE_LANGUAGE:C>:-Wno-enum-float-conversion>
    $<$<AND:$<COMPILE_LANGUAGE:C,CXX>,$<BOOL:${AISWALK_WERROR}>>:-Werror>)
endfunction()

# aiswalk_module(FOLDER [USES folder...] [LIBRARIES target...] [EXCLUDE regex] [TARGET target])
# Makes the C files of a folder of src, without its subfolders, a static library: that of
# engine/control is aiswalk_engine_control. It may include only the folders that it USES, and those
# must have been declared, so the modules cannot form a circle. With TARGET, a target that exists
# stands for the folder. tests/structure checks the includes against what is declared here.
function(aiswalk_module folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "EXCLUDE;TARGET" "USES;LIBRARIES")
  set(target ${arg_TARGET})
  if(NOT target)
    string(REPLACE / _ target aiswalk_${folder})
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${folder}/*.c)
    if(arg_EXCLUDE)
      list(FILTER sources EXCLUDE REGEX ${arg_EXCLUDE})
    endif()
    add_library(${target} STATIC ${sources})
    aiswalk_source(${target})
  endif()
  foreach(used ${arg_USES})
    get_property(used_target GLOBAL PROPERTY AISWALK_MODULE_${used})
    if(NOT used_target)
      message(FATAL_ERROR "${folder} uses ${used}, which is not declared before it")
    endif()
    target_link_libraries(${target} PUBLIC ${used_target})
  endforeach()
  target_link_libraries(${target} PUBLIC ${arg_LIBRARIES})
  set_property(GLOBAL PROPERTY AISWALK_MODULE_${folder} ${target})
  list(JOIN arg_USES " " uses)
  file(APPEND ${PROJECT_BINARY_DIR}/modules.txt "${folder}: ${uses}\n")
endfunction()

file(WRITE ${PROJECT_BINARY_DIR}/modules.txt "")
