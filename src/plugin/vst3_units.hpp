// Shows a VST3 host the groups of parameters and the programs, through IUnitInfo, which DPF lacks.
//
// Unit 0 is the root and has the programs. Group n is unit n + 1.
#pragma once

#include <src/DistrhoPluginInternal.hpp>
#include <src/DistrhoPluginVST.hpp>
#include <src/travesty/unit.h>

extern "C" {
#include "plugin/instance.h"
}

START_NAMESPACE_DISTRHO

class AisVst3Units
{
  public:
    /// The interface. Its answers are the same for every instance, so it is one for the module, and
    /// `described` must last as long.
    static void *describing(const ScopedPointer<PluginExporter> &described)
    {
        static const Table table = {{query, countReference, countReference},
                                    {countUnits, getUnit, countLists, getList, getProgramName,
                                     getProgramAttribute, hasPitchNames, getPitchName,
                                     getSelectedUnit, selectUnit, getUnitOfBus, setProgramData}};
        static Object object = {&table, &described};
        return &object;
    }

    static int32_t unitOf(uint32_t group)
    {
        return group == kPortGroupNone ? ROOT : static_cast<int32_t>(group) + 1;
    }

  private:
    enum : int32_t {
        NONE = -1,
        ROOT = 0,
        PROGRAM_LIST = kVst3InternalParameterProgram, ///< A list has the id of its parameter.
        NAME_SIZE = 128,
    };

    struct Table {
        v3_funknown unknown;
        v3_unit_information units;
    };

    struct Object {
        const Table *table;
        const ScopedPointer<PluginExporter> *described;
    };

    static const PluginExporter &plugin(void *self)
    {
        return **static_cast<Object *>(self)->described;
    }

    static v3_result query(void *self, const v3_tuid iid, void **found)
    {
        const bool is_known =
            v3_tuid_match(iid, v3_funknown_iid) || v3_tuid_match(iid, v3_unit_information_iid);
        *found = is_known ? self : nullptr;
        return is_known ? V3_OK : V3_NO_INTERFACE;
    }

    static uint32_t countReference(void * /*self*/)
    {
        return 1;
    }

    /// The root makes up for the group of the stereo outputs, which is no unit.
    static int32_t countUnits(void *self)
    {
        return static_cast<int32_t>(plugin(self).getPortGroupCount());
    }

    static v3_result getUnit(void *self, int32_t index, v3_unit_info *unit)
    {
        if (index < 0 || index >= countUnits(self)) {
            return V3_INVALID_ARG;
        }
        if (index == ROOT) {
            *unit = {ROOT, NONE, {}, PROGRAM_LIST};
            strncpy_utf16(unit->name, plugin(self).getName(), NAME_SIZE);
            return V3_OK;
        }
        *unit = {index, ROOT, {}, NONE};
        const auto group = static_cast<uint32_t>(index - 1);
        strncpy_utf16(unit->name, plugin(self).getPortGroupById(group).name, NAME_SIZE);
        return V3_OK;
    }

    static int32_t countLists(void * /*self*/)
    {
        return 1;
    }

    static v3_result getList(void *self, int32_t index, v3_program_list_info *list)
    {
        if (index != 0) {
            return V3_INVALID_ARG;
        }
        *list = {PROGRAM_LIST, {}, static_cast<int32_t>(plugin(self).getProgramCount())};
        strncpy_utf16(list->name, "Presets", NAME_SIZE);
        return V3_OK;
    }

    static v3_result getProgramName(void *self, int32_t list, int32_t index, v3_str_128 name)
    {
        const auto program = static_cast<uint32_t>(index);
        if (list != PROGRAM_LIST || program >= plugin(self).getProgramCount()) {
            return V3_INVALID_ARG;
        }
        strncpy_utf16(name, ais_instance_bundled_title(program), NAME_SIZE);
        return V3_OK;
    }

    static int32_t getSelectedUnit(void * /*self*/)
    {
        return ROOT;
    }

    static v3_result getUnitOfBus(void * /*self*/, int32_t /*type*/, int32_t /*direction*/,
                                  int32_t /*bus*/, int32_t /*channel*/, int32_t * /*unit*/)
    {
        return V3_FALSE; // Or hosts would load a preset at each MIDI program change.
    }

    static v3_result getProgramAttribute(void * /*self*/, int32_t /*list*/, int32_t /*index*/,
                                         const char * /*attribute*/, v3_str_128 /*value*/)
    {
        return V3_FALSE;
    }

    static v3_result hasPitchNames(void * /*self*/, int32_t /*list*/, int32_t /*index*/)
    {
        return V3_FALSE;
    }

    static v3_result getPitchName(void * /*self*/, int32_t /*list*/, int32_t /*index*/,
                                  int16_t /*key*/, v3_str_128 /*name*/)
    {
        return V3_FALSE;
    }

    static v3_result selectUnit(void * /*self*/, int32_t /*unit*/)
    {
        return V3_FALSE;
    }

    static v3_result setProgramData(void * /*self*/, int32_t /*list*/, int32_t /*index*/,
                                    v3_bstream ** /*data*/)
    {
        return V3_NOT_IMPLEMENTED;
    }
};

END_NAMESPACE_DISTRHO
