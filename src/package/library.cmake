# libaiswalk, shared and static. Each offers the functions marked AIS_API, and nothing else.
include(CMakePackageConfigHelpers)

list(TRANSFORM AISWALK_CORE_MODULES REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE core_objects)
add_library(aiswalk_shared SHARED ${core_objects})

if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF AND CMAKE_OBJCOPY)
  # Hidden symbols still bind between the members of an archive. Joined into one object, they can
  # be made local, and so never meet those of the program that links it.
  add_custom_command(OUTPUT aiswalk.o DEPENDS ${AISWALK_CORE_MODULES} VERBATIM COMMAND_EXPAND_LISTS
    COMMAND ${CMAKE_C_COMPILER} -r -nostdlib ${core_objects} -o aiswalk.o
    COMMAND ${CMAKE_OBJCOPY} --localize-hidden aiswalk.o
    COMMENT "Joining the library's objects")
  add_library(aiswalk_static STATIC aiswalk.o)
  target_link_options(aiswalk_shared PRIVATE LINKER:--gc-sections)
else()
  add_library(aiswalk_static STATIC ${core_objects})
endif()

if(APPLE)
  target_link_options(aiswalk_shared PRIVATE LINKER:-dead_strip)
elseif(WIN32)
  # Windows has no symbol visibility, so the header is turned into a list of exports.
  set(header ${PROJECT_SOURCE_DIR}/include/aiswalk/aiswalk.h)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
  file(READ ${header} declarations)
  string(REGEX MATCHALL "\nAIS_API [^(]*" exports "${declarations}")
  list(TRANSFORM exports REPLACE ".*[ *]" "")
  list(JOIN exports "\n" exports)
  file(CONFIGURE OUTPUT aiswalk.def CONTENT "EXPORTS\n${exports}\n")
  target_sources(aiswalk_shared PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/aiswalk.def)
endif()

foreach(kind shared static)
  add_library(aiswalk::${kind} ALIAS aiswalk_${kind})
  add_dependencies(aiswalk_${kind} ${AISWALK_CORE_MODULES})
  target_link_libraries(aiswalk_${kind} PRIVATE m)
  target_include_directories(aiswalk_${kind} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  set_target_properties(aiswalk_${kind} PROPERTIES
    OUTPUT_NAME aiswalk EXPORT_NAME ${kind} LINKER_LANGUAGE C
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
endforeach()

write_basic_package_version_file(aiswalk-config-version.cmake COMPATIBILITY SameMajorVersion)

# Paths start from the file's own folder, so that they hold under any prefix.
file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(aiswalk.pc.in aiswalk.pc @ONLY)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
set(cmake_folder ${CMAKE_INSTALL_LIBDIR}/cmake/aiswalk)
install(TARGETS aiswalk_shared aiswalk_static EXPORT aiswalk-config)
install(EXPORT aiswalk-config NAMESPACE aiswalk:: DESTINATION ${cmake_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/aiswalk-config-version.cmake DESTINATION ${cmake_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/aiswalk.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/aiswalk TYPE INCLUDE)
