aiswalk_unit_test(follower LIBRARIES test_rig)
if(NOT AISWALK_APP)
  return()
endif()
aiswalk_system_test(permission)
aiswalk_system_test(option FULL)
aiswalk_system_test(peers SERIAL FULL)

# Without these two programs, link.peers fails and names the package.
find_package(AbletonLink CONFIG QUIET PATHS ${AISWALK_LINK_PATHS})
if(NOT AbletonLink_FOUND)
  return()
endif()
enable_language(CXX)

# The program with Link. Its own session.cpp is found before the library's absent.c.
add_executable(aiswalk_with_link ${PROJECT_SOURCE_DIR}/src/app/main.c
               ${PROJECT_SOURCE_DIR}/src/io/link/session.cpp loopback_only.c note_times.c)
aiswalk_source(aiswalk_with_link)
aiswalk_add_link(aiswalk_with_link)
target_compile_definitions(aiswalk_with_link PRIVATE AIS_WITH_WINDOW=0)
target_link_libraries(aiswalk_with_link PRIVATE aiswalk_app_render aiswalk_app_live)
target_link_options(aiswalk_with_link PRIVATE LINKER:--wrap=ais_midi_ports_send)

add_executable(link_peer peer.cpp loopback_only.c)
aiswalk_add_link(link_peer)
target_compile_options(link_peer PRIVATE -O0) # It builds in half the time.
