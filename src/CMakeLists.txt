# Gives a target of ours the include paths and the warnings that all source is held to.
function(aiswalk_source target)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/include
                                              ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(${target} PRIVATE AIS_VERSION="${PROJECT_VERSION}")
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wconversion -Wshadow -ffp-contract=off -fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=
    $<$<COMPILE_LANGUAGE:C>:-Wpedantic -Wstrict-prototypes -Wmissing-prototypes>
    # An enumerator is an int in C, yet clang 19 holds it to C++'s rule against mixing with floats.
    $<$<COMPILE_LANGUAGE:C>:-Wno-enum-float-conversion>
    $<$<BOOL:${AISWALK_WERROR}>:-Werror>)
endfunction()

# The engine: everything that the app, the plugin and the library share.
file(GLOB core_sources CONFIGURE_DEPENDS
     base/*.c row/*.c network/*.c walk/*.c score/*.c synth/*.c piece/*.c engine/*.c
     engine/*/*.c text/*.c)
add_library(aiswalk_core STATIC ${core_sources})
aiswalk_source(aiswalk_core)
target_link_libraries(aiswalk_core PUBLIC m)

# These folders add generated sources or flags to the engine.
foreach(folder network synth text)
  include(${CMAKE_CURRENT_SOURCE_DIR}/${folder}/${folder}.cmake OPTIONAL)
endforeach()

foreach(folder view io app plugin package)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
