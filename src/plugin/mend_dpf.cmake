# Copies DPF into the build folder, and mends the faults of versions 1.6 and 1.7 in that copy. A mend
# applies only where its faulty text is, so a later DPF builds too. tests/plugin has a test for each.

set(DPF_ROOT_DIR ${CMAKE_CURRENT_BINARY_DIR}/dpf)
foreach(folder cmake dgl distrho utils)
  file(COPY ${AISWALK_DPF_DIR}/${folder} DESTINATION ${DPF_ROOT_DIR}
       REGEX "DistrhoPlugin(LV2|LV2export|VST3|CLAP)\\.cpp$" EXCLUDE)
endforeach()

function(mend faulty mended)
  string(REPLACE "${faulty}" "${mended}" text "${text}")
  set(text "${text}" PARENT_SCOPE)
endfunction()

macro(open_source format)
  set(source distrho/src/DistrhoPlugin${format}.cpp)
  file(READ ${AISWALK_DPF_DIR}/${source} text)
endmacro()

macro(close_source)
  file(WRITE ${DPF_ROOT_DIR}/${source}.mended "${text}")
  configure_file(${DPF_ROOT_DIR}/${source}.mended ${DPF_ROOT_DIR}/${source} COPYONLY)
endmacro()

macro(mend_state)
  # Fractions are read in the host's locale. The preset text, which came before, holds them all.
  mend("fvalue = std::atof(value.buffer());" "fvalue = fPlugin.getParameterValue(j);")
  # Restoring first loads a bundled preset, which would be left playing if the rest is damaged.
  mend("static_cast<uint32_t>(program);
                        fPlugin.loadProgram(fCurrentProgram);" "static_cast<uint32_t>(program);")
endmacro()

open_source(VST3)
# With MIDI input, the first parameter is taken for a controller.
mend("rindex <= kVst3InternalParameterMidiCC_end" "rindex < kVst3InternalParameterMidiCC_end")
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

open_source(LV2export)
# These name an extension that LV2 does not define. Hosts find the presets without it.
mend("    LV2_PROGRAMS__Interface," "")
mend("    LV2_PROGRAMS__UIInterface," "")
close_source()

open_source(LV2)
# Choosing a program writes the state on the audio thread, while a save may be reading it.
mend("#if DISTRHO_PLUGIN_WANT_FULL_STATE
        // Update state" "#if 0")
# The bar is carried from the beat after it has wrapped, and the beat is only a float.
mend("float    barBeat;" "double   barBeat;")
mend("fLastPositionData.barBeat = std::fmod(fLastPositionData.barBeat+addedBarBeats,"
     "const double unwrapped = fLastPositionData.barBeat+addedBarBeats;
      fLastPositionData.barBeat = std::fmod(unwrapped,")
mend("std::floor((fLastPositionData.barBeat+addedBarBeats)/" "std::floor(unwrapped/")
# Hosts disagree on the tempo's unit, and a position may come in the middle of a block.
mend("#include \"lv2/atom.h\"" "#include \"lv2/atom.h\"\n#include \"plugin/lv2_position.hpp\"")
mend("} fLastPositionData;" "} fLastPositionData; AisLv2Position fSettler;")
mend("const LV2_URID_Map* const fUridMap;" "const LV2_URID_Map* const fUridMap;
      const LV2_URID fArdourScale = fUridMap->map(fUridMap->handle, \"http://ardour.org/lv2/time#scale\");")
mend("LV2_Atom* bar = nullptr;" "LV2_Atom* bar = nullptr; LV2_Atom* scale = nullptr;
      const Lv2PositionData before = fLastPositionData;")
mend("fURIDs.timeBar, &bar," "fURIDs.timeBar, &bar, fArdourScale, &scale,")
mend("fTimePosition.bbt.valid = (fLastPositionData.beatsPerMinute > 0.0 &&"
     "fSettler.settle(before, fLastPositionData, fTimePosition, {event->time.frames,
          beatsPerMinute != nullptr, frame != nullptr, scale != nullptr, fSampleRate});
      fTimePosition.bbt.valid = (fLastPositionData.beatsPerMinute > 0.0 &&")
# A new sample rate is noted, but the plugin is not told.
mend("fPlugin.setSampleRate(sampleRate);" "fPlugin.setSampleRate(sampleRate, true);")
close_source()

open_source(CLAP)
# The meter's denominator is ignored.
mend("clapPos   = std::abs(transport->song_pos_beats);"
     "clapPos   = std::abs(transport->song_pos_beats) * transport->tsig_denom / 4;")
# A count-in stands still at the first beat.
mend("fTimePosition.bbt.tick = 0.0;"
     "fTimePosition.bbt.tick = 480.0 * transport->song_pos_beats / CLAP_BEATTIME_FACTOR * transport->tsig_denom;")
# After a partial write, the state starts again from its first byte.
mend("stream->write(stream, buffer, size - wrtntotal)" "stream->write(stream, buffer + wrtntotal, size - wrtntotal)")
mend_state()
# The host never hears of a value that a scene or a controller has changed.
mend("if (fPlugin.isParameterOutputOrTrigger(i))
                {
                    value =" "{ value =")
close_source()
