# Compiling it is the test.
add_library(first_release OBJECT first_release.c)
target_link_libraries(first_release PRIVATE aiswalk_core)

aiswalk_system_test(run FULL_CASES opens_the_window installing_for_a_user)
aiswalk_system_test(tiers)
aiswalk_system_test(macos)
aiswalk_system_test(package FULL)
aiswalk_system_test(builds FULL)
aiswalk_system_test(bench)
