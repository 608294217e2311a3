// Shows that code is fit for the audio thread: it makes no allocation, takes no lock and never
// enters the kernel.
//
// A program that links this replaces the C library's allocator and mutex, for the libraries that
// it loads too. The code runs in a child that seccomp kills at its first system call.
#pragma once

enum {
    FORBIDDEN_CALL = 40, ///< The child's exit status if it allocates or locks.
    CANNOT_GUARD = 41,
};

/// Runs `job` in a child that may only exit, with what `job` returns. Returns its wait status.
int run_guarded(int (*job)(void));
