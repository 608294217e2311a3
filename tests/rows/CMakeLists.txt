aiswalk_unit_test(stored)

foreach(name lists shapes)
  aiswalk_system_test(${name})
endforeach()
