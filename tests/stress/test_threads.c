// save(), restore() and the worker beside run(), with edits arriving. Any build shows a torn or
// lost value; one with -Db_sanitize=thread also shows a race that did no harm this time.
#include "dsp/params/drawing.h"
#include "plugin/ports.h"
#include "tests/stress/bare_host.h"
#include "tests/support/check.h"
#include "tests/support/require.h"
#include "tests/support/zones.h"

#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>
#include <lv2/patch/patch.h>

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

enum { POINTS = 1024, TURNS = 200, BLOCK = 16, RESTORED_STATES = 2, ZONE_SETS = 4 };

typedef struct {
  LV2_Atom_Vector_Body header;
  float points[POINTS];
} Plateau;

typedef struct {
  BareHost* host;
  LV2_URID curves[CG_CURVE_COUNT];
  LV2_URID vector, number, path, midi, scale, chunk, zones;
  CgZoneBytes zone_sets[ZONE_SETS];
  char scale_file[32];
  BareHostState states[RESTORED_STATES];
  // Relaxed, so that they order nothing on the plugin's behalf.
  atomic_uint blocks, saves, restores;
  atomic_bool over;
} Concert;

static unsigned peek(atomic_uint* counter)
{
  return atomic_load_explicit(counter, memory_order_relaxed);
}

/// Counts a turn and lets the others have theirs. Returns whether to go on.
static bool take_turn(Concert* concert, atomic_uint* counter)
{
  atomic_fetch_add_explicit(counter, 1, memory_order_relaxed);
  sched_yield();
  return !atomic_load_explicit(&concert->over, memory_order_relaxed);
}

/// Sends a curve of one height throughout, so that a mixture of two stands out.
static void draw(Concert* concert, CgCurveKind kind, float height)
{
  Plateau plateau = {{sizeof(float), concert->number}, {0}};
  for (size_t i = 1; i + 1 < POINTS; ++i) {
    plateau.points[i] = height;
  }
  bare_host_set(concert->host, concert->curves[kind], concert->vector, &plateau, sizeof plateau);
}

static float height_of(const void* body, size_t size)
{
  const Plateau* plateau = body;
  require(size == sizeof *plateau);
  for (size_t i = 2; i + 1 < POINTS; ++i) {
    require(plateau->points[i] == plateau->points[1]);
  }
  return plateau->points[1];
}

/// Which of the concert's sets of zones these are. A mixture aborts.
static size_t zones_in(const Concert* concert, const void* bytes, size_t size)
{
  size_t i = 0;
  while (size != concert->zone_sets[i].size ||
         memcmp(bytes, concert->zone_sets[i].bytes, size) != 0) {
    require(++i < ZONE_SETS);
  }
  return i;
}

static size_t saved_zones(Concert* concert)
{
  BareHostState state = bare_host_save(concert->host);
  const BareHostEntry* entry = bare_host_state_find(&state, concert->zones);
  require(entry);
  // A bare header is saved with padding after it.
  const size_t bare = concert->zone_sets[0].size;
  const size_t which =
      zones_in(concert, entry->body, entry->size == bare + 16 ? bare : entry->size);
  bare_host_state_free(&state);
  return which;
}

static void send_zones(Concert* concert, size_t which)
{
  const CgZoneBytes zones = concert->zone_sets[which];
  bare_host_set(concert->host, concert->zones, concert->chunk, zones.bytes, zones.size);
}

static float saved_height(Concert* concert, CgCurveKind kind)
{
  BareHostState state = bare_host_save(concert->host);
  const BareHostEntry* entry = bare_host_state_find(&state, concert->curves[kind]);
  require(entry);
  const float height = height_of(entry->body, entry->size);
  bare_host_state_free(&state);
  return height;
}

/// The value that run() is playing, by its answer to patch:Get.
static const LV2_Atom* played(Concert* concert, LV2_URID wanted)
{
  const LV2_Atom_Object_Body get = {0, bare_host_map(LV2_PATCH__Get)};
  bare_host_send(concert->host, 0, bare_host_map(LV2_ATOM__Object), &get, sizeof get);
  bare_host_run(concert->host, 0, 0.0F);
  LV2_ATOM_SEQUENCE_FOREACH(bare_host_notifications(concert->host), event)
  {
    const LV2_Atom_URID* property = NULL;
    const LV2_Atom* value = NULL;
    lv2_atom_object_get((const LV2_Atom_Object*)&event->body, bare_host_map(LV2_PATCH__property),
                        &property, bare_host_map(LV2_PATCH__value), &value, 0);
    if (property && value && property->body == wanted) {
      return value;
    }
  }
  abort();
}

static void choose_scale(Concert* concert, const char* path)
{
  bare_host_set(concert->host, concert->scale, concert->path, path, strlen(path) + 1);
}

static void* keep_saving(void* argument)
{
  Concert* concert = argument;
  do {
    saved_height(concert, peek(&concert->saves) % CG_CURVE_COUNT);
    saved_zones(concert);
  } while (take_turn(concert, &concert->saves));
  return NULL;
}

static void* keep_restoring(void* argument)
{
  Concert* concert = argument;
  BareHostState broken = {0};
  for (CgCurveKind kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    bare_host_state_add(&broken, concert->curves[kind], concert->number, "bad", 4);
  }
  bare_host_state_add(&broken, concert->scale, concert->number, "bad", 4);
  bare_host_state_add(&broken, concert->zones, concert->chunk, "bad", 4);
  do {
    const unsigned pick = peek(&concert->restores) % (RESTORED_STATES + 1);
    require(bare_host_restore(concert->host,
                              pick < RESTORED_STATES ? &concert->states[pick] : &broken));
  } while (take_turn(concert, &concert->restores));
  bare_host_state_free(&broken);
  return NULL;
}

static void* keep_working(void* argument)
{
  Concert* concert = argument;
  atomic_uint turns = 0;
  do {
    bare_host_work(concert->host);
  } while (take_turn(concert, &turns));
  return NULL;
}

static void play_block(Concert* concert, unsigned block)
{
  draw(concert, block % CG_CURVE_COUNT, block % 5 ? (float)block : NAN);
  if (block % 7 == 0) {
    choose_scale(concert, block % 3 ? concert->scale_file : "");
  }
  if (block % 3 == 0) {
    send_zones(concert, block % ZONE_SETS);
  }
  const uint8_t note[] = {LV2_MIDI_MSG_NOTE_ON, 72 + block / 4 % 4, 100};
  bare_host_send(concert->host, 0, concert->midi, note, block % 4 ? 0 : sizeof note);
  bare_host_run(concert->host, BLOCK, 0.1F);
}

static void play_beside_other_threads(Concert* concert)
{
  void* (*const jobs[])(void*) = {keep_saving, keep_restoring, keep_working};
  pthread_t threads[COUNT_OF(jobs)];
  for (size_t i = 0; i < COUNT_OF(jobs); ++i) {
    require(!pthread_create(&threads[i], NULL, jobs[i], concert));
  }
  while (peek(&concert->blocks) < TURNS || peek(&concert->saves) < TURNS ||
         peek(&concert->restores) < TURNS) {
    play_block(concert, peek(&concert->blocks));
    take_turn(concert, &concert->blocks);
  }
  concert->over = true;
  for (size_t i = 0; i < COUNT_OF(jobs); ++i) {
    pthread_join(threads[i], NULL);
  }
}

static void open_concert(Concert* concert, CgKind kind, bool has_worker)
{
  *concert = (Concert){
      .host = bare_host_open(kind, 8000.0, has_worker),
      .curves = {bare_host_map(CATGUT_PREFIX "displacement"),
                 bare_host_map(CATGUT_PREFIX "velocity")},
      .vector = bare_host_map(LV2_ATOM__Vector),
      .number = bare_host_map(LV2_ATOM__Float),
      .path = bare_host_map(LV2_ATOM__Path),
      .midi = bare_host_map(LV2_MIDI__MidiEvent),
      .scale = bare_host_map(CATGUT_PREFIX "scale"),
      .chunk = bare_host_map(LV2_ATOM__Chunk),
      .zones = bare_host_map(CATGUT_PREFIX "zones"),
      .scale_file = "/tmp/catgut-scale-XXXXXX",
  };
  FILE* file = fdopen(mkstemp(concert->scale_file), "w");
  require(file && fputs("Thirds\n3\n5/4\n800.0\n2/1\n", file) >= 0 && !fclose(file));
  bare_host_control(concert->host, CG_EXCITER, CG_EXCITER_DRAWN);
  for (size_t i = 0; i < ZONE_SETS; ++i) {
    concert->zone_sets[i] = zones_encoded_like_learned(i, i);
  }
  for (size_t i = 0; i < RESTORED_STATES; ++i) {
    BareHostState zones = {0};
    bare_host_state_add(&zones, concert->zones, concert->chunk, concert->zone_sets[i + 1].bytes,
                        concert->zone_sets[i + 1].size);
    require(bare_host_restore(concert->host, &zones));
    bare_host_state_free(&zones);
    draw(concert, CG_DISPLACEMENT, -1.0F - (float)i);
    draw(concert, CG_VELOCITY, -1.0F - (float)i);
    choose_scale(concert, i ? concert->scale_file : "");
    bare_host_settle(concert->host);
    concert->states[i] = bare_host_save(concert->host);
  }
}

static void check_concert(CgKind kind, bool has_worker)
{
  Concert concert;
  open_concert(&concert, kind, has_worker);
  play_beside_other_threads(&concert);
  bare_host_settle(concert.host);

  for (CgCurveKind curve = 0; curve < CG_CURVE_COUNT; ++curve) {
    const LV2_Atom* value = played(&concert, concert.curves[curve]);
    assert_near(height_of(value + 1, value->size), saved_height(&concert, curve), 0.0);
    draw(&concert, curve, 0.5F);
    bare_host_settle(concert.host);
    assert_near(saved_height(&concert, curve), 0.5, 0.0);
  }
  const LV2_Atom* zones = played(&concert, concert.zones);
  assert_int_equal(zones_in(&concert, zones + 1, zones->size), saved_zones(&concert));
  for (size_t i = 0; i < ZONE_SETS; ++i) {
    free(concert.zone_sets[i].bytes);
  }
  for (size_t i = 0; i < RESTORED_STATES; ++i) {
    bare_host_state_free(&concert.states[i]);
  }
  bare_host_close(concert.host);
  unlink(concert.scale_file);
}

static void state_is_whole_beside_the_instrument(void** state)
{
  (void)state;
  check_concert(CG_KIND_STRING, true);
}

static void state_is_whole_beside_the_resonators(void** state)
{
  (void)state;
  check_concert(CG_KIND_RESONATOR, true);
  check_concert(CG_KIND_STEREO_RESONATOR, true);
}

static void state_is_whole_with_no_worker(void** state)
{
  (void)state;
  check_concert(CG_KIND_STRING, false);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(state_is_whole_beside_the_instrument),
      cmocka_unit_test(state_is_whole_beside_the_resonators),
      cmocka_unit_test(state_is_whole_with_no_worker),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
