# aiswalk_add_link(TARGET): lets a target include Ableton Link, which is headers alone. The folder
# must have enabled C++ and found the package AbletonLink.
function(aiswalk_add_link target)
  target_link_libraries(${target} PRIVATE Ableton::Link)
  set_target_properties(${target} PROPERTIES CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON
                                             CXX_EXTENSIONS OFF)
endfunction()

# Debian's package is in a folder that CMake does not look in.
set(AISWALK_LINK_PATHS /usr/share/cmake/AbletonLinkConfig CACHE INTERNAL "")

aiswalk_module(io/link USES base os engine/transport io/device)
if(AISWALK_LINK)
  find_package(AbletonLink CONFIG QUIET PATHS ${AISWALK_LINK_PATHS})
  if(NOT AbletonLink_FOUND)
    message(FATAL_ERROR "AISWALK_LINK needs Ableton Link. Install ableton-link-dev, or set "
                        "AbletonLink_DIR to the folder of its source.")
  endif()
  set_property(TARGET aiswalk_io_link PROPERTY SOURCES ${CMAKE_CURRENT_LIST_DIR}/session.cpp)
  aiswalk_add_link(aiswalk_io_link)
endif()
