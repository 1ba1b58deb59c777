#include "tests/desktop/studio.h"

#include <jack/jack.h>
#include <jack/midiport.h>
#include <lv2/midi/midi.h>

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// A take opens with a lead-in, in which the last note is stopped.
enum { RATE = 48000, LEAD_IN = 4096, MAX_TAKE = 2 * RATE, NAME_SIZE = 128 };

static struct {
  jack_client_t* player;
  jack_client_t* recorder; // A client of its own, so that the graph has no loop.
  jack_port_t* keys;
  jack_port_t* ear;
  uint8_t note_on[3];
  atomic_size_t played; // Frames; the player rests from LEAD_IN on.
  atomic_size_t recorded;
  atomic_bool recording;
  size_t wanted;
  float take[MAX_TAKE];
} studio;

static int play(jack_nframes_t frames, void* unused)
{
  (void)unused;
  static const uint8_t hush[] = {LV2_MIDI_MSG_CONTROLLER, LV2_MIDI_CTL_ALL_SOUNDS_OFF, 0};
  void* buffer = jack_port_get_buffer(studio.keys, frames);
  jack_midi_clear_buffer(buffer);
  const size_t played = studio.played;
  if (played == 0) {
    jack_midi_event_write(buffer, 0, hush, sizeof hush);
  }
  if (played < LEAD_IN) {
    if (played + frames >= LEAD_IN) {
      jack_midi_event_write(buffer, 0, studio.note_on, sizeof studio.note_on);
      studio.recording = true;
    }
    studio.played = played + frames;
  }
  return 0;
}

static int record(jack_nframes_t frames, void* unused)
{
  (void)unused;
  if (studio.recording) {
    const size_t room = studio.wanted - studio.recorded;
    const size_t count = frames < room ? frames : room;
    memcpy(studio.take + studio.recorded, jack_port_get_buffer(studio.ear, frames),
           count * sizeof(float));
    studio.recording = count < room;
    studio.recorded += count;
  }
  return 0;
}

StudioName studio_name(const char* role)
{
  StudioName name;
  snprintf(name.text, sizeof name.text, "catgut-%s-%ld", role, (long)getpid());
  return name;
}

static void say_nothing(const char* message)
{
  (void)message;
}

static jack_client_t* open_client(const char* role)
{
  const StudioName name = studio_name(role);
  jack_client_t* client = NULL;
  jack_set_error_function(say_nothing); // Each try before the server is up prints five lines.
  wait_until((client = jack_client_open(name.text, JackNoStartServer, NULL)));
  jack_set_error_function(NULL);
  return client;
}

static void activate(jack_client_t* client, JackProcessCallback process, const char* type,
                     unsigned long direction, jack_port_t** port)
{
  *port = jack_port_register(client, "port", type, direction, 0);
  assert_non_null(*port);
  assert_int_equal(jack_set_process_callback(client, process, NULL), 0);
  assert_int_equal(jack_activate(client), 0);
}

void studio_start(void)
{
  const StudioName name = studio_name("server");
  setenv("JACK_DEFAULT_SERVER", name.text, 1);
  setenv("JACK_NO_START_SERVER", "1", 1);
  setenv("JACK_NO_AUDIO_RESERVATION", "1", 1);
  // A synchronous server waits for a late client, so a busy machine slows a take but drops nothing.

  process_start(COMMAND("jackd", "--name", name.text, "--no-realtime", "--sync", "--timeout",
                        "2000", "-d", "dummy", "-r", "48000", "-p", "1024"));
  studio.played = LEAD_IN;
  studio.player = open_client("player");
  studio.recorder = open_client("recorder");
  activate(studio.player, play, JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, &studio.keys);
  activate(studio.recorder, record, JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, &studio.ear);
}

void studio_disconnect(void)
{
  if (studio.recorder) {
    jack_client_close(studio.recorder);
    jack_client_close(studio.player);
    studio.recorder = NULL;
  }
}

void studio_connect(const char* client)
{
  char control[NAME_SIZE];
  char left[NAME_SIZE];
  snprintf(control, sizeof control, "%s:control", client);
  snprintf(left, sizeof left, "%s:out_l", client);
  wait_until(jack_port_by_name(studio.player, control) && jack_port_by_name(studio.player, left));
  // The ports exist before their client is active, and until then the server refuses.
  wait_until(jack_connect(studio.player, jack_port_name(studio.keys), control) == 0);
  assert_int_equal(jack_connect(studio.player, left, jack_port_name(studio.ear)), 0);
  wait_until(jack_port_connected(studio.keys) && jack_port_connected(studio.ear));
}

Signal studio_play(int key, int velocity, double seconds)
{
  studio.wanted = (size_t)(seconds * RATE);
  assert_true(studio.wanted <= MAX_TAKE);
  memcpy(studio.note_on, (uint8_t[]){LV2_MIDI_MSG_NOTE_ON, (uint8_t)key, (uint8_t)velocity}, 3);
  studio.recorded = 0;
  studio.played = 0;
  wait_until(studio.recorded == studio.wanted);
  return (Signal){studio.take, studio.wanted, RATE};
}
