// The editor as an LV2 UI. The host's GUI thread only.
#include "gui/base/host_link.h"
#include "gui/editor.h"
#include "gui/shell/window.h"
#include "gui/state/learning.h"
#include "gui/state/user_presets.h"

#include <lv2/core/lv2_util.h>
#include <lv2/log/logger.h>
#include <lv2/options/options.h>
#include <lv2/ui/ui.h>

#include <stdlib.h>
#include <string.h>

typedef struct {
  Editor editor;
  EditorWindow* window;
} Ui;

// 0 if the host gives none.
static double scale_factor(const LV2_Feature* const* features, LV2_URID_Map* map)
{
  const LV2_URID key = map->map(map->handle, LV2_UI__scaleFactor);
  const LV2_URID type = map->map(map->handle, LV2_ATOM__Float);
  for (const LV2_Options_Option* o = lv2_features_data(features, LV2_OPTIONS__options); o && o->key;
       ++o) {
    if (o->key == key && o->type == type && o->size == sizeof(float) && o->value) {
      return *(const float*)o->value;
    }
  }
  return 0;
}

static LV2UI_Handle refuse(const LV2_Feature* const* features, const char* reason)
{
  LV2_Log_Logger logger;
  lv2_log_logger_init(&logger, lv2_features_data(features, LV2_URID__map),
                      lv2_features_data(features, LV2_LOG__log));
  lv2_log_error(&logger, "Catgut cannot open its editor: %s\n", reason);
  return NULL;
}

static LV2UI_Handle instantiate(const LV2UI_Descriptor* descriptor, const char* uri,
                                const char* bundle_path, LV2UI_Write_Function write,
                                LV2UI_Controller controller, LV2UI_Widget* widget,
                                const LV2_Feature* const* features)
{
  (void)descriptor;
  const EditorHost host = {write,
                           controller,
                           lv2_features_data(features, LV2_URID__map),
                           lv2_features_data(features, LV2_UI__touch),
                           kind_of_plugin(uri),
                           lv2_features_data(features, LV2_UI__requestValue)};
  if (host.kind == CG_KIND_COUNT) {
    return refuse(features, "the plugin is not one of Catgut's");
  }
  if (!host.map) {
    return refuse(features, "the host lacks " LV2_URID__map);
  }
  Ui* ui = malloc(sizeof *ui);
  if (!ui) {
    return refuse(features, "out of memory");
  }
  editor_init(&ui->editor, host);
  ui->editor.files.remembers = true;
  learning_init(&ui->editor, bundle_path);
  const char* error = NULL;
  ui->window = window_open(&ui->editor, (uintptr_t)lv2_features_data(features, LV2_UI__parent),
                           scale_factor(features, host.map), &error);
  if (!ui->window) {
    editor_free(&ui->editor);
    free(ui);
    return refuse(features, error);
  }
  user_presets_start(&ui->editor);
  *widget = (LV2UI_Widget)window_native(ui->window); // NOLINT(performance-no-int-to-ptr)
  return ui;
}

static void cleanup(LV2UI_Handle handle)
{
  Ui* ui = handle;
  editor_let_go(&ui->editor);
  window_close(ui->window);
  editor_free(&ui->editor);
  free(ui);
}

static void port_event(LV2UI_Handle handle, uint32_t port, uint32_t size, uint32_t format,
                       const void* buffer)
{
  editor_receive(&((Ui*)handle)->editor, port, size, format, buffer);
}

static int idle(LV2UI_Handle handle)
{
  return !window_update(((Ui*)handle)->window);
}

static int show(LV2UI_Handle handle)
{
  window_show(((Ui*)handle)->window, true);
  return 0;
}

static int hide(LV2UI_Handle handle)
{
  window_show(((Ui*)handle)->window, false);
  return 0;
}

static const void* extension_data(const char* uri)
{
  static const LV2UI_Idle_Interface idle_interface = {idle};
  static const LV2UI_Show_Interface show_interface = {show, hide};
  if (strcmp(uri, LV2_UI__idleInterface) == 0) {
    return &idle_interface;
  }
  return strcmp(uri, LV2_UI__showInterface) == 0 ? &show_interface : NULL;
}

LV2_SYMBOL_EXPORT const LV2UI_Descriptor* lv2ui_descriptor(uint32_t index)
{
  static const LV2UI_Descriptor descriptor = {CATGUT_PREFIX "editor", instantiate, cleanup,
                                              port_event, extension_data};
  return index == 0 ? &descriptor : NULL;
}
