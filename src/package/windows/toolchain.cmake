# Cross-compiles for Windows on x86-64 with Debian's mingw-w64. AISWALK_WINDOWS_LIBRARIES is the
# prefix into which build-libraries has put the static libraries.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)

set(triplet x86_64-w64-mingw32)
set(CMAKE_C_COMPILER ${triplet}-gcc-posix)
set(CMAKE_CXX_COMPILER ${triplet}-g++-posix)
set(CMAKE_RC_COMPILER ${triplet}-windres)
foreach(kind EXE MODULE SHARED)
  set(CMAKE_${kind}_LINKER_FLAGS_INIT "-static -Wl,--gc-sections")
endforeach()

list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES AISWALK_WINDOWS_LIBRARIES)
set(CMAKE_FIND_ROOT_PATH ${AISWALK_WINDOWS_LIBRARIES} /usr/${triplet})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(ENV{PKG_CONFIG_LIBDIR} ${AISWALK_WINDOWS_LIBRARIES}/lib/pkgconfig)
set(ENV{PKG_CONFIG_PATH} "")

# DPF is source alone, so the building machine's copy serves.
find_path(AISWALK_DPF_DIR distrho/DistrhoPlugin.hpp PATHS /usr/share/dpf /usr/local/share/dpf
          NO_CMAKE_FIND_ROOT_PATH)
