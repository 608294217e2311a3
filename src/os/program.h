// What the program, and never a plugin, does to its process before anything else.
#pragma once

/// Takes main's `argv`, and returns the arguments in UTF-8, the program's own name first and NULL
/// last. From here on the standard streams pass bytes unchanged, and a terminal shows them as
/// UTF-8.
char **ais_program_begin(char **argv);
