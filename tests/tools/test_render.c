#include "tests/tools/rendering.h"

#include <stdio.h>

TEST(the_built_in_piece_plays_without_a_warning)
{
  assert_null(strstr(shell(RENDER "-o out.wav"), "catgut-render:"));
  const Audio audio = measure("out.wav");
  assert_int_equal(audio.info.format, SF_FORMAT_WAV | SF_FORMAT_PCM_24);
  assert_int_equal(audio.info.samplerate, 48000);
  assert_between(audio.seconds, 13, 20);
  assert_between(audio.peak, 0.05, 0.99);
}

TEST(a_note_starts_on_its_frame_at_the_chosen_rate)
{
  write_midi(BYTES(NOTE));
  const Audio audio = render(RENDER_NOTE "--rate 44100");
  assert_int_equal(audio.info.samplerate, 44100);
  assert_int_equal(audio.onset, 11025);
}

TEST(flac_holds_the_same_sound)
{
  write_midi(BYTES(NOTE));
  const Audio wav = render(RENDER_NOTE "; cat in.mid | " RENDER "/dev/stdin -o out.FLAC");
  const Audio flac = measure("out.FLAC");
  assert_int_equal(flac.info.format, SF_FORMAT_FLAC | SF_FORMAT_PCM_24);
  assert_int_equal(flac.info.frames, wav.info.frames);
  assert_between(flac.peak - wav.peak, -1e-6, 1e-6);
}

TEST(a_rate_that_flac_cannot_hold_is_explained)
{
  write_midi(BYTES(NOTE));
  assert_fails(1, RENDER "in.mid -o out.flac --rate 88201", "use --rate 88200, or a .wav file");
  assert_fails(1, RENDER "in.mid -o out.flac --rate 65536", "a multiple of 10 Hz, not 65536");
  shell(RENDER "in.mid -o out.flac --rate 65535;" RENDER "in.mid -o out.flac --rate 65540");
}

TEST(the_last_note_rings_out)
{
  write_midi(BYTES(HELD_NOTE));
  const Audio brief = render(RENDER_NOTE "--set decay=2");
  assert_between(brief.seconds, 1.5, 4);
  assert_between(brief.final_peak, 0, 4e-5);

  const Audio released = render(RENDER_NOTE "--rate 8000 --set decay=60 --set release=0.1");
  assert_between(released.seconds, 10.25, 11);
  assert_between(released.final_peak, 0, 4e-5);
}

TEST(the_longest_tail_fades_out)
{
  // A drone's strings stay open through the release of the keys and the pedals.
  write_midi(BYTES(NOTE));
  const Audio audio =
      render(RENDER "in.mid -o note.wav --rate 8000;" RENDER "--input note.wav -o out.wav "
                    "--preset 'Open Guitar' --set decay=60 --set damping=0 --set mix=1");
  const double end = measure("note.wav").seconds + 30;
  assert_between(audio.seconds, end, end + 0.2);
  assert_true(audio.final_peak == 0);
  const double earlier = measure_rms(listen_to("out.wav", end - 3.1, end - 2.9));
  const double unfaded = measure_rms(listen_to("out.wav", end - 2.2, end - 2));
  const double halfway = measure_rms(listen_to("out.wav", end - 1.1, end - 0.9));
  assert_between(decibels(unfaded / earlier), -1.5, 0);
  assert_between(decibels(halfway / unfaded), -8, -6);
}

TEST(drums_play_only_when_asked)
{
  write_midi(BYTES("\0\x99\x39\x64\x19\x89\x39\0"));
  assert_contains(shell(RENDER_NOTE), "--drums");
  assert_true(measure("out.wav").peak == 0);
  assert_true(render(RENDER_NOTE "--drums").peak > 0.01);
}

TEST(clipping_brings_a_warning_whose_advice_works)
{
  write_midi(BYTES("\0\x90\x28\x7F\0\x2F\x7F\0\x34\x7F\0\x38\x7F\0\x3B\x7F\0\x40\x7F"
                   "\x19\xB0\x7B\0"));
  assert_contains(shell(RENDER_NOTE "--set gain=12"), "out.wav is clipped by more than");

  const double full_scale_gain = -30 - 20 * log10(render(RENDER_NOTE "--set gain=-30").peak);
  char script[128];
  snprintf(script, sizeof script, RENDER_NOTE "--set gain=%f 2>&1 | tee log", full_scale_gain + 4);
  assert_contains(shell(script), "out.wav is clipped by 4.0 dB");
  assert_between(measure("out.wav").peak, 0.9999, 1);
  assert_between(render(RENDER_NOTE "$(grep -o -e '--set .*' log)").peak, 0.7, 0.99);
}

TEST(a_users_preset_loads_by_label_or_uri_and_yields_to_set)
{
  write_midi(BYTES(NOTE));
  shell("mkdir -p .lv2/mine.lv2");
  write_file(".lv2/mine.lv2/manifest.ttl",
             BYTES("<urn:test:soft> a <http://lv2plug.in/ns/ext/presets#Preset> ;\n"
                   "  <http://lv2plug.in/ns/lv2core#appliesTo> <urn:catgut:string> ;\n"
                   "  <http://www.w3.org/2000/01/rdf-schema#seeAlso> <soft.ttl> .\n"));
  write_file(".lv2/mine.lv2/soft.ttl",
             BYTES("@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n"
                   "<urn:test:soft> <http://www.w3.org/2000/01/rdf-schema#label> \"Soft %s\" ;\n"
                   "  lv2:port [ lv2:symbol \"gain\" ;\n"
                   "             <http://lv2plug.in/ns/ext/presets#value> -30.0 ] .\n"));
  assert_contains(shell(RENDER "--list-presets"), "Soft %s\turn:test:soft\n");
  const double soft = render(RENDER "in.mid -o set.wav --set gain=-30;" RENDER_NOTE
                                    "--preset 'sOFT %s'; cmp set.wav out.wav;" RENDER_NOTE
                                    "--preset URN:test:Soft; cmp set.wav out.wav")
                          .peak;
  const double loud = render(RENDER_NOTE "--set gain=-10 --preset urn:test:soft").peak;
  assert_between(loud / soft, 9.99, 10.01);
  shell("sed -i 's/ ] / ) /' .lv2/mine.lv2/soft.ttl");
  assert_fails(1, RENDER_NOTE "--preset urn:test:soft", "soft.ttl is missing or broken");
  shell("rm .lv2/mine.lv2/soft.ttl");
  assert_fails(1, RENDER_NOTE "--preset urn:test:soft", "soft.ttl is missing or broken");
}

// The gain of -33 dB marks it.
#define USERS_PRESET(uri, label)                                                                   \
  "<" uri "> a <http://lv2plug.in/ns/ext/presets#Preset> ; lv2:appliesTo <urn:catgut:string> ;\n"  \
  "  <http://www.w3.org/2000/01/rdf-schema#label> \"" label "\" ;\n"                               \
  "  lv2:port [ lv2:symbol \"gain\" ; <http://lv2plug.in/ns/ext/presets#value> -33.0 ] .\n"
#define CONTROLS_OF(name) RENDER "--list-controls --preset '" name "' | tr -s ' '"

TEST(a_newer_factory_preset_takes_no_name_from_a_users)
{
  shell(CONTROLS_OF("Grand Piano") ">grand;" CONTROLS_OF("Piano") ">piano; ! cmp -s grand piano");
  shell("mkdir -p .lv2/mine.lv2");
  write_file(".lv2/mine.lv2/manifest.ttl",
             BYTES("@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n" //
                   USERS_PRESET("urn:test:a", "Grand Piano")          //
                   USERS_PRESET("urn:test:b", "Piano")));
  assert_contains(shell(CONTROLS_OF("Grand Piano")), "gain -33 ");
  assert_contains(shell(CONTROLS_OF("grand piano")), "gain -33 ");
  shell(CONTROLS_OF("grand-piano") "| cmp - grand");
  shell(CONTROLS_OF("urn:catgut:preset:grand-piano") "| cmp - grand");
  shell(CONTROLS_OF("Piano") "| cmp - piano");
}

TEST(the_bundle_beside_the_program_comes_before_the_lv2_path)
{
  write_midi(BYTES(NOTE));
  shell("mkdir -p prefix/bin prefix/lib/lv2 .lv2; cp \"$RENDER\" prefix/bin;"
        "ln -s prefix/bin/catgut-render link");
  assert_fails(1, "./link in.mid -o out.wav", "cannot load Catgut");
  shell("cp -RL \"$BUNDLE\" .lv2; ./link in.mid -o path.wav");
  shell("cp -RL \"$BUNDLE\" prefix/lib/lv2; rm .lv2/catgut.lv2/*.so;"
        "./link in.mid -o out.wav; cmp path.wav out.wav");
}

TEST(help_version_and_controls_need_no_output)
{
  assert_contains(shell(RENDER "--help"), "--set SYMBOL=VALUE");
  assert_contains(shell(RENDER "--version"), "catgut-render ");
  assert_contains(shell(RENDER "--list-controls --set gain=-7 | tr -s ' '"), "gain -7 -60 to 12");
}

TEST(mistakes_on_the_command_line_are_named)
{
  write_midi(BYTES(NOTE));
  assert_fails(2, RENDER "in.mid", "-o OUT.wav");
  assert_fails(2, RENDER_NOTE "--loud", "unknown option '--loud'");
  assert_fails(2, RENDER_NOTE "--rate", "--rate needs a value");
  assert_fails(2, RENDER_NOTE "--rate 7999", "8000 to 384000, not '7999'");
  assert_fails(2, RENDER_NOTE "--rate 48k", "not '48k'");
  assert_fails(2, RENDER_NOTE "-- -b.mid", "both 'in.mid' and '-b.mid'");
  assert_fails(2, RENDER_NOTE "--set gain", "SYMBOL=VALUE");
  assert_fails(2, RENDER_NOTE "--set gain=", "not a number");
  assert_fails(2, RENDER_NOTE "--set gain=nan", "not a number");
  assert_fails(1, RENDER_NOTE "--set %n=1", "no control '%n'");
  assert_fails(1, RENDER_NOTE "--set gain=13", "from -60 to 12");
  assert_fails(1, RENDER_NOTE "--set bridge=0.5", "whole number");
  assert_fails(1, RENDER_NOTE "--preset nothing", "no preset 'nothing'");
}

TEST(a_bad_input_is_named_with_its_cause)
{
  assert_fails(1, RENDER_NOTE, "in.mid: No such file");
  assert_fails(1, RENDER ". -o out.wav", "Is a directory");
  write_midi(BYTES(NOTE "\0\x90"));
  assert_fails(1, RENDER_NOTE, "in.mid: an event runs past");
  write_midi(BYTES("\xFF\xFF\x7F\xC0\1"));
  assert_fails(1, RENDER_NOTE, "in.mid: longer than the limit of 4 hours");
  write_midi(BYTES(NOTE));
  shell("truncate -s 64M in.mid;" RENDER_NOTE "; truncate -s +1 in.mid");
  assert_fails(1, RENDER_NOTE, "in.mid: larger than the limit of 64 MiB");
}

TEST(a_failure_to_write_leaves_nothing_behind)
{
  shell("mkfifo pipe.wav");
  assert_fails(1, RENDER "-o out.mp3", ".wav or .flac");
  assert_fails(1, RENDER "-o nowhere/out.wav", "nowhere/out.wav: No such file");
  assert_fails(1, RENDER "-o pipe.wav", "not a regular file");
  assert_fails(1, "ulimit -f 64;" RENDER "-o out.wav", "cannot write out.wav");
  assert_fails(1, "ulimit -f 64;" RENDER "-o out.flac", "cannot write out.flac");
}

TEST(a_terminated_render_leaves_nothing_behind)
{
  write_midi(BYTES(HELD_NOTE "\xD0\x80\0\xC0\1")); // 3.6 hours.
  assert_fails(128 + 15,
               RENDER_NOTE "& until [ -e .catgut-* ]; do kill -0 $!; sleep 0.01; done;"
                           "kill $!; echo signalled; wait $!",
               "signalled");
}

TEST(replacing_an_output_keeps_its_link_and_permissions)
{
  write_midi(BYTES(NOTE));
  assert_string_equal(shell("touch real; chmod 640 real; ln -s real out.wav; umask 022;"
                            "for f in out new; do " RENDER "in.mid -o $f.wav >/dev/null; done;"
                            "cmp real new.wav; stat -c %a real new.wav"),
                      "640\n644\n");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      SHELL_TEST(the_built_in_piece_plays_without_a_warning),
      SHELL_TEST(a_note_starts_on_its_frame_at_the_chosen_rate),
      SHELL_TEST(flac_holds_the_same_sound),
      SHELL_TEST(a_rate_that_flac_cannot_hold_is_explained),
      SHELL_TEST(the_last_note_rings_out),
      SHELL_TEST(the_longest_tail_fades_out),
      SHELL_TEST(drums_play_only_when_asked),
      SHELL_TEST(clipping_brings_a_warning_whose_advice_works),
      SHELL_TEST(a_users_preset_loads_by_label_or_uri_and_yields_to_set),
      SHELL_TEST(a_newer_factory_preset_takes_no_name_from_a_users),
      SHELL_TEST(the_bundle_beside_the_program_comes_before_the_lv2_path),
      SHELL_TEST(help_version_and_controls_need_no_output),
      SHELL_TEST(mistakes_on_the_command_line_are_named),
      SHELL_TEST(a_bad_input_is_named_with_its_cause),
      SHELL_TEST(a_failure_to_write_leaves_nothing_behind),
      SHELL_TEST(a_terminated_render_leaves_nothing_behind),
      SHELL_TEST(replacing_an_output_keeps_its_link_and_permissions),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
