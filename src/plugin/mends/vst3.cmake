# The mends of DPF's VST3.

open_source(VST3)
# With MIDI input, the first parameter is taken for a controller.
mend("rindex <= kVst3InternalParameterMidiCC_end" "rindex < kVst3InternalParameterMidiCC_end" TIMES 3)
# The 2080 hidden parameters that stand for controllers use up all that Ardour lets a plugin automate.
mend("info->flags = V3_PARAM_CAN_AUTOMATE | V3_PARAM_IS_HIDDEN;" "info->flags = V3_PARAM_IS_HIDDEN;")
# A bar is a whole number of quarter notes, so 7/8 runs wrong and 1/8 divides by zero.
mend("const int    ppqPerBar = ctx->time_sig_numerator * 4 /"
     "const double ppqPerBar = ctx->time_sig_numerator * 4.0 /")
mend("static_cast<int32_t>(ppqPos) / ppqPerBar + 1" "static_cast<int32_t>(ppqPos / ppqPerBar) + 1")
# A count-in of more than a bar counts forward.
mend("--fTimePosition.bbt.bar;" "fTimePosition.bbt.bar = 1 - fTimePosition.bbt.bar;")
mend("fTimePosition.bbt.ticksPerBeat - fTimePosition.bbt.tick - 1;"
     "fTimePosition.bbt.ticksPerBeat - fTimePosition.bbt.tick;")
# After a partial write, the state starts again from its first byte.
mend("const_cast<char*>(buffer), size - wrtntotal" "const_cast<char*>(buffer) + wrtntotal, size - wrtntotal")
# A trigger never reaches the plugin.
mend("if (!fPlugin.isParameterOutputOrTrigger(index))" "if (!fPlugin.isParameterOutput(index))")
# The host never hears of a value that a scene or a controller has changed.
mend("if (fPlugin.isParameterOutput(i))
            {
                // NOTE: no output parameter support" "if (true) { //")
# Choosing a program calls the host back, which hangs Ardour. The next block reports the values.
mend("flags = V3_RESTART_PARAM_VALUES_CHANGED;" "")
mend("fCachedParameterValues[kVst3InternalParameterBaseCount + i] = fPlugin.getParameterValue(i);
                }

               #if DISTRHO_PLUGIN_HAS_UI
                fParameterValueChangesForUI[kVst3InternalParameterProgram] = true;" "}
               #if DISTRHO_PLUGIN_HAS_UI
                fParameterValueChangesForUI[kVst3InternalParameterProgram] = true;")
mend_state()
close_source()
