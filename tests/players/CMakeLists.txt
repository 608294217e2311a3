foreach(name means casting expression)
  aiswalk_system_test(${name})
endforeach()
