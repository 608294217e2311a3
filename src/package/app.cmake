# The program, and what a shell and a desktop need to know of it.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME app)
set(data ${CMAKE_INSTALL_DATADIR})

install(TARGETS aiswalk)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/presets DESTINATION ${data}/aiswalk)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)

if(AISWALK_WINDOW AND NOT APPLE AND NOT WIN32)
  install(FILES aiswalk.desktop DESTINATION ${data}/applications)
  install(FILES aiswalk.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
  install(FILES aiswalk.xml DESTINATION ${data}/mime/packages)
endif()

# Installs what `aiswalk help --format FORMAT` prints.
function(aiswalk_install_help format file folder)
  set(path ${CMAKE_CURRENT_BINARY_DIR}/help/${file})
  add_custom_command(OUTPUT ${path} DEPENDS aiswalk VERBATIM
    COMMAND aiswalk help --format ${format} > ${path}
    COMMENT "Writing the help for ${format}")
  add_custom_target(aiswalk_help_${format} ALL DEPENDS ${path})
  install(FILES ${path} DESTINATION ${folder})
endfunction()

if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/help)
  aiswalk_install_help(man aiswalk.1 ${CMAKE_INSTALL_MANDIR}/man1)
  aiswalk_install_help(bash aiswalk ${data}/bash-completion/completions)
  aiswalk_install_help(fish aiswalk.fish ${data}/fish/vendor_completions.d)
  # Debian's zsh looks in one folder under /usr and in another under /usr/local.
  aiswalk_install_help(zsh _aiswalk ${data}/zsh/site-functions)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/help/_aiswalk DESTINATION ${data}/zsh/vendor-completions)
endif()
