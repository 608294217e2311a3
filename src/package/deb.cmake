# `cpack` in the build folder makes one Debian package of every component.
if(NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The aiswalk project")
set(CPACK_PACKAGE_DESCRIPTION "\
Links the 3856 all-interval rows into a network, walks it in real time, and
plays the rows as MIDI or sound. Holds the program, the LV2, VST3 and CLAP
plugins, and the C library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION sound)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# SDL, and FluidSynth for --soundfont, are loaded by name, so dpkg-shlibdeps cannot see them.
if(AISWALK_APP AND AISWALK_WINDOW AND AISWALK_LOADS_SDL)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libsdl2-2.0-0 (>= 2.0.18)")
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libfluidsynth3, fluid-soundfont-gm | sf3-soundfont-gm")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
include(CPack)
