// The two ways in which a preset comes in while another plays.
#pragma once

typedef enum ais_load {
    /// Play what the new preset has at the present position, as if it had been there all along.
    AIS_LOAD_REPLACE,
    /// Apply the values that differ from the preset last loaded, and take the sections, scenes and
    /// mappings. The walk goes on from where it is, and other live changes stand.
    AIS_LOAD_MERGE,
} ais_load;
