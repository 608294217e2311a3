// Sends out the MIDI that comes in, and saves the text that it last restored.
#include <DistrhoPlugin.hpp>

START_NAMESPACE_DISTRHO

class Echo final : public Plugin
{
  public:
    Echo() : Plugin(1, 1, 1)
    {
    }

  protected:
    const char *getLabel() const override
    {
        return "echo";
    }

    const char *getMaker() const override
    {
        return "aiswalk";
    }

    const char *getLicense() const override
    {
        return "";
    }

    uint32_t getVersion() const override
    {
        return 1;
    }

    int64_t getUniqueId() const override
    {
        return d_cconst('E', 'c', 'h', 'o');
    }

    void initParameter(uint32_t /*index*/, Parameter &parameter) override
    {
        parameter.initDesignation(kParameterDesignationBypass);
    }

    void initProgramName(uint32_t /*index*/, String &name) override
    {
        name = "Echo";
    }

    void initState(uint32_t /*index*/, State &state) override
    {
        state.key = "text";
    }

    float getParameterValue(uint32_t /*index*/) const override
    {
        return 0;
    }

    void setParameterValue(uint32_t /*index*/, float /*value*/) override
    {
    }

    String getState(const char * /*key*/) const override
    {
        return text;
    }

    void setState(const char * /*key*/, const char *value) override
    {
        text = value;
    }

    void run(const float ** /*inputs*/, float ** /*outputs*/, uint32_t /*n_frames*/,
             const MidiEvent *messages, uint32_t n_messages) override
    {
        for (uint32_t i = 0; i < n_messages; i++) {
            writeMidiEvent(messages[i]);
        }
    }

  private:
    String text;
};

Plugin *createPlugin()
{
    return new Echo;
}

#if DISTRHO_PLUGIN_HAS_UI
class UI;

UI *createUI()
{
    return nullptr;
}
#endif

END_NAMESPACE_DISTRHO
