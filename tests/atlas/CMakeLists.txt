aiswalk_unit_test(distance)

aiswalk_system_test(paper)
aiswalk_system_test(commands)
aiswalk_system_test(network FULL_CASES exports_read_back)
aiswalk_system_test(filters)
