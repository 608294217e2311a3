#include "app/gui/window.h"

#include "app/gui/sdl_calls.h"
#include "base/error.h"

#include <math.h>
#include <string.h>

enum {
    FRAME_MS = 16,
    IDLE_FRAME_MS = 33,
    RESTING_FRAME_MS = 90, ///< Input ends the wait at once.
    REST_AFTER_MS = 1000,
    TITLE_BAR_HEIGHT = 32,
};

static bool has_driver(const char *name)
{
    return strcmp(ais_sdl.GetCurrentVideoDriver(), name) == 0;
}

/// Windows gives the user's chosen scale as dots per inch, and X11 gives no other sign of a dense
/// screen. Elsewhere SDL's units are scaled already.
static double screen_scale(int display)
{
    float dpi = 0;
    SDL_Rect screen;
    if (ais_sdl.GetDisplayDPI(display, NULL, &dpi, NULL) != 0 ||
        ais_sdl.GetDisplayBounds(display, &screen) != 0) {
        return 1;
    }
    if (has_driver("windows")) {
        return dpi / 96;
    }
    return has_driver("x11") && dpi >= 170 && screen.h >= 2 * AIS_VIEW_MIN_HEIGHT + 100 ? 2 : 1;
}

/// The most that a window can hold. Windows would let its title bar go off the top of the screen.
static SDL_Rect room_on(int display)
{
    SDL_Rect room = {0, 0, INT16_MAX, INT16_MAX};
    ais_sdl.GetDisplayUsableBounds(display, &room);
    if (has_driver("windows")) {
        room.h -= (int)(2 * TITLE_BAR_HEIGHT * screen_scale(display)); // Twice, as it is centred.
    }
    return room;
}

static void set_least_size(const ais_window *window, SDL_Rect room)
{
    ais_sdl.SetWindowMinimumSize(window->handle,
                                 (int)fmin(AIS_VIEW_MIN_WIDTH * window->scale, room.w),
                                 (int)fmin(AIS_VIEW_MIN_HEIGHT * window->scale, room.h));
}

ais_status ais_window_open(ais_window *window, double scale, ais_window_size size, ais_error *err)
{
    *window = (ais_window){.density = 1};
    if (ais_sdl_load(err) != AIS_OK) {
        return AIS_ERR_IO;
    }
    ais_sdl.SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    ais_sdl.SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    ais_sdl.SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    ais_sdl.SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    // Or sdl2-compat gives a window of half the size on a Wayland screen of scale 2.
    ais_sdl.SetHintWithPriority("SDL_VIDEO_WAYLAND_SCALE_TO_DISPLAY", "0", SDL_HINT_OVERRIDE);
    ais_sdl.SetMainReady();
    if (ais_sdl.Init(SDL_INIT_VIDEO) != 0 || has_driver("offscreen")) {
        return ais_error_set(err, AIS_ERR_IO,
                             "there is no display to open a window on; aiswalk play needs none");
    }
    if (has_driver("x11")) { // Or SDL would load OpenGL to copy.
        ais_sdl.SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    window->follows_screen = scale <= 0 && has_driver("windows");
    scale = window->scale = scale > 0 ? scale : screen_scale(0);
    const SDL_Rect room = room_on(0);
    window->handle =
        ais_sdl.CreateWindow("aiswalk", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                             (int)fmin(fmax(size.width, AIS_VIEW_MIN_WIDTH) * scale, room.w),
                             (int)fmin(fmax(size.height, AIS_VIEW_MIN_HEIGHT) * scale, room.h),
                             SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!window->handle) {
        return ais_error_set(err, AIS_ERR_IO, "cannot open a window: %s", ais_sdl.GetError());
    }
    set_least_size(window, room);
    ais_sdl.StartTextInput();
    return AIS_OK;
}

void ais_window_close(ais_window *window)
{
    if (window->handle) {
        ais_sdl.DestroyWindow(window->handle);
    }
    if (ais_sdl.Quit) {
        ais_sdl.Quit();
    }
}

void ais_window_copy(void *user, const char *text)
{
    (void)user;
    ais_sdl.SetClipboardText(text);
}

void ais_window_fit(ais_window *window, ais_view *view)
{
    const SDL_Surface *surface = ais_sdl.GetWindowSurface(window->handle);
    int width = 0;
    ais_sdl.GetWindowSize(window->handle, &width, NULL);
    if (surface && width > 0) {
        window->density = (double)surface->w / width;
        ais_view_resize(view, surface->w, surface->h, window->scale * window->density);
    }
}

/// The window has moved to a screen that may have another scale.
static void follow_screen(ais_window *window, ais_view *view, int display)
{
    const double growth = screen_scale(display) / window->scale;
    if (!window->follows_screen || growth == 1) {
        return;
    }
    int width = 0;
    int height = 0;
    ais_sdl.GetWindowSize(window->handle, &width, &height);
    window->scale = screen_scale(display);
    const SDL_Rect room = room_on(display);
    set_least_size(window, room);
    if (!(ais_sdl.GetWindowFlags(window->handle) & SDL_WINDOW_MAXIMIZED)) {
        ais_sdl.SetWindowSize(window->handle, (int)fmin(width * growth, room.w),
                              (int)fmin(height * growth, room.h));
    }
    ais_window_fit(window, view);
}

bool ais_window_was_resized(ais_window *window, ais_window_size *size)
{
    const bool is_resized = window->is_resized;
    window->is_resized = false;
    if (!is_resized ||
        ais_sdl.GetWindowFlags(window->handle) & (SDL_WINDOW_MAXIMIZED | SDL_WINDOW_FULLSCREEN)) {
        return false;
    }
    int width = 0;
    int height = 0;
    ais_sdl.GetWindowSize(window->handle, &width, &height);
    *size = (ais_window_size){(int32_t)lround(width / window->scale),
                              (int32_t)lround(height / window->scale)};
    return true;
}

static uint32_t modifiers_of(uint32_t state)
{
    return (state & KMOD_SHIFT ? AIS_VIEW_SHIFT : 0U) |
           (state & (KMOD_CTRL | KMOD_GUI) ? AIS_VIEW_CONTROL : 0U) |
           (state & KMOD_LALT ? AIS_VIEW_ALT : 0U);
}

/// Under a layout whose letters are not Latin, a shortcut goes by the place of its key.
static SDL_Keycode latin_key(SDL_Keysym key)
{
    const bool is_latin = key.sym > 0 && key.sym < 128;
    if (is_latin || key.scancode < SDL_SCANCODE_A || key.scancode > SDL_SCANCODE_Z) {
        return key.sym;
    }
    return SDLK_a + (SDL_Keycode)(key.scancode - SDL_SCANCODE_A);
}

static void pass_key(ais_view *view, SDL_Keysym key)
{
    static const struct {
        SDL_Keycode theirs;
        ais_view_keycode ours;
    } keys[] = {{SDLK_RETURN, AIS_KEY_ENTER},
                {SDLK_KP_ENTER, AIS_KEY_ENTER},
                {SDLK_ESCAPE, AIS_KEY_ESCAPE},
                {SDLK_TAB, AIS_KEY_TAB},
                {SDLK_BACKSPACE, AIS_KEY_BACKSPACE},
                {SDLK_DELETE, AIS_KEY_DELETE},
                {SDLK_LEFT, AIS_KEY_LEFT},
                {SDLK_RIGHT, AIS_KEY_RIGHT},
                {SDLK_UP, AIS_KEY_UP},
                {SDLK_DOWN, AIS_KEY_DOWN},
                {SDLK_HOME, AIS_KEY_HOME},
                {SDLK_END, AIS_KEY_END},
                {SDLK_PAGEUP, AIS_KEY_PAGE_UP},
                {SDLK_PAGEDOWN, AIS_KEY_PAGE_DOWN},
                {SDLK_APPLICATION, AIS_KEY_MENU},
                {SDLK_F10, AIS_KEY_MENU},
                {SDLK_F1, AIS_KEY_F1}};
    const uint32_t modifiers = modifiers_of(key.mod);
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        if (keys[i].theirs == key.sym) {
            ais_view_key(view, keys[i].ours, modifiers);
            return;
        }
    }
    key.sym = latin_key(key);
    if (modifiers & AIS_VIEW_CONTROL && key.sym == SDLK_v) {
        char *text = ais_sdl.GetClipboardText();
        ais_view_paste(view, text ? text : "");
        ais_sdl.free(text);
    } else if (modifiers & AIS_VIEW_CONTROL && key.sym == SDLK_q) {
        ais_sdl.PushEvent(&(SDL_Event){.type = SDL_QUIT});
    } else if (modifiers & AIS_VIEW_CONTROL && key.sym < 128) {
        ais_view_key(view, (uint32_t)key.sym, modifiers);
    }
}

static void pass_pointer(const ais_window *window, ais_view *view, const SDL_Event *event,
                         uint32_t modifiers)
{
    const double d = window->density;
    if (event->type == SDL_MOUSEMOTION) {
        ais_view_motion(view, event->motion.x * d, event->motion.y * d, modifiers);
    } else if (event->type == SDL_MOUSEWHEEL) {
        int x = 0;
        int y = 0;
        ais_sdl.GetMouseState(&x, &y);
        ais_view_wheel(view, x * d, y * d, event->wheel.preciseY, modifiers);
    } else if (event->button.button <= SDL_BUTTON_RIGHT) {
        ais_view_press(view, (ais_view_button)(event->button.button - SDL_BUTTON_LEFT),
                       event->type == SDL_MOUSEBUTTONDOWN, event->button.x * d, event->button.y * d,
                       modifiers);
    }
}

static bool pass_event(ais_window *window, ais_view *view, SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT:
        return !ais_view_may_close(view);
    case SDL_MOUSEMOTION:
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
    case SDL_MOUSEWHEEL:
        pass_pointer(window, view, event, window->modifiers);
        break;
    case SDL_KEYDOWN:
    case SDL_KEYUP: // SDL_GetModState would run ahead of the events that wait.
        window->modifiers = modifiers_of(event->key.keysym.mod);
        if (event->type == SDL_KEYDOWN) {
            pass_key(view, event->key.keysym);
        }
        break;
    case SDL_TEXTINPUT:
        if (!(window->modifiers & AIS_VIEW_CONTROL)) {
            ais_view_text(view, event->text.text);
        }
        break;
    case SDL_DROPFILE:
        ais_view_open(view, event->drop.file);
        ais_sdl.free(event->drop.file);
        break;
    case SDL_WINDOWEVENT:
        window->is_exposed |= event->window.event == SDL_WINDOWEVENT_EXPOSED;
        window->is_resized |= event->window.event == SDL_WINDOWEVENT_RESIZED;
        if (event->window.event == SDL_WINDOWEVENT_SIZE_CHANGED) {
            ais_window_fit(window, view);
        } else if (event->window.event == SDL_WINDOWEVENT_DISPLAY_CHANGED) {
            follow_screen(window, view, event->window.data1);
        } else if (event->window.event == SDL_WINDOWEVENT_LEAVE) {
            ais_view_leave(view);
        }
        break;
    default:
        break;
    }
    return true;
}

static void draw(const ais_window *window, ais_view *view, ais_view_area damage)
{
    SDL_Surface *surface = ais_sdl.GetWindowSurface(window->handle);
    if (!surface || surface->format->BytesPerPixel != 4) {
        return;
    }
    const SDL_Rect all = {0, 0, surface->w, surface->h};
    SDL_Rect area = all;
    if (!window->is_exposed &&
        !ais_sdl.IntersectRect(&all, &(SDL_Rect){damage.x, damage.y, damage.width, damage.height},
                               &area)) {
        return;
    }
    cairo_surface_t *target = cairo_image_surface_create_for_data(
        surface->pixels, CAIRO_FORMAT_RGB24, surface->w, surface->h, surface->pitch);
    cairo_t *cr = cairo_create(target);
    cairo_rectangle(cr, area.x, area.y, area.w, area.h);
    cairo_clip(cr);
    ais_view_draw(view, cr);
    cairo_destroy(cr);
    cairo_surface_destroy(target);
    ais_sdl.UpdateWindowSurfaceRects(window->handle, &area, 1);
}

bool ais_window_turn(ais_window *window, ais_view *view)
{
    const uint64_t began_ms = ais_sdl.GetTicks64();
    for (SDL_Event event; ais_sdl.PollEvent(&event);) {
        if (!pass_event(window, view, &event)) {
            return false;
        }
    }
    ais_view_area damage;
    const bool is_hidden = ais_sdl.GetWindowFlags(window->handle) & SDL_WINDOW_MINIMIZED;
    const bool has_changed = ais_view_tick(view, (double)began_ms / 1000, &damage);
    if ((has_changed || window->is_exposed) && !is_hidden) {
        draw(window, view, damage);
        window->is_exposed = false;
    }
    const uint64_t spent_ms = ais_sdl.GetTicks64() - began_ms;
    window->changed_ms = has_changed ? began_ms : window->changed_ms;
    if (!has_changed) {
        const bool rests = began_ms - window->changed_ms > REST_AFTER_MS;
        ais_sdl.WaitEventTimeout(NULL, rests ? RESTING_FRAME_MS : IDLE_FRAME_MS);
    } else if (spent_ms < FRAME_MS) {
        ais_sdl.Delay((uint32_t)(FRAME_MS - spent_ms));
    }
    return true;
}
