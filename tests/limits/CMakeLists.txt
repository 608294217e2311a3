# The limits of docs/limits.md. Those that only a running engine meets are tested beside it: notes
# sounding in synth/test_synth.c, waiting commands in modules/test_quantizer.c, the rates of OSC in
# live/, and the size of an AIFF file in files/test_render.py.
aiswalk_unit_test(core)

if(AISWALK_APP)
  aiswalk_unit_test(score LIBRARIES aiswalk_io)
  aiswalk_system_test(program FULL_CASES slow)
endif()
if(AISWALK_APP AND AISWALK_OSC)
  aiswalk_unit_test(osc LIBRARIES aiswalk_io)
  aiswalk_system_test(listening SERIAL)
endif()
if(AISWALK_WINDOW AND TARGET aiswalk_format)
  pkg_check_modules(FONTCONFIG REQUIRED IMPORTED_TARGET fontconfig)
  aiswalk_unit_test(window LIBRARIES desk PkgConfig::FONTCONFIG)
endif()
