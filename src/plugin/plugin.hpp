// The DPF plugin: it translates, and instance.c does the work.
#pragma once

#include <DistrhoPlugin.hpp>

extern "C" {
#include "plugin/instance.h"
}

START_NAMESPACE_DISTRHO

class AisPlugin final : public Plugin
{
  public:
    explicit AisPlugin(ais_instance *owned);
    ~AisPlugin() override;

    ais_instance *const instance;

  protected:
    const char *getLabel() const override;
    const char *getDescription() const override;
    const char *getMaker() const override;
    const char *getLicense() const override;
    uint32_t getVersion() const override;
    int64_t getUniqueId() const override;

    void initAudioPort(bool is_input, uint32_t index, AudioPort &port) override;
    void initParameter(uint32_t index, Parameter &parameter) override;
    void initPortGroup(uint32_t id, PortGroup &group) override;
    void initProgramName(uint32_t index, String &name) override;
    void initState(uint32_t index, State &state) override;

    float getParameterValue(uint32_t index) const override;
    void setParameterValue(uint32_t index, float position) override;
    void loadProgram(uint32_t index) override;
    String getState(const char *key) const override;
    void setState(const char *key, const char *value) override;

    void activate() override;
    void sampleRateChanged(double rate_hz) override;
    void run(const float **inputs, float **outputs, uint32_t n_frames, const MidiEvent *messages,
             uint32_t n_messages) override;

  private:
    ais_host_time hostTime() const;
    static bool sendMidi(void *self, uint32_t frame, const uint8_t *message, uint32_t size);

    const bool is_lv2;
    const bool is_being_listed; ///< For the LV2's description, which holds each program's state.
    uint32_t listed_program = UINT32_MAX;
};

END_NAMESPACE_DISTRHO
