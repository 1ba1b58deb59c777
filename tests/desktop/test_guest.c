// The editor's manners in a host.
#include "plugin/ports.h"
#include "presets/presets.h"
#include "tests/desktop/session.h"

#include <X11/Xutil.h>

#include <string.h>

static const GuestConfig embedded = {0};

static float control_value(Guest* guest, const char* symbol)
{
  return host_control(guest->rig->host, symbol)->value;
}

static void it_asks_for_the_state_and_writes_nothing(void** state)
{
  Guest* guest = *state;
  rig_set(guest->rig, "exciter", DRAWN);
  session_open(guest, embedded);
  assert_at_least(guest->traffic.gets, 1);

  // Nor does it echo automation or a preset, or answer a mouse that only passes.
  const uint64_t before = waves_picture(guest->window);
  rig_set(guest->rig, "decay", 1.234);
  rig_draw_modes(guest->rig, RIG_DISPLACEMENT, shape_modes, SHAPE_MODES);
  guest_wait(guest, waves_picture(guest->window) != before);
  const Layout layout = layout_of(guest->window);
  const Rect places[] = {layout.lane[0], layout.control[CG_DECAY], layout.keys};
  for (size_t i = 0; i < COUNT_OF(places); ++i) {
    mouse_move(guest->window, pixel_of(&layout, rect_centre(places[i])));
    guest_linger(guest, 0.0);
  }
  guest_close(guest);
  assert_nothing_written(guest);
}

static void it_refuses_a_plugin_that_it_does_not_know(void** state)
{
  Guest* guest = *state;
  session_open(guest, embedded);
  const LV2_Feature map = {LV2_URID__map, &guest->map};
  LV2UI_Widget widget = NULL;
  assert_null(guest->descriptor->instantiate(guest->descriptor, "urn:catgut:other",
                                             CATGUT_BUNDLE "/", NULL, NULL, &widget,
                                             (const LV2_Feature*[]){&map, NULL}));
  assert_null(widget);
}

static void an_edit_reaches_the_plugin_and_dirties_the_session(void** state)
{
  Guest* guest = *state;
  session_open(guest, embedded);
  assert_int_equal(guest->traffic.state_changes, 0);
  session_draw(guest, 0.0, 1.0);
  assert_at_least(guest->traffic.state_changes, 1);
  assert_int_equal(control_value(guest, "exciter"), DRAWN);
  assert_drawn(guest, 0.0, 1.0);
  assert_int_equal(guest->traffic.grabs, guest->traffic.releases);
  assert_string_equal(host_log(guest->rig->host), "");
}

static bool saves_zones(Guest* guest, const void* start, size_t size)
{
  size_t saved_size = 0;
  const void* saved = host_saved_value(guest->rig->host, RIG_ZONES, &saved_size);
  return saved_size >= size && memcmp(saved, start, size) == 0;
}

static void click(Guest* guest, Button button)
{
  const Layout layout = layout_of(guest->window);
  mouse_press(guest->window, pixel_of(&layout, rect_centre(layout.button[button])));
  mouse_release();
}

// The bar goes round from the last preset, which has no zones, to the first.
static void a_presets_zones_reach_the_plugin_and_the_next_clears_them(void** state)
{
  Guest* guest = *state;
  size_t size = 0;
  const uint8_t* zones = preset_zones(&presets[0], &size);
  assert_non_null(zones);
  rig_set(guest->rig, "decay", 1.234);
  session_open(guest, embedded);
  click(guest, BUTTON_PREVIOUS);
  guest_wait(guest, guest->traffic.sets > 0);
  click(guest, BUTTON_NEXT);
  guest_wait(guest, saves_zones(guest, zones, size));
  click(guest, BUTTON_PREVIOUS);
  guest_wait(guest, saves_zones(guest, "CGZN\1\0\0\0", 8));
  assert_string_equal(host_log(guest->rig->host), "");
}

static void closing_and_reopening_keeps_the_drawing(void** state)
{
  Guest* guest = *state;
  session_open(guest, embedded);
  const uint64_t pluck = waves_picture(guest->window);
  session_draw(guest, 0.0, 0.55);
  const uint64_t drawn = waves_picture(guest->window);
  assert_int_not_equal(drawn, pluck);
  guest_close(guest);

  session_open(guest, embedded);
  assert_int_equal(waves_picture(guest->window), drawn);
  assert_nothing_written(guest);
  assert_at_least(session_drawing_error(guest, 0.55, 1.0), 0.2);
  session_draw(guest, 0.5, 1.0);
  assert_drawn(guest, 0.0, 1.0);
}

static void a_lost_answer_costs_no_drawing(void** state)
{
  Guest* guest = *state;
  rig_set(guest->rig, "exciter", DRAWN);
  rig_draw_modes(guest->rig, RIG_DISPLACEMENT, shape_modes, SHAPE_MODES);
  guest->loses_notifications = true;
  session_open(guest, embedded);
  const uint64_t unanswered = waves_picture(guest->window);
  player_draw(guest->window, 0.0, 0.2);
  guest_linger(guest, 0.0);
  assert_nothing_written(guest);

  guest->loses_notifications = false;
  guest_wait(guest, waves_picture(guest->window) != unanswered);
  session_draw(guest, 0.0, 0.2);
  assert_drawn(guest, 0.0, 1.0);
}

static void hold_the_decay_knob(Guest* guest)
{
  const float before = control_value(guest, "decay");
  player_turn_up(guest->window, CG_DECAY);
  guest_wait(guest, control_value(guest, "decay") > before);
}

static void a_knob_is_touched_while_it_is_held(void** state)
{
  Guest* guest = *state;
  session_open(guest, embedded);
  hold_the_decay_knob(guest);
  assert_true(guest->touched[port_of_control(CG_KIND_STRING, CG_DECAY)]);
  mouse_release();
  guest_wait(guest, guest->traffic.releases == 1);
  assert_int_equal(guest->traffic.grabs, 1);
  assert_int_equal(guest->traffic.untouched_controls, 0);
}

static void closing_lets_go_of_a_knob(void** state)
{
  Guest* guest = *state;
  session_open(guest, embedded);
  hold_the_decay_knob(guest);
  guest_close(guest);
  assert_false(guest->touched[port_of_control(CG_KIND_STRING, CG_DECAY)]);
}

static void a_key_sounds_and_closing_ends_its_note(void** state)
{
  Guest* guest = *state;
  session_open(guest, embedded);
  player_hold_key(guest->window, 57);
  guest_wait(guest, guest->traffic.notes_on == 1);
  assert_near(rig_listen(guest->rig, 220.0).frequency, 220.0, 0.1);
  guest_close(guest);
  rig_record(guest->rig, 0.5);
  assert_at_most(measure_peak(rig_record(guest->rig, 0.1)), 0.0);
}

static void it_needs_only_a_map_and_a_parent(void** state)
{
  Guest* guest = *state;
  session_open(guest, (GuestConfig){.bare = true});
  hold_the_decay_knob(guest);
}

static void it_works_in_a_window_of_its_own(void** state)
{
  Guest* guest = *state;
  session_open(guest, (GuestConfig){.floating = true});
  session_draw(guest, 0.0, 1.0);
  assert_drawn(guest, 0.0, 1.0);
  const uint64_t drawn = waves_picture(guest->window);
  assert_false(guest->wants_to_close);

  screen_press_close(guest->window);
  guest_wait(guest, guest->wants_to_close);
  guest_show(guest, false);
  guest_show(guest, true);
  guest_settle(guest);
  assert_false(guest->wants_to_close);
  assert_int_equal(waves_picture(guest->window), drawn);
}

static void it_follows_the_scale_factor(void** state)
{
  static const float scales[] = {1.0F, 1.5F, 2.0F};
  Guest* guest = *state;
  for (size_t i = 0; i < COUNT_OF(scales); ++i) {
    guest_close(guest);
    session_open(guest, (GuestConfig){.scale = scales[i]});
    const Area area = screen_area(guest->window);
    assert_near(area.width, scales[i] * DESIGN_WIDTH, 1.0);
    assert_near(area.height, scales[i] * DESIGN_HEIGHT, 1.0);
    assert_true(area.width <= 1366 * scales[i] && area.height <= 768 * scales[i]);
  }
  session_draw(guest, 0.0, 1.0);
  assert_drawn(guest, 0.0, 1.0);
}

static void a_senseless_scale_factor_gives_a_usable_window(void** state)
{
  static const float scales[] = {NAN, INFINITY, -1.0F, 1e-9F, 1e9F};
  Guest* guest = *state;
  const Area screen = screen_area(DefaultRootWindow(screen_display()));
  for (size_t i = 0; i < COUNT_OF(scales); ++i) {
    guest_open(guest, (GuestConfig){.scale = scales[i]});
    assert_between(screen_area(guest->window).width, DESIGN_WIDTH / 2.0, screen.width);
    assert_between(screen_area(guest->window).height, DESIGN_HEIGHT / 2.0, screen.height);
    guest_close(guest);
  }
}

static void it_fills_any_size_and_the_mouse_still_aims(void** state)
{
  // A host may ignore the least size.
  static const Pixel sizes[] = {
      {1, 1}, {200, 900}, {SMALLEST_WIDTH, SMALLEST_HEIGHT}, {1531, 1013}};
  Guest* guest = *state;
  session_open(guest, embedded);
  XSizeHints hints = {0};
  long supplied = 0;
  assert_true(XGetWMNormalHints(screen_display(), guest->window, &hints, &supplied));
  assert_int_equal(hints.min_width, SMALLEST_WIDTH);
  assert_int_equal(hints.base_width, DESIGN_WIDTH); // Hosts size their own window by this.
  assert_int_equal(hints.base_height, DESIGN_HEIGHT);
  assert_false(hints.flags & PMaxSize);

  for (size_t i = 0; i < COUNT_OF(sizes); ++i) {
    guest_resize(guest, sizes[i].x, sizes[i].y);
    guest_settle(guest);
  }
  assert_nothing_written(guest);
  session_draw(guest, 0.0, 1.0);
  assert_drawn(guest, 0.0, 1.0);
}

static double redrawn_while_idle(Guest* guest, double seconds)
{
  screen_cover(guest->window);
  guest_linger(guest, seconds);
  return screen_redrawn(guest->window);
}

static void it_redraws_only_for_a_change(void** state)
{
  Guest* guest = *state;
  session_open(guest, embedded);
  assert_at_most(redrawn_while_idle(guest, 0.6), 0.0); // Long enough for a heartbeat.

  // Some hosts repeat every control's value.
  guest_forget_controls(guest);
  assert_at_most(redrawn_while_idle(guest, 0.0), 0.0);
  rig_set(guest->rig, "tuning", 415);
  guest_wait(guest, screen_redrawn(guest->window) > 0.0);

  // The live string moves while a note sounds, and rests afterwards. The footer keeps its peak.
  guest_settle(guest);
  const Layout layout = layout_of(guest->window);
  const Rect upper = {0, 0, layout.window.w, layout.panel[PANEL_STAGE].y};
  const uint64_t silent = picture_of(guest->window, upper);
  rig_note_on(guest->rig, 57, 100);
  guest_wait(guest, picture_of(guest->window, upper) != silent);
  rig_note_off(guest->rig, 57);
  guest_wait(guest, picture_of(guest->window, upper) == silent);
  wait_until(redrawn_while_idle(guest, 0.2) == 0.0);
}

// Its controls are further on than the instrument's, and it has some of its own.
static void it_serves_the_resonator(void** state)
{
  Guest* guest = *state;
  rig_set(guest->rig, "mix", 0.5);
  session_open(guest, embedded);
  const Area area = screen_area(guest->window);
  Layout layout;
  layout_init(&layout, guest->kind, PAGE_CONTROLS, area.width, area.height);
  player_draw(guest->window, 0.0, 0.5);
  guest_linger(guest, 0.0);
  assert_nothing_written(guest);

  const Pixel knob = pixel_of(&layout, rect_centre(layout.control[CG_MIX]));
  mouse_drag(guest->window, (Pixel[]){knob, {knob.x, knob.y - 40}}, 2);
  guest_wait(guest, guest->traffic.releases == 1);
  assert_near(control_value(guest, "mix"), 0.5 + 0.2, 0.01);
  assert_string_equal(host_log(guest->rig->host), "");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      guest_test(it_asks_for_the_state_and_writes_nothing),
      guest_test(it_refuses_a_plugin_that_it_does_not_know),
      guest_test(an_edit_reaches_the_plugin_and_dirties_the_session),
      guest_test(a_presets_zones_reach_the_plugin_and_the_next_clears_them),
      guest_test(closing_and_reopening_keeps_the_drawing),
      guest_test(a_lost_answer_costs_no_drawing),
      guest_test(a_knob_is_touched_while_it_is_held),
      guest_test(closing_lets_go_of_a_knob),
      guest_test(a_key_sounds_and_closing_ends_its_note),
      guest_test(it_needs_only_a_map_and_a_parent),
      guest_test(it_works_in_a_window_of_its_own),
      guest_test(it_follows_the_scale_factor),
      guest_test(a_senseless_scale_factor_gives_a_usable_window),
      guest_test(it_fills_any_size_and_the_mouse_still_aims),
      guest_test(it_redraws_only_for_a_change),
      resonator_guest_test(it_serves_the_resonator),
      stereo_guest_test(it_serves_the_resonator),
  };
  return run_guest_tests(tests);
}
