// The plugin's window: DPF's events go to the view, and the view's edits to the instance and host.
#include "plugin/first_size.hpp"
#include "plugin/plugin.hpp"

#include <DistrhoUI.hpp>
#include <array>
#include <chrono>
#include <cmath>
#include <string>

extern "C" {
#include "disk/hint.h"
#include "disk/view_files.h"
#include "view/view.h"
}

START_NAMESPACE_DISTRHO

class AisWindow final : public UI
{
  public:
    AisWindow()
        : UI(AIS_VIEW_WIDTH, AIS_VIEW_HEIGHT),
          instance(static_cast<AisPlugin *>(getPluginInstancePointer())->instance)
    {
        ais_view_host host = {};
        host.engine = ais_instance_engine(instance);
        host.user = this;
        host.files = &ais_view_disk;
        host.send = send;
        host.gesture = gesture;
        host.load = load;
        host.copy = copy;
        host.dismiss_hint = ais_hint_is_due() ? ais_hint_dismiss : nullptr;
        view = ais_view_new(&host);
        takeScale(getScaleFactor(), ais_first_size(getScaleFactor()));
    }

    ~AisWindow() override
    {
        ais_view_free(view);
    }

  protected:
    // The view reads the engine, and needs no news from the host.
    void parameterChanged(uint32_t /*index*/, float /*value*/) override
    {
    }
    void programLoaded(uint32_t /*index*/) override
    {
    }
    void stateChanged(const char * /*key*/, const char * /*value*/) override
    {
    }

    void uiIdle() override
    {
        ais_instance_idle(instance, &watch);
        const std::chrono::duration<double> now =
            std::chrono::steady_clock::now().time_since_epoch();
        if (view && ais_view_tick(view, now.count(), nullptr)) {
            repaint();
        }
    }

    void onCairoDisplay(const CairoGraphicsContext &context) override
    {
        if (view) {
            ais_view_draw(view, context.handle);
        }
    }

    void onResize(const ResizeEvent &event) override
    {
        UI::onResize(event);
        fit();
    }

#ifdef DISTRHO_OS_WINDOWS
    /// Hosts give the scale once the window is open, and again when it moves to another screen.
    void uiScaleFactorChanged(double new_scale) override
    {
        const auto grown = [&](uint length) {
            return static_cast<uint>(std::lround(length * new_scale / scale));
        };
        const AisSize first = ais_first_size(scale);
        const bool is_resized = getWidth() != first.width || getHeight() != first.height;
        takeScale(new_scale, is_resized ? AisSize{grown(getWidth()), grown(getHeight())}
                                        : ais_first_size(new_scale));
    }
#endif

    bool onMouse(const MouseEvent &event) override
    {
        if (view && event.button <= kMouseButtonMiddle) {
            if (event.press) { // An embedded window gets no keys until it asks.
                getWindow().focus();
            }
            ais_view_press(view, buttonOf(event), event.press, event.pos.getX(), event.pos.getY(),
                           modifiers(event));
        }
        return true;
    }

    bool onMotion(const MotionEvent &event) override
    {
        if (view) {
            ais_view_motion(view, event.pos.getX(), event.pos.getY(), modifiers(event));
        }
        return true;
    }

    bool onScroll(const ScrollEvent &event) override
    {
        if (view) {
            ais_view_wheel(view, event.pos.getX(), event.pos.getY(), event.delta.getY(),
                           modifiers(event));
        }
        return true;
    }

    bool onKeyboard(const KeyboardEvent &event) override
    {
        const bool has_control = (modifiers(event) & AIS_VIEW_CONTROL) != 0;
        if (!view || !event.press) {
            return false;
        }
        const uint key = has_control ? latinKey(event) : event.key;
        if (has_control && key == 'v') {
            size_t size = 0;
            const char *text = static_cast<const char *>(getClipboard(size));
            ais_view_paste(view, text ? std::string(text, size).c_str() : "");
            return true;
        }
        return ais_view_key(view, keycode(key), modifiers(event));
    }

    bool onCharacterInput(const CharacterInputEvent &event) override
    {
        const bool is_text = event.character >= ' ' && event.character != kKeyDelete &&
                             (modifiers(event) & AIS_VIEW_CONTROL) == 0;
        return view && is_text && ais_view_text(view, event.string);
    }

  private:
    uint scaled(int32_t size) const
    {
        return static_cast<uint>(size * scale);
    }

    void takeScale(double new_scale, AisSize size)
    {
        scale = new_scale;
        setGeometryConstraints(scaled(AIS_VIEW_MIN_WIDTH), scaled(AIS_VIEW_MIN_HEIGHT));
        setSize(size.width, size.height);
        fit();
    }

    void fit()
    {
        if (view) {
            ais_view_resize(view, static_cast<int32_t>(getWidth()),
                            static_cast<int32_t>(getHeight()), scale);
        }
    }

    static ais_view_button buttonOf(const MouseEvent &event)
    {
        if (event.button == kMouseButtonLeft) {
            return AIS_VIEW_LEFT_BUTTON;
        }
        return event.button == kMouseButtonRight ? AIS_VIEW_RIGHT_BUTTON : AIS_VIEW_MIDDLE_BUTTON;
    }

    static uint32_t modifiers(const BaseEvent &event)
    {
        return (event.mod & kModifierShift ? AIS_VIEW_SHIFT : 0) |
               (event.mod & (kModifierControl | kModifierSuper) ? AIS_VIEW_CONTROL : 0) |
               (event.mod & kModifierAlt ? AIS_VIEW_ALT : 0);
    }

    /// Under a layout whose letters are not Latin, a shortcut goes by the place of its key.
    static uint latinKey(const KeyboardEvent &event)
    {
#if defined(DISTRHO_OS_MAC)
        const uint scan_code = 0; // Its codes are not a PC's.
#elif defined(DISTRHO_OS_WINDOWS)
        const uint scan_code = event.keycode;
#else
        const uint scan_code = event.keycode - 8; // X11 counts from 8.
#endif
        const bool is_latin = event.key > 0 && event.key < 128;
        const uint letter = is_latin ? 0 : ais_key_letter_at(scan_code);
        return letter ? letter : event.key;
    }

    static uint32_t keycode(uint key)
    {
        static const uint32_t keys[][2] = {{'\r', AIS_KEY_ENTER},
                                           {kKeyEscape, AIS_KEY_ESCAPE},
                                           {'\t', AIS_KEY_TAB},
                                           {kKeyBackspace, AIS_KEY_BACKSPACE},
                                           {kKeyDelete, AIS_KEY_DELETE},
                                           {kKeyLeft, AIS_KEY_LEFT},
                                           {kKeyRight, AIS_KEY_RIGHT},
                                           {kKeyUp, AIS_KEY_UP},
                                           {kKeyDown, AIS_KEY_DOWN},
                                           {kKeyHome, AIS_KEY_HOME},
                                           {kKeyEnd, AIS_KEY_END},
                                           {kKeyPageUp, AIS_KEY_PAGE_UP},
                                           {kKeyPageDown, AIS_KEY_PAGE_DOWN},
                                           {kKeyMenu, AIS_KEY_MENU},
                                           {kKeyF10, AIS_KEY_MENU},
                                           {kKeyF1, AIS_KEY_F1}};
        for (const auto &pair : keys) {
            if (pair[0] == key) {
                return pair[1];
            }
        }
        return key;
    }

    /// A parameter's port, and that of its later choices. Either may be AIS_NO_PORT.
    static std::array<int32_t, 2> portsOf(ais_param_id id, uint32_t voice)
    {
        if (ais_params[id].group == AIS_GROUP_ACTION) {
            return {AIS_NO_PORT, AIS_NO_PORT};
        }
        return {ais_port_find(id, voice % AIS_VOICE_COUNT),
                ais_port_find_later(id, voice % AIS_VOICE_COUNT)};
    }

    /// The engine is told directly, since a port may be coarser than the value.
    void tellHost(int32_t index, int32_t value)
    {
        const auto port = static_cast<uint32_t>(index);
        const float position = ais_port_from_value(ais_port_at(port), value);
        ais_instance_expect_port(instance, port, position);
        setParameterValue(port, position);
    }

    static ais_status send(void *user, const ais_command *command)
    {
        auto *self = static_cast<AisWindow *>(user);
        const ais_status status = ais_instance_send(self->instance, *command);
        if (command->is_curve) { // A port cannot hold one.
            return status;
        }
        for (const int32_t port :
             portsOf(static_cast<ais_param_id>(command->param), command->voice)) {
            if (status == AIS_OK && port != AIS_NO_PORT) {
                self->tellHost(port, command->value);
            }
        }
        return status;
    }

    static void gesture(void *user, ais_param_id id, uint32_t voice, bool is_begin)
    {
        for (const int32_t port : portsOf(id, voice)) {
            if (port != AIS_NO_PORT) {
                static_cast<AisWindow *>(user)->editParameter(static_cast<uint32_t>(port),
                                                              is_begin);
            }
        }
    }

    static void load(void *user, const ais_preset *preset, ais_load how)
    {
        auto *self = static_cast<AisWindow *>(user);
        ais_instance_load(self->instance, preset, how);
        for (int32_t i = AIS_PORT_FIRST_MAPPED; i < AIS_PORT_COUNT && how == AIS_LOAD_REPLACE;
             i++) {
            const ais_port port = ais_port_at(static_cast<uint32_t>(i));
            if (!ais_port_is_action(port)) {
                self->tellHost(i, ais_param_get(port.param, &preset->base.values, port.voice));
            }
        }
    }

    static void copy(void *user, const char *text)
    {
        static_cast<AisWindow *>(user)->setClipboard(nullptr, text, std::strlen(text));
    }

    ais_instance *const instance;
    ais_view *view = nullptr;
    ais_block_watch watch = {};
    double scale = 1;
};

UI *createUI()
{
    return new AisWindow();
}

END_NAMESPACE_DISTRHO
