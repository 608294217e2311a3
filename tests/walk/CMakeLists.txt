aiswalk_system_test(strategies)
aiswalk_system_test(only)
