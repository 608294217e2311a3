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
close_source()
