#include "vst3_host.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <travesty/message.h>
#include <vector>

struct message_parts {
    object<v3_message, message_parts> message;
    object<v3_attribute_list, message_parts> attributes;
    std::string id;
    std::map<std::string, int64_t> integers;
    std::map<std::string, double> reals;
    std::map<std::string, std::vector<int16_t>> strings;
};

static message_parts &parts_of(void *self)
{
    return *static_cast<object<v3_message, message_parts> *>(self)->subject;
}

template <class Value>
static v3_result put(std::map<std::string, Value> &values, const char *key, const Value &value)
{
    values[key] = value;
    return V3_OK;
}

template <class Value>
static v3_result get(const std::map<std::string, Value> &values, const char *key, Value *value)
{
    if (!values.count(key)) {
        return V3_FALSE;
    }
    *value = values.at(key);
    return V3_OK;
}

static const object<v3_attribute_list, message_parts>::table attributes_table = {
    {},
    {[](void *self, const char *key, int64_t n) { return put(parts_of(self).integers, key, n); },
     [](void *self, const char *key, int64_t *n) { return get(parts_of(self).integers, key, n); },
     [](void *self, const char *key, double x) { return put(parts_of(self).reals, key, x); },
     [](void *self, const char *key, double *x) { return get(parts_of(self).reals, key, x); },
     [](void *self, const char *key, const int16_t *text) {
         const int16_t *end = text;
         while (*end++) {
         }
         return put(parts_of(self).strings, key, {text, end});
     },
     [](void *self, const char *key, int16_t *text, uint32_t n_bytes) -> v3_result {
         const std::vector<int16_t> &kept = parts_of(self).strings.at(key);
         std::copy_n(kept.begin(), std::min(kept.size(), n_bytes / sizeof *text), text);
         return V3_OK;
     },
     nullptr, nullptr}};

static const object<v3_message, message_parts>::table message_table = {
    {nullptr, nullptr,
     [](void *self) {
         delete &parts_of(self);
         return 0U;
     }},
    {[](void *self) { return parts_of(self).id.c_str(); },
     [](void *self, const char *id) { parts_of(self).id = id; },
     [](void *self) { return parts_of(self).attributes.handle(); }}};

v3_result create_message(void * /*application*/, v3_tuid /*class_id*/, v3_tuid /*interface_id*/,
                         void **made)
{
    auto *parts = new message_parts();
    parts->message = {&message_table, parts};
    parts->attributes = {&attributes_table, parts};
    *made = parts;
    return V3_OK;
}

static void resize(const host_frame &frame, const v3_view_rect &size)
{
    frame.resize(frame.window, uint32_t(size.right - size.left), uint32_t(size.bottom - size.top));
}

static const object<v3_plugin_frame, host_frame>::table frame_table = {
    {}, {[](void *self, v3_plugin_view **view, v3_view_rect *size) {
        resize(*static_cast<object<v3_plugin_frame, host_frame> *>(self)->subject, *size);
        return v3_cpp_obj(view)->on_size(view, size);
    }}};

static v3_component_handler **deaf_handler()
{
    static const object<v3_component_handler, void>::table table = {
        {},
        {[](void *, v3_param_id) -> v3_result { return V3_OK; },
         [](void *, v3_param_id, double) -> v3_result { return V3_OK; },
         [](void *, v3_param_id) -> v3_result { return V3_OK; },
         [](void *, int32_t) -> v3_result { return V3_OK; }}};
    static object<v3_component_handler, void> handler = {&table, nullptr};
    return handler.handle();
}

void host_scale_window(host *h, double scale)
{
    v3_plugin_view_content_scale **scaling = nullptr;
    v3_cpp_obj_query_interface(window_of(h).view, v3_plugin_view_content_scale_iid, &scaling);
    v3_cpp_obj(scaling)->set_content_scale_factor(scaling, float(scale));
    v3_cpp_obj_unref(scaling);
}

uint32_t host_embed_window(host *h, const host_frame *frame, double scale)
{
    v3_edit_controller **controller = controller_of(h);
    v3_cpp_obj(controller)->set_component_handler(controller, deaf_handler());
    v3_plugin_view **view = v3_cpp_obj(controller)->create_view(controller, "editor");
    vst3_window &window = window_of(h);
    window = {view, *frame, {&frame_table, &window.parent}};
    v3_cpp_obj(view)->set_frame(view, window.frame.handle());
    if (scale > 0) {
        host_scale_window(h, scale);
    }
    v3_view_rect size = {};
    v3_cpp_obj(view)->get_size(view, &size);
    resize(*frame, size);
    v3_cpp_obj(view)->attached(view, frame->window, V3_VIEW_PLATFORM_TYPE_HWND);
    return uint32_t(size.right);
}

bool host_pass_key(host *h, int16_t character)
{
    v3_plugin_view **view = window_of(h).view;
    return v3_cpp_obj(view)->on_key_down(view, character, 0, 0) == V3_TRUE;
}

void host_remove_window(host *h)
{
    v3_plugin_view **view = window_of(h).view;
    v3_cpp_obj(view)->removed(view);
    v3_cpp_obj_unref(view);
}
