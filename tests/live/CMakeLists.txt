aiswalk_system_test(control SERIAL)
aiswalk_system_test(terminal SERIAL)
aiswalk_system_test(audio SERIAL FULL)
aiswalk_system_test(midi SERIAL FULL)
