// SDL, through a table of its calls. On Linux it brings some thirty other libraries with it, which
// would double the time that every command takes to start, so there only the window loads it.
#pragma once

#include <SDL.h>
#include <aiswalk/common.h>

#define AIS_SDL_CALLS(X)                                                                           \
    X(CreateWindow)                                                                                \
    X(Delay)                                                                                       \
    X(DestroyWindow)                                                                               \
    X(free)                                                                                        \
    X(GetClipboardText)                                                                            \
    X(GetCurrentVideoDriver)                                                                       \
    X(GetDisplayBounds)                                                                            \
    X(GetDisplayDPI)                                                                               \
    X(GetDisplayUsableBounds)                                                                      \
    X(GetError)                                                                                    \
    X(GetMouseState)                                                                               \
    X(GetTicks64)                                                                                  \
    X(GetWindowFlags)                                                                              \
    X(GetWindowSize)                                                                               \
    X(GetWindowSurface)                                                                            \
    X(Init)                                                                                        \
    X(IntersectRect)                                                                               \
    X(PollEvent)                                                                                   \
    X(PushEvent)                                                                                   \
    X(Quit)                                                                                        \
    X(SetClipboardText)                                                                            \
    X(SetHint)                                                                                     \
    X(SetHintWithPriority)                                                                         \
    X(SetMainReady)                                                                                \
    X(SetWindowMinimumSize)                                                                        \
    X(SetWindowSize)                                                                               \
    X(ShowSimpleMessageBox)                                                                        \
    X(StartTextInput)                                                                              \
    X(UpdateWindowSurfaceRects)                                                                    \
    X(WaitEventTimeout)

typedef struct ais_sdl_calls {
#define AIS_MEMBER(name) __typeof__(SDL_##name) *name; // NOLINT(bugprone-macro-parentheses)
    AIS_SDL_CALLS(AIS_MEMBER)
#undef AIS_MEMBER
} ais_sdl_calls;

/// All NULL until ais_sdl_load has succeeded.
extern ais_sdl_calls ais_sdl;

ais_status ais_sdl_load(ais_error *err);
