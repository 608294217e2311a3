# The mends of DPF on macOS.

open_file(cmake/DPF-plugin.cmake)
# The window library is added to the target for OpenGL, which we do not have, in place of cairo's.
mend("target_sources(dgl-opengl PRIVATE
      \"\${DPF_ROOT_DIR}/dgl/src/pugl.mm\")
  endif()
  target_include_directories(dgl-cairo" "target_sources(dgl-cairo PRIVATE
      \"\${DPF_ROOT_DIR}/dgl/src/pugl.mm\")
  endif()
  target_include_directories(dgl-cairo"
     UNLESS "target_sources(dgl-cairo PRIVATE
      \"\${DPF_ROOT_DIR}/dgl/src/pugl.mm\")")
close_source()
