# The map's positions, computed from the network tables.
file(GLOB layout_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/layout/*.c)
aiswalk_generate(NAME layout SOURCES ${layout_sources} ${AISWALK_NETWORK_SOURCES})

aiswalk_module(network/layout USES base network network/generate)
if(NOT AISWALK_TESTS)
  set_target_properties(aiswalk_network_layout PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
