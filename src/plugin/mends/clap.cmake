# The mends of DPF's CLAP.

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
# A reset leaves voices sounding.
mend("    void onMainThread()" "    void reset() { fPlugin.deactivateIfNeeded(); fPlugin.activate(); }
    void onMainThread()")
mend("clap_plugin_reset(const clap_plugin_t*)
{" "clap_plugin_reset(const clap_plugin_t* const plugin)
{ static_cast<PluginCLAP*>(plugin->plugin_data)->reset();")
# An event of another space is taken for the core event of the same number.
mend("switch (event->type)" "if (event->space_id == CLAP_CORE_EVENT_SPACE_ID) switch (event->type)")
mend("if (event->type != CLAP_EVENT_PARAM_VALUE)"
     "if (event->space_id != CLAP_CORE_EVENT_SPACE_ID || event->type != CLAP_EVENT_PARAM_VALUE)")
# A lane of a later release's parameter is written past the end of the values.
mend("fCachedParameters.values[event->param_id] = event->value;"
     "if (event->param_id >= fCachedParameters.numParams) return;
      fCachedParameters.values[event->param_id] = event->value;")
# State that is empty or cut short loads as good.
mend("if (read == 0)
                return true;" "if (read == 0) return false;")
# A transport event is taken for MIDI of the wrong size, which prints from the audio thread.
mend("case CLAP_EVENT_TRANSPORT:" "case CLAP_EVENT_TRANSPORT: break;"
     UNLESS "case CLAP_EVENT_TRANSPORT:
                        break;")
# Nor is it obeyed, so a loop that wraps inside a block loses its first notes.
mend("#include \"clap/entry.h\"" "#include \"clap/entry.h\"\n#include \"plugin/clap_parts.hpp\"")
mend("instance->process(process)" "AisClapParts(*process).play(*instance)")
close_source()
