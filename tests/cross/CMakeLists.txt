aiswalk_system_test(foreign)

# The arm stage compares this with its own build of the same file.
add_executable(cross_samples samples.c)
target_link_libraries(cross_samples PRIVATE aiswalk::static m)
