# The mends of DPF's VST3.

open_source(VST3)
mend("#include \"travesty/host.h\"" "#include \"travesty/host.h\"
#include \"plugin/vst3_controllers.hpp\"
#include \"plugin/vst3_flush.hpp\"
#include \"plugin/vst3_units.hpp\"")
# With MIDI input, the first parameter is taken for a controller.
mend("rindex <= kVst3InternalParameterMidiCC_end" "rindex < kVst3InternalParameterMidiCC_end" TIMES 3)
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

# Parameters.

# A call of no frames, the format's flush, returns before it reads the changes.
mend("if (data->nframes <= 0)
        {" "if (data->nframes > 0) fIsRunning = true;
        else { ais_vst3_flush(data->input_params, *this);")
# A change that comes only by the controller is lost. While blocks run, they bring it on time.
mend("        _setNormalizedPluginParameterValue(index, normalized);
       #endif" "       #endif
        if (!fIsRunning) setParameterBetweenBlocks(rindex, normalized);")
mend("fPlugin.deactivateIfNeeded();" "{ fPlugin.deactivateIfNeeded(); fIsRunning = false; }" TIMES 3)
mend("    void* getInstancePointer() const noexcept" "    std::atomic<bool> fIsRunning{false};
    void setParameterBetweenBlocks(const v3_param_id id, const double normalized)
    {
        const uint32_t index = id - kVst3InternalParameterCount;
        if (index >= fParameterCount) return;
        fCachedParameterValues[kVst3InternalParameterBaseCount + index] = fPlugin.getParameterValue(index);
        _setNormalizedPluginParameterValue(index, normalized);
    }
    void* getInstancePointer() const noexcept")
# The host reads old values until the next block, and the first program after a restore.
mend("return _getNormalizedParameterValue(index, fCachedParameterValues[kVst3InternalParameterBaseCount + index]);"
     "return _getNormalizedParameterValue(index, fPlugin.getParameterValue(index));")
mend("return plainParameterToNormalized(rindex, fCachedParameterValues[rindex]);"
     "return plainParameterToNormalized(rindex, fCurrentProgram);")
# Hosts see no groups and no programs.
mend("// int32_t unit_id;" "info->unit_id = AisVst3Units::unitOf(fPlugin.getParameterGroupId(index));")
mend("static ScopedPointer<PluginExporter> sPlugin;" "")
mend("typedef uint32_t dpf_tuid[4];" "typedef uint32_t dpf_tuid[4]; static ScopedPointer<PluginExporter> sPlugin;")
mend("if (v3_tuid_match(iid, v3_midi_mapping_iid))
        {" "if (v3_tuid_match(iid, v3_unit_information_iid))
        { *iface = AisVst3Units::describing(sPlugin); return V3_OK; }
        if (v3_tuid_match(iid, v3_midi_mapping_iid))
        {" TIMES 2)

# MIDI.

# The hidden parameters that stand for controllers are automatable, and always read as 0.
mend("} inputEventList;" "} inputEventList; AisVst3Controllers fControllers;")
mend("DISTRHO_SAFE_ASSERT(isComponent);" "DISTRHO_SAFE_ASSERT(isComponent); fControllers.meet(host);")
mend("info->flags = V3_PARAM_CAN_AUTOMATE | V3_PARAM_IS_HIDDEN;" "info->flags = fControllers.flags();")
mend("if (inputEventList.appendCC(offset, rindex, normalized))"
     "fControllers.remember(rindex - kVst3InternalParameterMidiCC_start, normalized);
      if (inputEventList.appendCC(offset, rindex, normalized))")
mend("rindex < kVst3InternalParameterMidiCC_end)
            return 0.0;" "rindex < kVst3InternalParameterMidiCC_end)
            return fControllers.lastSent(rindex - kVst3InternalParameterMidiCC_start);")
# A host that restores every parameter is taken to have turned every controller and wheel to 0.
mend("if (canAppendMoreEvents && rindex" "if (count < AisVst3Controllers::COUNT && canAppendMoreEvents && rindex")
# Every note has id 0, so an instrument that goes by ids ends a chord at its first note-off.
mend("event.note_on.pitch = data[1];" "event.note_on.pitch = data[1]; event.note_on.note_id = -1;")
mend("event.note_off.pitch = data[1];" "event.note_off.pitch = data[1]; event.note_off.note_id = -1;")
mend("event.poly_pressure.pitch = data[1];" "event.poly_pressure.pitch = data[1]; event.poly_pressure.note_id = -1;")
# The buses claim one channel, so hosts look up the controllers of no other.
mend("info->channel_count = 1;" "info->channel_count = 16;")
# Controllers and pressure are rounded down, so many arrive one too low.
mend("(int)(normalized * 127)" "(int)(normalized * 127 + 0.5)" TIMES 2)
# The top of the pitch wheel overflows its 14 bits, and hosts are told that it has 7.
mend("std::min(16384, (int)(normalized * 16384))" "std::min(16383, (int)(normalized * 16383 + 0.5))" TIMES 2)
mend("info->step_count = 127;" "info->step_count = index % 130 == 129 ? 16383 : 127;")
# A controller that falls between two other events is put in the wrong place, or dropped.
mend("if (sampleOffset > event2->sampleOffset)" "if (sampleOffset < event2->next->sampleOffset)")
mend("if (sampleOffset == event2->sampleOffset)" "if (false)")

# What a host is free to do or ask prints an assertion, even from the audio thread.

mend("DISTRHO_SAFE_ASSERT_RETURN(outparamsptr != nullptr,);" "if (outparamsptr == nullptr) return;")
mend("DISTRHO_CUSTOM_SAFE_ASSERT_ONCE_RETURN(\"MIDI output unsupported\", fHostEventOutputHandle != nullptr, false);"
     "if (fHostEventOutputHandle == nullptr) return false;")
mend("DISTRHO_SAFE_ASSERT_INT_RETURN(cc >= 0 && cc < 130, cc, V3_FALSE);" "if (cc < 0 || cc >= 130) return V3_FALSE;")
mend("DISTRHO_SAFE_ASSERT_RETURN(busId == 0, V3_INVALID_ARG);" "if (busId != 0) return V3_INVALID_ARG;" TIMES 2)
mend("d_stderr(\"DPF warning: asked to delete component while edit controller still active (refcount %d)\", refcount);"
     "(void)refcount;")
close_source()
