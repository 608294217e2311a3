# The map's positions, computed from the network tables.
file(GLOB layout_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/layout/*.c)
aiswalk_generate(NAME layout SOURCES ${layout_sources} ${AISWALK_NETWORK_SOURCES})

if(AISWALK_TESTS)
  aiswalk_module(network/layout USES base network network/generate)
endif()
