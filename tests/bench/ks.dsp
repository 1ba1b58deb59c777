// Faust's pm.ks, gated and damped as the library's own pm.ks_ui_MIDI is.
import("stdfaust.lib");

rate = 48000;

// Left alone, the library sizes every rail for 3 m at 192 kHz: too long for the cache, and too
// short for the lowest notes. Here each rail holds `size` samples, two of which Faust keeps.
string(size, voice) = gate : pm.impulseExcitation : sized.ks(pm.f2l(freq), 0.01)
with {
  sized = pm[maxLength = (size - 3) * pm.speedOfSound / rate; l2s(l) = l * rate / pm.speedOfSound;];
  gate = button("gate%voice");
  freq = hslider("freq%voice", 440, 20, 5000, 0.001);
};

ks64 = string(64, 0);
ks128 = string(128, 0);
ks256 = string(256, 0);
ks512 = string(512, 0);
ks1024 = string(1024, 0);

// Keys 40 to 71 in one loop over the frames.
ks_chord = sum(voice, 32, string(size_for(40 + voice), voice))
with {
  size_for(key) = int(2 ^ ceil(log(rate / ba.midikey2hz(key) / 2 + 3) / log(2)));
};
