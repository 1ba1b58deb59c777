// What the editor does with port events that no plugin or host should send.
#include "plugin/messages.h"
#include "plugin/scope_messages.h"
#include "tests/desktop/session.h"
#include "tests/support/random.h"

#include <lv2/atom/util.h>

#include <float.h>

enum { MESSAGE_SIZE = 32768, POINTS = 9, RANDOM_EVENTS = 3000, EVENTS_PER_TURN = 100 };

typedef struct {
  uint32_t size;
  union {
    LV2_Atom atom;
    uint32_t words[MESSAGE_SIZE / 4];
    uint64_t alignment;
  };
} Message;

// The words of a patch:Set that holds a curve.
enum { SIZE, TYPE, ID, CLASS, PROPERTY_KEY, PROPERTY_SIZE = 6, PROPERTY_TYPE, PROPERTY };
enum { VALUE_KEY = 10, VALUE_SIZE = 12, VALUE_TYPE, CHILD_SIZE, CHILD_TYPE, FIRST_POINT };

typedef enum { CURVE, COMPLAINT, SCOPE, KIND_COUNT } Kind;

// A message such as the plugin sends. Any of them changes the picture.
static Message good_message(Guest* guest, Kind kind)
{
  Uris uris;
  uris_map(&uris, &guest->map);
  Message message = {0};
  LV2_Atom_Forge forge;
  lv2_atom_forge_init(&forge, &guest->map);
  lv2_atom_forge_set_buffer(&forge, (uint8_t*)message.words, MESSAGE_SIZE);
  const CgCurve curve = {.count = POINTS, .points = {0, 0.9F, -0.9F, 0.5F}};
  const Complaint complaint = complaint_about(uris.property[0], "%s%n <b>", "\xFF\xC0 is not text");
  const CgScope scope = {.key = 60, .right = {0, 0.5F, 1.0F}};
  assert_true(kind == CURVE       ? write_curve(&forge, &uris, 0, &curve)
              : kind == COMPLAINT ? write_complaint(&forge, &uris, &complaint)
                                  : write_scope(&forge, &uris, &scope));
  message.size = lv2_atom_total_size(&message.atom);
  return message;
}

static LV2_URID transfer(Guest* guest)
{
  return host_map(guest->rig->host, LV2_ATOM__eventTransfer);
}

static void notify(Guest* guest, const Message* message)
{
  guest_tell(guest, PORT_NOTIFY, transfer(guest), message->words, message->size);
}

static uint64_t open_on_a_drawing(Guest* guest)
{
  rig_set(guest->rig, "exciter", DRAWN);
  rig_draw_modes(guest->rig, RIG_DISPLACEMENT, shape_modes, SHAPE_MODES);
  session_open(guest, (GuestConfig){0});
  return waves_picture(guest->window);
}

static void assert_ignored(Guest* guest, uint64_t picture)
{
  guest_settle(guest);
  assert_int_equal(waves_picture(guest->window), picture);
  assert_nothing_written(guest);

  // Whole and in its place, the message that was spoiled does get through.
  const Message good = good_message(guest, CURVE);
  notify(guest, &good);
  guest_wait(guest, waves_picture(guest->window) != picture);
}

static void a_spoiled_curve_is_ignored(void** state)
{
  Guest* guest = *state;
  const uint64_t picture = open_on_a_drawing(guest);
  const Message good = good_message(guest, CURVE);
  const uint32_t stranger = host_map(guest->rig->host, "urn:catgut:test:stranger");
  const uint32_t not_a_number = 0x7FC00000;
  const uint32_t infinity = 0x7F800000;
  const uint32_t spoils[][2] = {
      {SIZE, 0},
      {SIZE, good.size},
      {SIZE, UINT32_MAX},
      {SIZE, UINT32_MAX - 7},
      {TYPE, stranger},
      {CLASS, stranger},
      {PROPERTY_KEY, stranger},
      {PROPERTY_SIZE, 0},
      {PROPERTY_SIZE, UINT32_MAX},
      {PROPERTY_TYPE, stranger},
      {PROPERTY, 0},
      {PROPERTY, stranger},
      {VALUE_KEY, stranger},
      {VALUE_SIZE, 0},
      {VALUE_SIZE, 12}, // One point.
      {VALUE_SIZE, MESSAGE_SIZE},
      {VALUE_SIZE, UINT32_MAX},
      {VALUE_TYPE, stranger},
      {CHILD_SIZE, 0},
      {CHILD_SIZE, 8},
      {CHILD_TYPE, stranger},
      {FIRST_POINT + 4, not_a_number},
      {FIRST_POINT + 4, infinity},
  };
  assert_int_equal(good.words[CHILD_SIZE], sizeof(float));
  for (size_t i = 0; i < COUNT_OF(spoils); ++i) {
    Message bad = good;
    bad.words[spoils[i][0]] = spoils[i][1];
    notify(guest, &bad);
  }
  assert_ignored(guest, picture);
}

static void a_message_cut_short_or_sent_astray_is_ignored(void** state)
{
  Guest* guest = *state;
  const uint64_t picture = open_on_a_drawing(guest);
  for (Kind kind = 0; kind < KIND_COUNT; ++kind) {
    Message message = good_message(guest, kind);
    const uint32_t ports[] = {PORT_OUT_L, port_of_control(CG_KIND_STRING, CG_EXCITER), 1000,
                              UINT32_MAX};
    for (size_t i = 0; i < COUNT_OF(ports); ++i) {
      guest_tell(guest, ports[i], transfer(guest), message.words, message.size);
      guest_tell(guest, ports[i], 0, message.words, message.size);
    }
    guest_tell(guest, PORT_NOTIFY, 0, message.words, message.size);
    guest_tell(guest, PORT_NOTIFY, UINT32_MAX, message.words, message.size);
    while (message.size-- > 0) {
      notify(guest, &message);
    }
  }
  const float pluck = PLUCK;
  for (uint32_t size = 0; size < sizeof pluck; ++size) {
    guest_tell(guest, port_of_control(CG_KIND_STRING, CG_EXCITER), 0, &pluck, size);
  }
  guest_tell(guest, port_of_control(CG_KIND_STRING, CG_CONTROL_COUNT), 0, &pluck, sizeof pluck);
  assert_ignored(guest, picture);
}

static void seeded_noise_is_ignored(void** state)
{
  Guest* guest = *state;
  const uint64_t picture = open_on_a_drawing(guest);
  Random random = random_seed(1);
  for (int event = 0; event < RANDOM_EVENTS; ++event) {
    uint32_t words[32];
    for (size_t i = 0; i < COUNT_OF(words); ++i) {
      // Small numbers pass for sizes and URIDs.
      words[i] = event % 4 ? random_below(&random, 64) : random_next(&random);
    }
    const uint32_t port = event % 2 ? PORT_NOTIFY : random_below(&random, GUEST_MAX_PORTS);
    guest_tell(guest, port, transfer(guest), words, random_below(&random, sizeof words));
  }
  assert_ignored(guest, picture);
}

static void send_a_wild_control(Guest* guest, Random* random)
{
  static const float values[] = {NAN, INFINITY, -INFINITY, FLT_MAX, -1e9F, FLT_TRUE_MIN, 0, 1, 2};
  const uint32_t port = port_of_control(CG_KIND_STRING, random_below(random, CG_CONTROL_COUNT));
  guest_tell(guest, port, 0, &values[random_below(random, COUNT_OF(values))], sizeof(float));
}

// Some of these are valid by chance and may be shown, but the truth must put everything right.
static void it_recovers_from_seeded_mutations(void** state)
{
  Guest* guest = *state;
  const uint64_t picture = open_on_a_drawing(guest);
  Random random = random_seed(2);
  for (int event = 1; event <= RANDOM_EVENTS; ++event) {
    Message message = good_message(guest, random_below(&random, KIND_COUNT));
    for (uint32_t flips = random_below(&random, 4); flips > 0; --flips) {
      message.words[random_below(&random, message.size / 4)] ^= 1U << random_below(&random, 32);
    }
    notify(guest, &message);
    send_a_wild_control(guest, &random);
    if (event % EVENTS_PER_TURN == 0) {
      guest_turn(guest);
    }
  }
  guest_forget_controls(guest);
  assert_ok(host_patch_get(guest->rig->host, 0, NULL));
  rig_note_on(guest->rig, 60, 100); // Its end clears the live string.
  rig_note_off(guest->rig, 60);
  guest_wait(guest, waves_picture(guest->window) == picture);
  assert_nothing_written(guest);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      guest_test(a_spoiled_curve_is_ignored),
      guest_test(a_message_cut_short_or_sent_astray_is_ignored),
      guest_test(seeded_noise_is_ignored),
      guest_test(it_recovers_from_seeded_mutations),
  };
  return run_guest_tests(tests);
}
