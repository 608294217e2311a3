# The mends of DPF's LV2.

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
# A count-in's bars are negative, which is taken to mean that the bar is not known.
mend(": bar(-1)," ": bar(0),")
mend("barBeat(-1.0f)," "barBeat(0),")
mend("if (fLastPositionData.bar >= 0)
                        {" "{")
mend("if (fLastPositionData.bar < 0)" "if (false)")
# Where the host gives no frame, they are counted from -1.
mend("frame(-1)," "frame(0),")
# Bars are counted as if the meter had never changed.
mend("// Run plugin" "fSettler.report(fLastPositionData, fTimePosition);
      fPlugin.setTimePosition(fTimePosition);")
# A new sample rate is noted, but the plugin is not told.
mend("fPlugin.setSampleRate(sampleRate);" "fPlugin.setSampleRate(sampleRate, true);"
     UNLESS "fPlugin.setSampleRate(sampleRate, true);")
close_source()
