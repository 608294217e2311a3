// The rig as it is kept in the user's configuration folder.
#pragma once

#include "app/rig/rig.h"
#include "io/device/notices.h"

enum {
    AIS_RIG_PATH_SIZE = 4096
};

/// Its owner changes `rig`, and then calls ais_rig_file_save.
typedef struct ais_rig_file {
    ais_rig rig;
    ais_rig saved;                ///< As it was last read or written.
    char path[AIS_RIG_PATH_SIZE]; ///< Empty if nothing is to be written.
    ais_error fault;              ///< Something that the user has yet to be told.
} ais_rig_file;

/// Reads the rig if `is_wanted`, and otherwise gives an empty one that is never saved. It never
/// fails: a damaged file is set aside, and the lines that can be read stay in force.
void ais_rig_file_open(ais_rig_file *file, bool is_wanted);

/// Writes what has changed into the file as it stands, which a person or another aiswalk may have
/// edited meanwhile.
void ais_rig_file_save(ais_rig_file *file);

/// Passes on any fault, once.
void ais_rig_file_report(ais_rig_file *file, ais_notices *notices);
