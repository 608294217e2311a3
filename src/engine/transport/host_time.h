// Where a plugin host is in its song.
#pragma once

#include <stdbool.h>
#include <stdint.h>

/// A plugin host's transport at the first frame of the next block.
typedef struct ais_host_time {
    bool is_playing;
    double beat;      ///< The song position in quarter notes; negative in a count-in.
    double bar_start; ///< Where the present bar began, in quarter notes.
    double tempo;     ///< Quarter notes a minute.
    int32_t meter;    ///< 100 * numerator + denominator.
} ais_host_time;
