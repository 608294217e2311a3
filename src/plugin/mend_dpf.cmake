# Copies DPF into the build folder, and mends the faults of versions 1.6 and 1.7 in that copy. A mend
# applies only where its faulty text is, so a later DPF builds too. tests/plugin has a test for each.

set(DPF_ROOT_DIR ${CMAKE_CURRENT_BINARY_DIR}/dpf)
foreach(folder cmake dgl distrho utils)
  file(COPY ${AISWALK_DPF_DIR}/${folder} DESTINATION ${DPF_ROOT_DIR}
       REGEX "DistrhoPlugin(LV2|LV2export|VST3|CLAP)\\.cpp$" EXCLUDE)
endforeach()

function(mend faulty mended)
  string(REPLACE "${faulty}" "${mended}" text "${text}")
  set(text "${text}" PARENT_SCOPE)
endfunction()

macro(open_source format)
  set(source distrho/src/DistrhoPlugin${format}.cpp)
  file(READ ${AISWALK_DPF_DIR}/${source} text)
endmacro()

macro(close_source)
  file(WRITE ${DPF_ROOT_DIR}/${source}.mended "${text}")
  configure_file(${DPF_ROOT_DIR}/${source}.mended ${DPF_ROOT_DIR}/${source} COPYONLY)
endmacro()

macro(mend_state)
  # Fractions are read in the host's locale. The preset text, which came before, holds them all.
  mend("fvalue = std::atof(value.buffer());" "fvalue = fPlugin.getParameterValue(j);")
  # Restoring first loads a bundled preset, which would be left playing if the rest is damaged.
  mend("static_cast<uint32_t>(program);
                        fPlugin.loadProgram(fCurrentProgram);" "static_cast<uint32_t>(program);")
endmacro()

foreach(format vst3 lv2 clap)
  include(${CMAKE_CURRENT_LIST_DIR}/mends/${format}.cmake)
endforeach()
