# The window's access to files, which the app and the plugin share.
if(TARGET aiswalk_view AND TARGET aiswalk_format)
  aiswalk_module(disk USES base os text view/message view/editor io/format io/export)
  target_link_libraries(aiswalk_format INTERFACE aiswalk_disk)
endif()
