// The console outlives the process, so whatever was changed in it must be put back.
#pragma once

/// Makes it show UTF-8, until the process ends by returning, by Ctrl-C or by a crash.
void ais_console_begin(void);
