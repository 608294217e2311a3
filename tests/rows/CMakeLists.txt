aiswalk_unit_test(stored)

foreach(name fragments lists shapes)
  aiswalk_system_test(${name})
endforeach()
