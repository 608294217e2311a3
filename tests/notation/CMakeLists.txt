aiswalk_system_test(staves FULL_CASES musescore)
aiswalk_system_test(marks FULL_CASES musescore)
