if(NOT AISWALK_APP)
  return()
endif()

aiswalk_module(app/cli USES base os row piece engine text)
aiswalk_module(app/atlas USES base row network network/atlas piece text io/format app/cli)
aiswalk_module(app/piece USES base os walk piece text io/format io/export app/cli app/atlas)
aiswalk_module(app/render USES base os piece engine io/format io/soundfont io/export app/cli
                               app/piece)
aiswalk_module(app/rig USES base os piece engine text io/format io/device app/piece)
aiswalk_module(app/live USES base os row piece text io/format io/device io/sound io/soundfont io/export
                             io/link engine app/cli app/piece app/rig)
target_compile_definitions(aiswalk_app_live PRIVATE AIS_WITH_OSC=$<BOOL:${AISWALK_OSC}>)
set(command_modules app/cli app/atlas app/piece app/render app/live)

if(AISWALK_WINDOW)
  pkg_check_modules(SDL2 REQUIRED IMPORTED_TARGET sdl2>=2.0.18)
  # On Windows SDL would take over main, and leave the program with no console.
  foreach(property COMPILE_OPTIONS LINK_LIBRARIES LINK_OPTIONS)
    get_property(flags TARGET PkgConfig::SDL2 PROPERTY INTERFACE_${property})
    list(FILTER flags EXCLUDE REGEX "SDL_main|SDL2main|^-mwindows$")
    set_property(TARGET PkgConfig::SDL2 PROPERTY INTERFACE_${property} ${flags})
  endforeach()
  target_compile_definitions(PkgConfig::SDL2 INTERFACE SDL_MAIN_HANDLED)
  # See gui/sdl_calls.h. The loader would not find an SDL that is kept elsewhere, so that is linked.
  set(AISWALK_LOADS_SDL OFF CACHE INTERNAL "")
  if(CMAKE_SYSTEM_NAME STREQUAL Linux AND SDL2_LINK_LIBRARIES MATCHES "^/(usr/)?lib[^;]*\\.so$")
    set(AISWALK_LOADS_SDL ON CACHE INTERNAL "")
    set_property(TARGET PkgConfig::SDL2 PROPERTY INTERFACE_LINK_LIBRARIES "")
  endif()
  aiswalk_module(app/gui USES base os text view view/draw view/editor view/message disk io/format io/soundfont app/cli app/atlas app/piece
                              app/live LIBRARIES PkgConfig::SDL2)
  target_compile_definitions(aiswalk_app_gui PRIVATE AIS_LOADS_SDL=$<BOOL:${AISWALK_LOADS_SDL}>)
  list(APPEND command_modules app/gui)
endif()

add_executable(aiswalk main.c)
aiswalk_source(aiswalk)
aiswalk_module(app TARGET aiswalk USES os ${command_modules})
set_target_properties(aiswalk PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_compile_definitions(aiswalk PRIVATE AIS_WITH_WINDOW=$<BOOL:${AISWALK_WINDOW}>)

if(WIN32)
  include(${PROJECT_SOURCE_DIR}/src/package/windows/programs.cmake)
endif()
