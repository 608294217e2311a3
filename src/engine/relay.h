// From the player to the output: its notes and marks, and the changes in its settings that the
// clock, the synthesizer and MIDI must hear of. Every function is real-time safe.
#pragma once

#include "engine/expression.h"
#include "engine/glides.h"
#include "engine/output.h"
#include "engine/transport/clock.h"
#include "piece/manner.h"
#include "piece/player.h"

typedef struct ais_relay {
    ais_player *player;
    ais_clock *clock;
    ais_output *output;
    ais_listener listener;
    uint32_t silent_voices; ///< A bit for each voice to leave out of the sound.

    // The owner's to set.
    bool is_playing;     ///< Otherwise only a player's key sounds a sustained chord.
    int32_t host_tempo;  ///< Stands in for the player's, unless it is 0.
    int32_t host_meter;  ///< Likewise.
    int16_t holder;      ///< The key that is being pressed, or AIS_BY_NOBODY.
    ais_manner *manners; ///< As in ais_engine_options.

    // What was last sent.
    int32_t tempo, meter;
    int32_t programs[AIS_VOICE_COUNT]; ///< 256 * channel + program.
    ais_expression expression;
    ais_glides glides;
    int64_t glides_time, glides_position; ///< When they were taken.
} ais_relay;

/// The three parts outlive the relay, which must not move.
void ais_relay_init(ais_relay *relay, ais_player *player, ais_clock *clock, ais_output *output,
                    uint32_t silent_voices);

/// Becomes the player's listener.
void ais_relay_listen(ais_relay *relay);

/// Passes on what has changed in the player's settings, unless the player has no listener.
void ais_relay_update(ais_relay *relay);

/// Call it after each event of the player's, and when it starts or stops, for the curves that
/// glide.
void ais_relay_follow_curves(ais_relay *relay);

/// Has a host's tempo stand in for the player's.
void ais_relay_set_host_tempo(ais_relay *relay, int32_t tempo);

/// Has the next update emit the meter, even if it is no news.
void ais_relay_repeat_meter(ais_relay *relay);

/// Emits the clock's tempo, if that is news.
void ais_relay_send_tempo(ais_relay *relay);

/// Emits each voice's dynamics as a controller, if that is news and it is time to.
void ais_relay_send_expression(ais_relay *relay);
