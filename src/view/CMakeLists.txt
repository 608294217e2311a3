# These two need no cairo, so a build with no window has them too.
aiswalk_module(view/message USES base)
aiswalk_module(view/editor USES base piece engine text view/message)

if(NOT AISWALK_WINDOW)
  return()
endif()

pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET GLOBAL cairo)

# These two know no music.
aiswalk_module(view/paint USES base os LIBRARIES PkgConfig::CAIRO)
aiswalk_module(view/ui USES base view/message view/paint)

aiswalk_module(view/draw USES base network network/atlas walk view/message view/paint)
aiswalk_module(view/control USES base score piece text view/message view/editor view/ui)
aiswalk_module(view/menu USES base text view/message view/editor view/ui)
aiswalk_module(view/pane USES base row network walk score piece text view/editor view/ui view/draw
                              view/control view/menu view/message view/paint)
aiswalk_module(view USES base row view/editor view/ui view/menu view/pane)
