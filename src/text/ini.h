// The syntax of INI text: lines, comments and quotes. It knows nothing of presets.
#pragma once

#include "base/text.h"

/// Cuts the next line from `*text`, in place, or gives NULL after the last.
char *ais_ini_next_line(char **text);

/// How a '#' or ';' is told from the start of a comment. After a space, either starts one.
typedef enum ais_ini_style {
    AIS_INI_WORDS, ///< They start one anywhere.
    AIS_INI_NOTES, ///< Straight after a word, '#' is a sharp.
    AIS_INI_ROWS,  ///< Straight after a word, '#' is a sharp and ';' parts two rows.
    AIS_INI_PROSE, ///< Straight after a word both are text, and so is a '#' before a digit.
} ais_ini_style;

/// Where the comment begins, or the end of the line. Text in quotes holds no comment.
size_t ais_ini_comment_at(const char *value, ais_ini_style style);

/// Adds a title or name, less its comment and any quotes round it. Between straight double quotes,
/// \" \\ \n and \xNN are escapes.
void ais_ini_add_unquoted(ais_text *text, const char *value);

/// Adds a title or name, in quotes if it would not otherwise read back.
void ais_ini_add_quoted(ais_text *text, const char *string);

/// Where the ']' of a heading stands, given what follows its opening words, or the end of the line.
size_t ais_ini_closer_at(const char *name);
