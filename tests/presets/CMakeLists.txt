aiswalk_system_test(pieces FULL_CASES within_6_lu)
aiswalk_system_test(text)
aiswalk_unit_test(round_trip LIBRARIES test_rig)
