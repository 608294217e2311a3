// What the fuzzers share. Each defines LLVMFuzzerTestOneInput, and aborts when a rule is broken.
#pragma once

#include "base/text.h"
#include "engine/engine.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #condition))

_Noreturn void fuzz_fail(const char *file, int line, const char *condition);

/// The input with a NUL after it, and not a byte to spare. The caller frees it.
char *fuzz_string(const uint8_t *data, size_t size);

/// The input as a text file is read, or NULL if it is no text. The caller frees it.
char *fuzz_decoded(const uint8_t *data, size_t size);

/// Whether a reading succeeded. If not, it must be refused as bad input, in printable words.
bool fuzz_accepted(ais_status status, const ais_error *err);

/// A preset, once written, must read back and write the same again.
void fuzz_check_round_trip(const ais_preset *preset);

/// A command must be valid, and read back as itself once written.
void fuzz_check_command(const ais_command *command);
