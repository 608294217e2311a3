include(module.cmake)

# The core: everything that the app, the plugin and the library share. It needs only libc.
aiswalk_module(base LIBRARIES m)
aiswalk_module(row USES base)
aiswalk_module(network USES base row)
aiswalk_module(network/atlas USES base row network)
aiswalk_module(walk USES base row network)
aiswalk_module(score USES base row network walk)
aiswalk_module(synth USES base)
aiswalk_module(piece USES base row network walk score synth)
aiswalk_module(engine/transport USES base piece)
aiswalk_module(engine/control USES base score piece)
aiswalk_module(engine/memory USES base score piece)
aiswalk_module(engine USES base row walk score synth piece engine/transport engine/control
               engine/memory)
aiswalk_module(text/rows USES base row)
aiswalk_module(text USES base row network walk score piece engine text/rows)

set(AISWALK_CORE_MODULES base row network network_atlas walk score synth piece engine_transport
                         engine_control engine_memory engine text_rows text)
list(TRANSFORM AISWALK_CORE_MODULES PREPEND aiswalk_)
add_library(aiswalk_core INTERFACE)
target_link_libraries(aiswalk_core INTERFACE ${AISWALK_CORE_MODULES})

# These folders add generated sources or flags to their modules.
foreach(folder network synth text)
  include(${folder}/${folder}.cmake)
endforeach()

foreach(folder os view io disk app plugin package)
  add_subdirectory(${folder})
endforeach()
